/** A cascaded integrator-comb filter (Hogenauer, IEEE Trans. ASSP 29, 1981): `stages` boxcars of rate times delay ones. */
export interface Cic {
  readonly rate: number;
  readonly stages: number;
  /** Of each comb, in samples at the low rate. */
  readonly delay: number;
}

/** Signed, and 1 at DC. The frequency is in cycles per sample of the high rate, from 0 to 0.5. */
export function cicAmplitude({ rate, stages, delay }: Cic, frequency: number): number {
  const length = rate * delay;
  return frequency === 0
    ? 1
    : (Math.sin(Math.PI * frequency * length) / (length * Math.sin(Math.PI * frequency))) ** stages;
}

/** The impulse response at the high rate, exactly symmetric and with a sum of 1. */
export function cicTaps({ rate, stages, delay }: Cic): Float64Array {
  const length = rate * delay;
  let taps = Float64Array.of(1);
  for (let stage = 0; stage < stages; stage++) {
    const next = new Float64Array(taps.length + length - 1);
    // A running sum over the rising half alone keeps the small end taps accurate.
    for (let k = 0, sum = 0; 2 * k < next.length; k++) {
      sum += (k < taps.length ? taps[k] : 0) - (k >= length ? taps[k - length] : 0);
      next[k] = next[next.length - 1 - k] = sum / length;
    }
    taps = next;
  }
  return taps;
}

/** With the sign and one whole bit, the correction fits an 18-bit multiplier. It errs by under 0.0001 dB. */
export const CORRECTION_FRACTION_BITS = 16;

/** How a CIC filter's sums come back to the input's full scale. */
export interface CicScaling {
  /** The bits that every register needs beyond the input's, which the output is then shifted right by. */
  readonly growth: number;
  /** The gain that is left after that shift: over a half, and at most 1. */
  readonly gain: number;
  /** One over that gain, as an integer over 2^CORRECTION_FRACTION_BITS. */
  readonly correction: number;
}

/** An interpolator's gain is `rate` times less, since all but one in `rate` of its integrators' inputs are 0. */
export function cicScaling({ rate, stages, delay }: Cic, isInterpolator: boolean): CicScaling {
  const whole = BigInt(rate * delay) ** BigInt(stages) / BigInt(isInterpolator ? rate : 1);
  const growth = whole === 1n ? 0 : (whole - 1n).toString(2).length;
  const gain = Number(whole) / 2 ** growth;
  const one = 2 ** CORRECTION_FRACTION_BITS;
  return { growth, gain, correction: Math.min(Math.round(one / gain), 2 * one - 1) };
}

/** ceil(stages log2(rate delay)), which is enough for a decimator or an interpolator. */
export function cicBitGrowth(cic: Cic): number {
  return cicScaling(cic, false).growth;
}
