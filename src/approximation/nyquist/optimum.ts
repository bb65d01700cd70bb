import { SolverError } from '../../core/errors.js';
import { toDecibels } from '../../filter/decibels.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakError, peakGain } from '../../filter/weighted-error.js';
import { halfBand, isPlainHalfBand } from './half-band.js';
import { byInteriorPoint } from './interior-point.js';
import { keepsNulls, unreachableNulls } from './nulls.js';
import { fewestTaps, type NyquistProblem, type NyquistShape, reachOf, weightedBands } from './problem.js';
import { bySimplex } from './simplex.js';
import { TwoFactors } from './two-factor.js';

/** `auto` is the optimum by whichever way is quickest. The others name one way. */
export type Algorithm = 'auto' | 'linear-programming' | 'two-factor' | 'nonnegative';

export interface NyquistFilter {
  /** With no zeros at its ends, and so perhaps shorter than was asked for. */
  readonly b: Float64Array;
  readonly algorithm: Exclude<Algorithm, 'auto'> | 'remez';
  /** If the iteration found it. */
  readonly factors?: TwoFactors;
  /** It is shorter because a longer one would be lost in rounding. */
  readonly isOverSpecified?: boolean;
}

/** The linear program must beat the iteration by this factor, or its own tolerance is what shows. */
const BETTER = 1.0001;
/** A solver that fails within this many decibels of the deepest stopband has met rounding. */
const NEARLY_DEEPEST = 40;

/** The attenuation in decibels up to which doubles resolve the optimum. */
export function deepestAttenuation({ isFactorable }: NyquistShape): number {
  return isFactorable ? 180 : 220;
}

export function attenuationOf({ stopband }: NyquistShape, b: Float64Array): number {
  return -toDecibels(peakGain(amplitudeOf(b, 'even'), stopband));
}

export function weightedErrorOf(problem: NyquistShape, b: Float64Array): number {
  return peakError(amplitudeOf(b, 'even'), weightedBands(problem));
}

function rolloffOf({ stopband, samplesPerSymbol }: NyquistShape): number {
  return 2 * samplesPerSymbol * stopband[0].from - 1;
}

/** About what each tap adds to a long filter's attenuation. It is exact for a half-band filter. */
export function decibelsPerTap(problem: NyquistShape): number {
  const transition = rolloffOf(problem) / problem.samplesPerSymbol;
  return (10 / Math.LN10) * Math.atanh(Math.sin(Math.PI * transition));
}

function iterate(problem: NyquistProblem, reach: number, algorithm: Algorithm): NyquistFilter | undefined {
  const factors = new TwoFactors(problem, reach);
  if (!factors.settle(algorithm === 'nonnegative')) return undefined;
  return { b: factors.taps(), algorithm: algorithm === 'auto' ? 'two-factor' : algorithm, factors };
}

function atReach(problem: NyquistProblem, reach: number, algorithm: Algorithm): NyquistFilter {
  if (algorithm === 'two-factor' || algorithm === 'nonnegative') {
    const iterated = iterate(problem, reach, algorithm);
    if (iterated) return iterated;
    const period = 2 * problem.samplesPerSymbol;
    const better = period * Math.ceil((2 * reach + 3) / period) - 1;
    throw new SolverError(
      `the passband and stopband factors do not settle at ${2 * reach + 1} taps; use ${better} taps, or remove algorithm`,
    );
  }
  if (isPlainHalfBand(problem)) return { b: halfBand(problem, reach), algorithm: 'remez' };
  const mayIterate = algorithm === 'auto' && problem.nullWeight === undefined;
  const iterated = mayIterate ? iterate(problem, reach, algorithm) : undefined;
  if (iterated?.factors?.isOptimal()) return iterated;
  const b = bySimplex(problem, reach) ?? byInteriorPoint(problem, reach);
  const isNoBetter = iterated && weightedErrorOf(problem, iterated.b) <= BETTER * weightedErrorOf(problem, b);
  return isNoBetter ? iterated : { b, algorithm: 'linear-programming' };
}

/** The filter of a length. If that would lie below rounding, it is approached from below and stops at the deepest. */
export function nyquistFilter(problem: NyquistProblem, taps: number, algorithm: Algorithm): NyquistFilter {
  const period = 2 * problem.samplesPerSymbol;
  const deepest = deepestAttenuation(problem);
  const design = (length: number): NyquistFilter => {
    const filter = atReach(problem, reachOf(length, problem.samplesPerSymbol), algorithm);
    if (!keepsNulls(problem, filter.b)) throw unreachableNulls();
    return filter;
  };
  const wholeSymbols = (length: number): number => Math.min(taps, period * Math.ceil((length + 1) / period) - 1);
  // A wide roll-off gains up to twice as much with each tap.
  const safe = deepest / decibelsPerTap(problem) / (1 + rolloffOf(problem) ** 2);
  let length = wholeSymbols(Math.max(safe, fewestTaps(problem)));
  let best = design(length);
  while (reachOf(length, problem.samplesPerSymbol) < reachOf(taps, problem.samplesPerSymbol)) {
    const depth = attenuationOf(problem, best.b);
    if (depth >= deepest) return { ...best, isOverSpecified: true };
    length = wholeSymbols(Math.max(length + 2, length * (depth > 0 ? Math.min(2, deepest / depth) : 2)));
    try {
      best = design(length);
    } catch (error) {
      if (!(error instanceof SolverError) || depth < deepest - NEARLY_DEEPEST) throw error;
      return { ...best, isOverSpecified: true };
    }
  }
  return best;
}
