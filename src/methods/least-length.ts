import { InfeasibleError } from '../core/errors.js';
import { allows, type Lengths, type Parity, parityOf } from '../spec/lengths.js';
import { leastPassing } from './bisect.js';

/** What one length turned out to do. */
export interface Trial {
  /** `unknown` if the solver could settle nothing there, which is taken to hold for longer filters too. */
  readonly verdict: 'pass' | 'fail' | 'unknown';
  /** The error over what is allowed, which steers the search. NaN if it is not to be trusted. */
  readonly error: number;
}

export interface LengthSearch {
  readonly lengths: Lengths;
  /** The fewest taps that make a filter at all. */
  readonly shortest: number;
  readonly estimate: number;
  /** The expected fall of the error's natural logarithm with each tap. */
  readonly decay: number;
  trial(taps: number): Trial;
}

export interface LeastLength {
  /** The least that passes. */
  readonly taps?: number;
  /** A length below that, or any if none passes, which could not be settled. */
  readonly unknown?: number;
}

/** The allowed lengths of one parity, over which the optimum's error never rises. */
function progression(
  { max, multipleOf }: Lengths,
  parity: Parity,
  shortest: number,
): Record<'first' | 'step' | 'last', number> {
  const step = multipleOf % 2 ? 2 * multipleOf : multipleOf;
  let first = parityOf(multipleOf) === parity ? multipleOf : 2 * multipleOf;
  while (first < shortest) first += step;
  return { first, step, last: first + step * Math.floor((max - first) / step) };
}

/** The longest allowed length of each parity. */
export function longestLengths(lengths: Lengths, shortest: number): number[] {
  return lengths.parities
    .map((parity) => progression(lengths, parity, shortest).last)
    .filter((taps) => taps >= shortest);
}

/** The first length of a parity that does not fail. Its error is close to exponential in the length, so interpolate. */
function firstUnfailed(search: LengthSearch, parity: Parity): number | undefined {
  const { first, step, last } = progression(search.lengths, parity, search.shortest);
  let failed = first - step;
  let unfailed = last + step;
  let guess = search.estimate;
  let before: { taps: number; logError: number } | undefined;
  for (let round = 1; unfailed - failed > step; round++) {
    const taps = Math.max(failed + step, Math.min(unfailed - step, first + step * Math.ceil((guess - first) / step)));
    const { verdict, error } = search.trial(taps);
    if (verdict === 'fail') failed = taps;
    else unfailed = taps;

    const logError = Math.log(error);
    const slope = before ? (before.logError - logError) / (taps - before.taps) : 0;
    guess = taps + logError / (slope > 0 ? slope : search.decay);
    before = { taps, logError };
    // The error falls in steps, on which interpolation can crawl. Every other late round is a plain bisection.
    const isOpen = unfailed > last;
    if (!Number.isFinite(guess) || (round > 3 && round % 2 === 0)) {
      const stride = step * 2 ** (round - 2);
      if (isOpen) guess = Number.isFinite(guess) ? Math.max(guess, failed + stride) : 2 * failed;
      else
        guess =
          failed < first
            ? Math.max(unfailed / 2, Number.isFinite(guess) ? unfailed - stride : 0)
            : (failed + unfailed) / 2;
    }
    if (isOpen) guess = Math.min(guess, 2 * failed + step);
  }
  return unfailed <= last ? unfailed : undefined;
}

/** The least allowed length that passes. A longer filter of the other parity may be worse, so each has its own search. */
export function leastLength(search: LengthSearch): LeastLength {
  let taps: number | undefined;
  let unknown: number | undefined;
  for (const parity of search.lengths.parities) {
    const found = firstUnfailed(
      taps === undefined ? search : { ...search, estimate: taps, lengths: { ...search.lengths, max: taps - 1 } },
      parity,
    );
    if (found === undefined) continue;
    if (search.trial(found).verdict === 'pass') taps = found;
    else unknown = Math.min(found, unknown ?? found);
  }
  return { taps, unknown: taps !== undefined && unknown !== undefined && unknown > taps ? undefined : unknown };
}

/**
 * The lengths to try when the least one does not survive quantization: up to half as long again, and 8 more. Every
 * allowed length is tried on a short filter, and one in each hundredth of the length on a long one.
 */
export function* longerLengths(least: number, lengths: Lengths): Iterable<number> {
  const stride = 1 + 2 * Math.floor(least / 200);
  for (let taps = least + stride; taps <= 1.5 * least + 8; taps += allows(lengths, taps) ? stride : 1) {
    if (allows(lengths, taps)) yield taps;
  }
}

/** Where a longer filter can do whatever a shorter one does. If no allowed length passes, it is the longest. */
export function leastFeasibleLength(
  lengths: Lengths,
  guess: number,
  isFeasible: (taps: number) => boolean,
  isWorthTrying = (taps: number): boolean => allows(lengths, taps),
): number {
  const allowed = Array.from({ length: lengths.max }, (_, k) => k + 1).filter(isWorthTrying);
  if (!allowed.length)
    throw new InfeasibleError(
      `the requirements cannot be met: no allowed length is within ${lengths.max} taps; lower multipleOf`,
    );
  const place = Math.ceil((guess * allowed.length) / lengths.max);
  const count = leastPassing(1, place, allowed.length, (tried) => isFeasible(allowed[tried - 1]));
  return allowed[(count ?? allowed.length) - 1];
}
