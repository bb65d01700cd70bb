import { valueAt, type WeightedBand } from '../../filter/bands.js';

export interface LengthEstimate {
  readonly taps: number;
  /** The fall of the error's natural logarithm with each further tap. */
  readonly decay: number;
}

/** Kaiser's fit (1974): each tap buys this many decibels for each cycle per sample of transition. */
const DECIBELS_PER_TAP = 14.6;
const FREE_DECIBELS = 13;

/**
 * About how many taps bring the weighted error to 1, going by the hardest transition. The amplitude is odd about a
 * forced zero, so the gap beside one is half of a transition from the gain to its negative.
 */
export function estimateLength(
  bands: readonly WeightedBand[],
  { zeroAtDc, zeroAtNyquist }: { zeroAtDc: boolean; zeroAtNyquist: boolean },
): LengthEstimate {
  let hardest = { taps: 1, decay: 0.1 };
  const consider = (width: number, jump: number, oneWeight: number, otherWeight: number): void => {
    if (width <= 0 || jump === 0) return;
    const decibels = 10 * Math.log10(jump * oneWeight * jump * otherWeight);
    const taps = 1 + (decibels - FREE_DECIBELS) / (DECIBELS_PER_TAP * width);
    if (Number.isFinite(taps) && taps > hardest.taps)
      hardest = { taps, decay: (DECIBELS_PER_TAP * width * Math.LN10) / 20 };
  };
  const mirror = ({ gain, weight }: WeightedBand, edge: number, zero: number): void =>
    consider(2 * Math.abs(edge - zero), 2 * valueAt(gain, edge), valueAt(weight, edge), valueAt(weight, edge));

  for (const [index, band] of bands.entries()) {
    const next = bands[index + 1];
    if (index === 0 && zeroAtDc) mirror(band, band.from, 0);
    if (next) {
      const jump = valueAt(next.gain, next.from) - valueAt(band.gain, band.to);
      consider(next.from - band.to, jump, valueAt(band.weight, band.to), valueAt(next.weight, next.from));
    } else if (zeroAtNyquist) mirror(band, band.to, 0.5);
  }
  return { ...hardest, taps: Math.ceil(hardest.taps) };
}
