import type { Cic } from './cic.js';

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
