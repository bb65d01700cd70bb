import type { LinearPhase } from '../../filter/linear-phase.js';
import { Abscissae, Interpolator } from '../../numeric/barycentric.js';
import { nextPowerOfTwo, toCosineSeries } from '../../numeric/fourier.js';
import { projectionSolver } from '../../numeric/projection.js';

/**
 * Solves, on one reference, for the change of the taps that makes the weighted error level and alternating:
 *
 *     change(f[k]) - (-1)^k rise / weights[k] = shortfall[k].
 *
 * It adds the change to `b`, returns the rise of the level, and may overwrite `shortfall`.
 */
export type Correction = (shortfall: Float64Array, b: Float64Array) => number;

export type Leveller = (frequencies: readonly number[], weights: Float64Array) => Correction;

const chebyshevGrids = new Map<number, Abscissae>();

function chebyshevGrid(intervals: number): Abscissae {
  let grid = chebyshevGrids.get(intervals);
  if (!grid) {
    grid = new Abscissae(Float64Array.from({ length: intervals + 1 }, (_, k) => k / (2 * intervals)));
    chebyshevGrids.set(intervals, grid);
  }
  return grid;
}

/** Interpolates the change, samples it at Chebyshev points and transforms: O(n^2), or O(n log n) with `tree`. */
export function barycentricLeveller(phase: LinearPhase, tree: boolean): Leveller {
  const intervals = nextPowerOfTwo(Math.max(phase.freeCount, 4));
  const grid = chebyshevGrid(intervals);
  const series = new Float64Array(intervals + 1);
  return (frequencies, weights) => {
    const interpolator = new Interpolator(new Abscissae(frequencies), tree);
    const factors = frequencies.map((frequency) => phase.factor(frequency));
    return (shortfall, b) => {
      // The rise is the one that leaves the interpolating polynomial a degree short.
      let moment = 0;
      let alternatingMoment = 0;
      for (let k = 0; k < shortfall.length; k++) {
        const share = interpolator.weights[k] / factors[k];
        moment += share * shortfall[k];
        alternatingMoment += (k % 2 ? -share : share) / weights[k];
      }
      const rise = -moment / alternatingMoment;
      for (let k = 0; k < shortfall.length; k++) {
        shortfall[k] = (shortfall[k] + (k % 2 ? -rise : rise) / weights[k]) / factors[k];
      }
      interpolator.evaluate(shortfall, grid, series);
      toCosineSeries(series);
      phase.addCosineSeries(b, series);
      return rise;
    };
  };
}

/** Lai's solver, on the equations in the taps themselves (his equation 5): O(n^3). */
export function projectionLeveller(phase: LinearPhase): Leveller {
  const { freeCount } = phase;
  // The centre tap first, as in the paper: the order of the unknowns decides the rounding.
  const tapOf = (column: number): number => freeCount - 1 - column;
  return (frequencies, weights) => {
    const rows = frequencies.map((frequency, k) =>
      Float64Array.from({ length: freeCount + 1 }, (_, column) =>
        column < freeCount ? phase.basis(tapOf(column), frequency) : (k % 2 ? 1 : -1) / weights[k],
      ),
    );
    const solve = projectionSolver(rows);
    return (shortfall, b) => {
      const solution = solve(shortfall);
      for (let column = 0; column < freeCount; column++) phase.addToTap(b, tapOf(column), solution[column]);
      return solution[freeCount];
    };
  };
}
