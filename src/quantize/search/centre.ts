import { addScaled } from '../../numeric/vectors.js';
import { errorOf, type Rows } from './problem.js';

const MOST_STEPS = 30;
/** A step goes at most this share of the way to the nearest bound. */
const BOUNDARY_SHARE = 0.8;
/** The mean square of a step, in units of the rows' room, at which the centre is known well enough to round. */
const SETTLED = 1e-4;

/** Solves (rows' diag(curvature) rows) step = rows' pull. `change` is the step's effect on the rows. */
export type NewtonSolver = (
  curvature: Float64Array,
  pull: Float64Array,
) => { step: Float64Array; change: Float64Array };

export interface Centre {
  /** From the real solution. */
  readonly offset: Float64Array;
  /** Weights the rows' squares into an ellipsoid with the shape of the region. */
  readonly curvature: Float64Array;
}

/** Rounds alternate between the best error so far, and halfway from there to the real solution's. */
export function levelOf({ atReal, slack }: Rows, bestError: number, round: number): number {
  const least = errorOf(atReal, slack);
  return least + (round % 2 ? 0.5 : 1) * Math.max(bestError - least, 0.02 * least);
}

/**
 * The analytic centre of the real solutions whose error is below a level. The real optimum lies in a corner of that
 * region, where almost any rounding leaves it; the centre has room on every side.
 */
export function analyticCentre(
  { atReal, slack }: Rows,
  size: number,
  level: number,
  solve: NewtonSolver,
  mostSteps = MOST_STEPS,
): Centre {
  const offset = new Float64Array(size);
  const residual = atReal.slice();
  const curvature = new Float64Array(residual.length);
  const pull = new Float64Array(residual.length);
  for (let count = 0; count < mostSteps; count++) {
    for (let row = 0; row < residual.length; row++) {
      const up = 1 / (level + slack[row] - residual[row]);
      const down = 1 / (level + slack[row] + residual[row]);
      curvature[row] = up * up + down * down;
      pull[row] = down - up;
    }
    const { step, change } = solve(curvature, pull);
    let stride = 1;
    let square = 0;
    for (let row = 0; row < residual.length; row++) {
      const room = level + slack[row] - Math.sign(change[row]) * residual[row];
      stride = Math.min(stride, (BOUNDARY_SHARE * room) / Math.abs(change[row]));
      square += curvature[row] * change[row] * change[row];
    }
    if (!(stride > 0)) break;
    addScaled(offset, stride, step);
    addScaled(residual, stride, change);
    if (square < SETTLED * residual.length) break;
  }
  return { offset, curvature };
}
