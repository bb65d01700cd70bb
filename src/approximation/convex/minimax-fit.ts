import type { Progress } from '../../core/progress.js';
import type { Interval } from '../../filter/bands.js';
import { crowdedMesh } from '../../filter/mask.js';
import { type AffineSpace, leastSquares } from '../../numeric/least-squares.js';
import { columnsOf } from '../../numeric/triangular.js';
import { dot, largestMagnitude } from '../../numeric/vectors.js';
import { exchangeOverFrequency, type Family } from './exchange.js';

/** An error that is linear in the unknowns, over an interval that may be one frequency. */
export interface FitBand extends Interval {
  /** Fills the first `size` entries of `row` and returns the target, both weighted. The error is row . x - target. */
  rowAt(frequency: number, row: Float64Array): number;
  /** The error lies from `below` to `above` times the level that is minimised: by default -1 and 1. */
  readonly below?: number;
  readonly above?: number;
}

export interface FitProblem {
  readonly size: number;
  /** The length of a filter whose response turns as often as the rows do. */
  readonly taps: number;
  /** `below: 0` keeps an error from being negative, and `below: -Infinity` leaves that side free. */
  readonly bands: readonly FitBand[];
  /** The solutions of any equations that must hold. */
  readonly within?: AffineSpace;
  readonly progress: Progress;
}

export interface Fit {
  readonly x: Float64Array;
  /** No x has a lower level. */
  readonly lowerBound: number;
  /** The level that x reaches, if each bound of 0 may be crossed by `level - lowerBound`. */
  readonly level: number;
  readonly rounds: number;
}

/** The least-squares fit of the two-sided bands, which has an error of the optimum's order. */
function firstGuess({ size, taps, bands, within }: FitProblem): { x: Float64Array; error: number; rowSize: number } {
  const samples = bands.flatMap(({ below = -1, above = 1, ...band }) =>
    crowdedMesh(band, 4 * taps, size + 8).map((frequency) => {
      const row = new Float64Array(size);
      return { row, target: band.rowAt(frequency, row), below, above };
    }),
  );
  const fitted = samples.filter(({ below, above }) => Number.isFinite(above - below));
  const x = leastSquares(
    columnsOf(fitted.map(({ row }) => row)),
    Float64Array.from(fitted, ({ target }) => target),
    within,
  );
  const errors = samples.map(({ row, target, below, above }) => {
    const error = dot(row, x) - target;
    return Number.isFinite(error < 0 ? below : above) ? error : 0;
  });
  const sizes = samples.map(({ row, target }) =>
    row.reduce((sum, entry, k) => sum + Math.abs(entry * x[k]), Math.abs(target)),
  );
  return { x, error: largestMagnitude(errors), rowSize: largestMagnitude(sizes) };
}

/**
 * The minimax fit, over continuous bands, of a basis that the Remez exchange cannot take: one that is no Haar system,
 * or has equations or one-sided limits. Returns nothing if the limits contradict each other.
 */
export function minimaxFit(problem: FitProblem): Fit | undefined {
  const { size, taps, bands, within, progress } = problem;
  const guess = firstGuess(problem);
  const noise = 8 * Number.EPSILON * guess.rowSize;
  // The level is one more unknown, after the others.
  const withLevel = (vector: Float64Array, level: number): Float64Array => Float64Array.of(...vector, level);
  const cost = withLevel(new Float64Array(size), 1);
  const unit = (x: Float64Array): number => Math.max(x[size], 100 * noise);
  const families = bands.flatMap(({ from, to, rowAt, below = -1, above = 1 }) =>
    [
      { sign: 1, share: above },
      { sign: -1, share: -below },
    ]
      .filter(({ share }) => Number.isFinite(share))
      .map(
        ({ sign, share }): Family => ({
          from,
          to,
          unit,
          rowAt(frequency, row) {
            const target = rowAt(frequency, row);
            if (sign < 0) for (let k = 0; k < size; k++) row[k] = -row[k];
            row[size] = -share;
            return sign * target;
          },
        }),
      ),
  );
  const result = exchangeOverFrequency({
    cost,
    families,
    start: withLevel(guess.x, guess.error),
    directions: within && [...within.directions.map((direction) => withLevel(direction, 0)), cost],
    taps,
    noise: () => noise,
    progress,
  });
  if (!result) return undefined;
  const { x, violation, rounds } = result;
  return {
    x: x.slice(0, size),
    lowerBound: Math.max(0, x[size] - noise),
    level: x[size] + violation * unit(x) + noise,
    rounds,
  };
}
