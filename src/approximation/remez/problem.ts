import type { Progress } from '../../core/progress.js';
import { middleOf, valueAt, type WeightedBand } from '../../filter/bands.js';
import type { Symmetry } from '../../filter/linear-phase.js';

export type Algorithm = 'barycentric' | 'projection';

/** Minimise the largest weighted error of a linear-phase FIR filter over continuous bands. */
export interface MinimaxProblem {
  /** Rising, and not overlapping. The gain is 0 wherever the filter's type forces that. */
  readonly bands: readonly WeightedBand[];
  readonly symmetry: Symmetry;
  readonly algorithm: Algorithm;
  /** Imposed on the amplitude outside the bands. */
  readonly maxGain?: number;
  readonly progress: Progress;
}

/** The trial extrema of the exchange: one more than there are free coefficients, rising. */
export interface Reference {
  readonly frequencies: number[];
  /** The index of each frequency's band, which the frequency cannot tell where bands touch. */
  readonly owners: number[];
}

/** About 500 roundings: below this share of the signal, an error cannot be levelled to within a tenth. */
export const ROUNDING_SHARE = 1e-13;

/** The weighted error below which double precision decides the result, for the bands' largest gain or a larger one. */
export function roundingLevel(bands: readonly WeightedBand[], leastGain = 0): number {
  let weight = 0;
  let gain = leastGain;
  for (const band of bands) {
    const atEdges = Math.max(Math.abs(valueAt(band.gain, band.from)), Math.abs(valueAt(band.gain, band.to)));
    gain = Math.max(gain, Math.abs(valueAt(band.gain, middleOf(band))), atEdges / 2);
    // A relative weight is infinite on a single frequency at a forced zero, where there is no error to weigh.
    const atMiddle = valueAt(band.weight, middleOf(band));
    if (Number.isFinite(atMiddle)) weight = Math.max(weight, atMiddle);
  }
  return ROUNDING_SHARE * weight * gain;
}
