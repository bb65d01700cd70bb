import type { Progress } from '../../core/progress.js';
import { dot } from '../../numeric/vectors.js';
import type { Alphabet } from '../words.js';

/** Errors that are linear in some unknowns. The largest of |row| - slack is to be made small. */
export interface Rows {
  /** The rows at the real solution. */
  readonly atReal: Float64Array;
  /** 0 for an error. A ceiling has a steep row and a large slack, so that it counts only once it is reached. */
  readonly slack: Float64Array;
  /** The change of the rows for a change of the unknowns. */
  effectOf(change: Float64Array): Float64Array;
  /** The transpose of `effectOf`. */
  correlate(values: Float64Array): Float64Array;
  /** The sum over the rows of curvature times the effects of two unknowns. */
  gram(curvature: Float64Array): (one: number, other: number) => number;
}

/** The unknowns, times these weights, must sum to exactly this total. */
export interface ExactSum {
  readonly weights: Float64Array;
  readonly total: number;
}

export interface IntegerProblem {
  readonly rows: Rows;
  /** The real solution, in steps. Neighbouring unknowns are neighbouring taps, and the largest tend to come last. */
  readonly real: Float64Array;
  /** Integers to improve on. */
  readonly start: Float64Array;
  readonly alphabet: Alphabet;
  /** No two share an unknown. */
  readonly exactSums: readonly ExactSum[];
  /** An error at which the search may stop. */
  readonly enough: number;
  /** Multiplies the rounds. */
  readonly effort: number;
  readonly progress: Progress;
}

/** Integers, their rows, and the largest error among those. */
export interface Point {
  readonly integers: Float64Array;
  readonly residual: Float64Array;
  readonly error: number;
}

export function errorOf(residual: Float64Array, slack: Float64Array): number {
  let error = 0;
  for (let row = 0; row < residual.length; row++) error = Math.max(error, Math.abs(residual[row]) - slack[row]);
  return error;
}

export function pointAt({ rows, real }: IntegerProblem, integers: Float64Array): Point {
  const effect = rows.effectOf(integers.map((integer, index) => integer - real[index]));
  const residual = effect.map((change, row) => change + rows.atReal[row]);
  return { integers, residual, error: errorOf(residual, rows.slack) };
}

export function isAllowed({ alphabet, exactSums }: IntegerProblem, integers: Float64Array): boolean {
  return (
    integers.every((integer) => alphabet.has(integer)) &&
    exactSums.every(({ weights, total }) => dot(weights, integers) === total)
  );
}
