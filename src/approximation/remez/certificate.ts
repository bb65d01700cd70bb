import { clearOfForcedZeros, gapsBetween, type WeightedBand } from '../../filter/bands.js';
import { LinearPhase, type Symmetry } from '../../filter/linear-phase.js';
import { amplitudeOf } from '../../filter/response.js';
import { errorExtrema } from '../../filter/weighted-error.js';
import { selectAlternating } from '../../numeric/alternation.js';
import type { Samples } from '../../numeric/extrema.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { roundingLevel } from './problem.js';

/** A filter counts as optimal if its error is this close to the lower bound, which is 0.001 dB. */
const ACCEPTED_GAP = 1e-4;

/** lowerBound <= the least weighted error of any filter of this length and symmetry <= weightedError. */
export interface Certificate {
  readonly weightedError: number;
  readonly lowerBound: number;
  /** The two agree, to the accepted gap or to a tenth of the rounding level. */
  readonly optimal: boolean;
  /** The error's alternating extrema, which prove the bound. */
  readonly alternation: Samples;
  /** The largest gain in each gap between the bands. */
  readonly gapPeaks: readonly number[];
}

/**
 * Measures finished taps afresh, on a finer grid than the exchange's and with no use of its state. Where the error
 * alternates over one more frequency than there are free coefficients, no filter beats the least of those errors
 * (de la Vallee Poussin). Under `maxGain` the gaps join in, weighted so that the limit counts as the largest error.
 */
export function certify(
  b: Float64Array,
  symmetry: Symmetry,
  bands: readonly WeightedBand[],
  maxGain?: number,
): Certificate {
  const phase = new LinearPhase(b.length, symmetry);
  const amplitude = amplitudeOf(b, symmetry);
  const extremaOf = (band: WeightedBand): Samples => errorExtrema(amplitude, band);
  const inBands = clearOfForcedZeros(bands, phase).map(extremaOf);
  const inGaps = gapsBetween(bands).map(({ from, to }) => extremaOf({ from, to, gain: 0, weight: 1 }));
  const weightedError = largestMagnitude(inBands.map(({ y }) => largestMagnitude(y)));
  const gapPeaks = inGaps.map(({ y }) => largestMagnitude(y));

  const limited = maxGain
    ? inGaps.map(({ x, y }) => ({ x, y: y.map((gain) => (gain * weightedError) / maxGain) }))
    : [];
  const pieces = [...inBands, ...limited].sort((one, other) => one.x[0] - other.x[0] || one.x.length - other.x.length);
  const frequencies = ([] as number[]).concat(...pieces.map(({ x }) => x));
  const errors = ([] as number[]).concat(...pieces.map(({ y }) => y));
  const chosen = selectAlternating(errors, phase.freeCount + 1);
  const alternation = { x: chosen.map((k) => frequencies[k]), y: chosen.map((k) => errors[k]) };

  const least = alternation.y.reduce((size, error) => Math.min(size, Math.abs(error)), weightedError);
  const bound = chosen.length > phase.freeCount ? least : 0;
  // Where a band's own edge is over the limit, so is the gap beside it. That is for the check of maxGain to report.
  const keepsLimit = ({ x, y }: Samples, gap: number): boolean =>
    !maxGain ||
    gapPeaks[gap] <= maxGain ||
    bands.some(
      ({ from, to }) =>
        (to === x[0] && Math.abs(y[0]) > maxGain) || (from === x.at(-1) && Math.abs(y[y.length - 1]) > maxGain),
    );
  const optimal =
    inGaps.every(keepsLimit) &&
    weightedError - bound <= Math.max(ACCEPTED_GAP * weightedError, roundingLevel(bands) / 10);
  // Rounding alternates too. Under a huge gain it is all that the bands show, and it proves nothing.
  const noise = optimal ? 0 : roundingLevel(bands, largestMagnitude(b) * Math.sqrt(b.length));
  return { weightedError, lowerBound: bound > noise ? bound - noise : 0, optimal, alternation, gapPeaks };
}
