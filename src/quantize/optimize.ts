import { clearOfForcedZeros, gapsBetween, type WeightedBand } from '../filter/bands.js';
import { LinearPhase, type Symmetry } from '../filter/linear-phase.js';
import { amplitudeOf } from '../filter/response.js';
import { unscaled } from '../filter/scale.js';
import { peakError, peakGain } from '../filter/weighted-error.js';
import { meets } from '../verify/requirement.js';
import { AmplitudeRows } from './amplitude-rows.js';
import { searchBlocks } from './search/blocks.js';
import { type IntegerProblem, isGoodEnough } from './search/problem.js';
import { searchWhole } from './search/whole.js';
import type { TapWords } from './taps.js';
import type { Original } from './variant.js';

/** The most unknowns whose lattice is reduced in one piece: those of 256 symmetric taps. */
const WHOLE_UP_TO = 128;
/** A search may raise the peak gain, anywhere, to this many times the real or the rounded filter's. */
const PEAK_ALLOWANCE = 1.1;
/** Exceeding a ceiling by a hundredth counts as this many times the rounded filter's error. */
const CEILING_COST = 2;
/** A search that only has to pass stops at this share of the allowed error, which covers what its grid misses. */
const PASSING = 0.98;
/** The best points of a search, by its grid, that are judged on their true response. */
const FINALISTS = 12;
const WHOLE_AXIS = [{ from: 0, to: 0.5 }];

/** What to search over. `isQuick` asks only for integers that pass. */
export interface Search extends Pick<IntegerProblem, 'start' | 'alphabet' | 'exactSum' | 'effort' | 'progress'> {
  readonly words: TapWords;
  readonly fractionBits: number;
  readonly symmetry: Symmetry;
  readonly isQuick: boolean;
}

/** Values of the unknowns, measured on their true response. */
export interface Candidate {
  readonly values: Float64Array;
  /** By the method's objective. */
  readonly error: number;
  /** The largest error over what a requirement allows. */
  readonly excess: number;
  readonly peak: number;
  readonly passes: boolean;
}

/** The best integers found for a linear-phase filter, and the rounded ones, which they are never worse than. */
export function optimize(original: Original, search: Search): { best: Candidate; rounded: Candidate } {
  const { words, symmetry, isQuick } = search;
  const { scale, requirements } = original;
  const freedom = original.structure.roles.main;
  const phase = new LinearPhase(words.steps.length, symmetry);
  const objective = clearOfForcedZeros(freedom.objective, phase);
  const masks = requirements.flatMap(({ band, isCeiling }) => (band && !isCeiling ? [band] : []));
  const judge = (values: Float64Array): Candidate => {
    const filters = unscaled({ main: words.filterOf(values) }, scale);
    const amplitude = amplitudeOf(filters.main.b, symmetry);
    const [error, excess] = [peakError(amplitude, objective), peakError(amplitude, masks)];
    return { values, error, excess, peak: peakGain(amplitude, WHOLE_AXIS), passes: meets(requirements, filters) };
  };
  const rounded = judge(search.start);
  if (!words.unknowns.length || (rounded.passes && (isQuick || freedom.search === 'on-miss')))
    return { best: rounded, rounded };

  const step = 2 ** -search.fractionBits / scale;
  const real = words.steps.map((steps) => steps * step);
  const realAmplitude = amplitudeOf(real, symmetry);
  const highest = PEAK_ALLOWANCE * Math.max(rounded.peak, peakGain(realAmplitude, WHOLE_AXIS));
  const maxGain = requirements.find(({ isCeiling }) => isCeiling)?.limit ?? Infinity;

  const improve = (
    from: Candidate,
    bands: readonly WeightedBand[],
    key: 'error' | 'excess',
    enough: number,
  ): Candidate => {
    const gain = Math.min(highest, maxGain);
    const intervals =
      maxGain < highest ? WHOLE_AXIS : gapsBetween(bands.toSorted((one, other) => one.from - other.from));
    const ceiling = {
      intervals,
      gain,
      errorAtLimit: peakError(realAmplitude, bands),
      steepness: (100 * CEILING_COST * from[key]) / gain,
    };
    const rows = new AmplitudeRows(phase, real, words.unknowns, step, bands, ceiling);
    const problem = { ...search, rows, real: words.real, start: from.values, enough };
    if (from.passes && isGoodEnough(problem, from[key])) return from;
    const found = (words.unknowns.length > WHOLE_UP_TO ? searchBlocks : searchWhole)(problem);
    const finalists = found.sort((one, other) => one.error - other.error).slice(0, FINALISTS);
    const judged = [from, ...finalists.map(({ integers }) => judge(integers)).filter(({ peak }) => peak <= highest)];
    return judged.sort((one, other) => Number(other.passes) - Number(one.passes) || one[key] - other[key])[0];
  };

  // With no weights of its own, the objective is the requirements, and one search serves both.
  const isSame = (candidate: Candidate): boolean =>
    Math.abs(candidate.error - candidate.excess) <= 1e-6 * candidate.error;
  const toPass = (isQuick || freedom.search === 'on-miss') && masks.length > 0;
  let best = toPass ? improve(rounded, masks, 'excess', PASSING) : improve(rounded, objective, 'error', 0);
  if (!toPass && !best.passes && masks.length && !(isSame(best) && isSame(rounded))) {
    const passing = improve(best, masks, 'excess', PASSING);
    if (passing.passes) best = passing;
  }
  return { best, rounded };
}
