import { InfeasibleError } from '../../core/errors.js';
import { valueAt, type WeightedBand } from '../../filter/bands.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { solutionsOf } from '../../numeric/least-squares.js';
import { type FitBand, minimaxFit } from '../convex/minimax-fit.js';
import { nullEquations } from './nulls.js';
import { freeLags, type NyquistProblem, nyquistTaps, weightedBands } from './problem.js';

/** The optimum at any length. The cosines of the free taps are no Haar system, so the Remez exchange does not apply. */
export function byLinearProgram(problem: NyquistProblem, reach: number): Float64Array {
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
  if (!fit)
    throw new InfeasibleError('no filter of this length keeps exactAt and nulls; use more taps, or fewer of those');
  return nyquistTaps(reach, samplesPerSymbol, (lag) => fit.x[lag - 1 - Math.floor(lag / samplesPerSymbol)]);
}
