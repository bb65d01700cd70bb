import { SolverError } from '../../core/errors.js';
import { gapsBetween } from '../../filter/bands.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { type Attempt, attemptBands } from './attempt.js';
import { certify } from './certificate.js';
import { attemptWithinLimit } from './gain-limit.js';
import { type MinimaxProblem, roundingLevel } from './problem.js';

/** Taps times the width of a gap beyond which the gap amplifies rounding past all use: Kaiser's 600 dB. */
const HOPELESS_GAP = 40;

export interface Optimum extends Attempt {
  /** Set if the spec is over-easy: this many taps reach the rounding level, and the rest are zeros. */
  readonly usefulTaps?: number;
}

function isWithinLimit({ maxGain }: MinimaxProblem, attempt: Attempt): boolean {
  return maxGain === undefined || largestMagnitude(attempt.gapPeaks) <= maxGain;
}

/** The best filter found at one length. Its `optimal` says whether that was proved. */
function attemptLength(problem: MinimaxProblem, taps: number): Attempt {
  const phase = new LinearPhase(taps, problem.symmetry);
  const free = attemptBands(problem, problem.bands, phase);
  const { maxGain } = problem;
  if (maxGain === undefined || gapsBetween(problem.bands).length === 0) return free;
  return free.optimal && isWithinLimit(problem, free) ? free : attemptWithinLimit(problem, maxGain, phase, free);
}

/** Designs each length once, however often a search returns to it. */
export function attemptsOf(problem: MinimaxProblem): (taps: number) => Attempt {
  const attempts = new Map<number, Attempt>();
  return (taps) => {
    const attempt = attempts.get(taps) ?? attemptLength(problem, taps);
    attempts.set(taps, attempt);
    return attempt;
  };
}

/** Whether a gap is so wide, for this length, that an exchange is not worth starting. */
export function isHopeless({ bands }: MinimaxProblem, taps: number): boolean {
  return gapsBetween(bands).some(({ from, to }) => (to - from) * taps > HOPELESS_GAP);
}

export function noCertificate(problem: MinimaxProblem, taps: number, shorter?: Attempt): SolverError {
  const failure = `no filter of ${taps} taps could be proved optimal`;
  if (problem.algorithm === 'projection') {
    return new SolverError(`${failure}: algorithm: projection lost too many digits; use barycentric`);
  }
  const narrow = 'narrow the widest transition band';
  const fewer =
    shorter && `use ${shorter.b.length} taps, which reach a weighted error of ${shorter.weightedError.toPrecision(3)}`;
  const [cause, ...cures] =
    problem.maxGain === undefined
      ? ["most likely the optimum's gain in a transition band is too large for double precision", 'set maxGain', narrow]
      : ['the exchange does not settle when the transition bands are held to maxGain', narrow];
  return new SolverError(`${failure}: ${cause}; ${[...cures, ...(fewer ? [fewer] : [])].join(', or ')}`);
}

/**
 * The certified optimum at a length. Where that lies below rounding, no exchange can find it, and the answer is the
 * shortest filter that reaches rounding, padded with zeros. Otherwise it throws: it never returns a poor filter.
 */
export function minimax(problem: MinimaxProblem, taps: number, attemptAt = attemptsOf(problem)): Optimum {
  const rounding = roundingLevel(problem.bands);
  const isSound = (length: number): boolean => attemptAt(length).optimal && attemptAt(length).weightedError >= rounding;

  if (!isHopeless(problem, taps) && isSound(taps)) return attemptAt(taps);

  // Short designs are cheap, so approach the first unsound length of this parity from below.
  const shortest = taps % 2 ? (problem.symmetry === 'odd' ? 3 : 1) : 2;
  let sound = shortest - 2;
  let unsound = shortest;
  while (isSound(unsound)) {
    if (unsound === taps) return attemptAt(taps);
    sound = unsound;
    unsound = Math.min(taps, 2 * unsound + (taps % 2));
  }
  while (unsound - sound > Math.max(2, sound / 500)) {
    const middle = sound + 2 * Math.floor((unsound - sound) / 4);
    if (isSound(middle)) sound = middle;
    else unsound = middle;
  }

  const isAtRounding = (attempt: Attempt): boolean =>
    attempt.weightedError <= 10 * rounding && isWithinLimit(problem, attempt);
  const neighbours = [sound, unsound].filter((length) => length >= shortest).map(attemptAt);
  // Under maxGain an exchange can fail at one length and succeed at a longer one, so the full length gets its turn.
  const [best] = (neighbours.some(isAtRounding) ? neighbours : [attemptAt(taps)])
    .filter(isAtRounding)
    .sort((one, other) => one.weightedError - other.weightedError);
  if (!best) {
    if (isSound(taps)) return attemptAt(taps);
    throw noCertificate(problem, taps, sound >= shortest ? attemptAt(sound) : undefined);
  }
  const b = new Float64Array(taps);
  b.set(best.b, (taps - best.b.length) / 2);
  // What alternates at this level is rounding, which proves nothing.
  const measured = { ...certify(b, problem.symmetry, problem.bands), lowerBound: 0, optimal: false };
  return { ...best, ...measured, b, usefulTaps: best.b.length };
}
