/** The arithmetic around a filter's integers. Widths that are not given follow from the signal. */
export interface Datapath {
  readonly inputBits?: number;
  readonly outputBits?: number | 'full';
  /** Between the stages of a chain, and between the ends of a pair. */
  readonly stageBits?: number;
  readonly rounding: 'truncate' | 'half-up' | 'convergent';
  readonly overflow: 'saturate' | 'wrap';
}

/** The largest sum of magnitudes that one output sample sees: all of the taps, or one branch of an interpolator's. */
export function worstCaseGain(taps: ArrayLike<number>, interpolate: number): number {
  let worst = 0;
  for (let branch = 0; branch < Math.min(interpolate, taps.length); branch++) {
    let sum = 0;
    for (let index = branch; index < taps.length; index += interpolate) sum += Math.abs(taps[index]);
    worst = Math.max(worst, sum);
  }
  return worst;
}

/**
 * The bits that an accumulator needs beyond the input's, so that no input overflows it. The most negative input
 * times a negative power of two is just out of range, so a sum that is a power of two may cost one bit more.
 */
export function bitGrowth(integers: ArrayLike<number>, interpolate: number): number {
  let growth = 0;
  for (let branch = 0; branch < Math.min(interpolate, integers.length); branch++) {
    let sum = 0;
    let hasPositive = false;
    for (let index = branch; index < integers.length; index += interpolate) {
      sum += Math.abs(integers[index]);
      hasPositive ||= integers[index] > 0;
    }
    while (2 ** growth < sum + (hasPositive ? 0 : 1)) growth++;
  }
  return growth;
}

/** The widest word that can enter a stage. */
const MOST_STAGE_BITS = 32;

/** By default, words between stages are as wide as the wider of the input and the output. */
export function stageBitsOf({ stageBits, outputBits }: Datapath, inputBits: number): number {
  return stageBits ?? Math.min(MOST_STAGE_BITS, Math.max(inputBits, typeof outputBits === 'number' ? outputBits : 0));
}
