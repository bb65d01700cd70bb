import { valueAt, type WeightedBand } from '../../filter/bands.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { solutionsOf } from '../../numeric/least-squares.js';
import { type FitBand, minimaxFit } from '../convex/minimax-fit.js';
import { nullEquations, unreachableNulls } from './nulls.js';
import { freeLags, type NyquistProblem, tapsFromFree, weightedBands } from './problem.js';

/** The linear program by the general solver, which is slower than the simplex method but keeps its digits at any depth. */
export function byInteriorPoint(problem: NyquistProblem, reach: number): Float64Array {
  const { samplesPerSymbol, stopband, isFactorable, progress } = problem;
  const lags = freeLags(reach, samplesPerSymbol);
  const phase = new LinearPhase(2 * reach + 1, 'even');
  const basis = new Float64Array(reach + 1);
  const fitBand = ({ from, to, weight }: WeightedBand): FitBand => ({
    from,
    to,
    below: isFactorable ? 0 : -1,
    rowAt(frequency, row) {
      const scale = valueAt(weight, frequency);
      phase.basisAt(frequency, basis, scale);
      for (let k = 0; k < lags.length; k++) row[k] = basis[reach - lags[k]];
      return -scale / samplesPerSymbol;
    },
  });
  const bands = weightedBands(problem).map(fitBand);
  if (isFactorable) {
    const [{ from: edge, weight }] = stopband;
    bands.push({ ...fitBand({ from: 0, to: edge, gain: 0, weight: valueAt(weight, edge) }), above: Infinity });
  }

  const equations = nullEquations(problem, lags);
  const within = equations.length ? solutionsOf(equations, lags.length) : undefined;
  const fit =
    equations.length && !within
      ? undefined
      : minimaxFit({ size: lags.length, taps: phase.taps, bands, within, progress });
  if (!fit) throw unreachableNulls();
  return tapsFromFree(reach, samplesPerSymbol, fit.x);
}
