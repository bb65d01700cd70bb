import { InfeasibleError } from '../../core/errors.js';
import { amplitudeOf } from '../../filter/response.js';
import type { Equation } from '../../numeric/least-squares.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { forcedNulls, type NyquistShape } from './problem.js';

/** Nulls nearer each other than this share of a lobe have equations that nearly coincide. */
const CLOSE = 0.25;

/** The most that rounding leaves at a forced null. */
const RESIDUE = 1e-10;

/** Runs of close nulls, with a double one listed twice. */
function clustersOf(problem: NyquistShape, reach: number): number[][] {
  const clusters: number[][] = [];
  let before = -1;
  for (const at of forcedNulls(problem)) {
    if (2 * reach * (at - before) > CLOSE) clusters.push([]);
    clusters[clusters.length - 1].push(...(problem.isFactorable && at < 0.5 ? [at, at] : [at]));
    before = at;
  }
  return clusters;
}

/**
 * What the forced nulls ask of the free taps. Over a cluster the amplitude's divided differences in cos(2 pi f) vanish,
 * and those stay independent however close the nulls are. Chebyshev's recurrence gives them for every lag.
 */
export function nullEquations(problem: NyquistShape, lags: readonly number[]): Equation[] {
  const reach = lags[lags.length - 1];
  return clustersOf(problem, reach).flatMap((cluster) => {
    const cosines = Float64Array.from(cluster, (at) => Math.cos(2 * Math.PI * at));
    const timesCosine = (differences: Float64Array): Float64Array =>
      cosines.map((cosine, order) => cosine * differences[order] + (differences[order - 1] ?? 0) / reach);
    const constant = new Float64Array(cluster.length).fill(1, 0, 1);
    const byLag: Float64Array[] = [constant, timesCosine(constant)];
    for (let lag = 2; lag <= reach; lag++)
      byLag.push(timesCosine(byLag[lag - 1]).map((value, order) => 2 * value - byLag[lag - 2][order]));
    return cluster.map((_, order) => {
      const row = Float64Array.from(lags, (lag) => 2 * byLag[lag][order]);
      if (order === 0) return { row, value: -1 / problem.samplesPerSymbol };
      const size = largestMagnitude(row) || 1;
      return { row: row.map((entry) => entry / size), value: 0 };
    });
  });
}

export function unreachableNulls(): InfeasibleError {
  return new InfeasibleError('no filter of this length keeps exactAt and nulls; use more taps, or fewer of those');
}

/** Equations that are singular at some length give vast taps, in whose rounding the nulls are lost. */
export function keepsNulls(problem: NyquistShape, b: Float64Array): boolean {
  const amplitude = amplitudeOf(b, 'even');
  const rounding = Number.EPSILON * largestMagnitude(b);
  return forcedNulls(problem).every((at) => Math.abs(amplitude.at(at)) + rounding < RESIDUE);
}
