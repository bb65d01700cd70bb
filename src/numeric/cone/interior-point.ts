import { gramFactor } from '../gram.js';
import { type Columns, multiply, multiplyTransposed, orthonormalize, solveGram } from '../triangular.js';
import { addScaled, combine, dot, largestMagnitude, norm } from '../vectors.js';
import { Cones } from './cones.js';

const TOLERANCE = 1e-8;
/** The best iterate counts as optimal if rounding stopped the method within this. */
const ACCEPTED = 1e-4;
const MOST_ITERATIONS = 100;
/** A step is refined until a correction is this small a share of it. */
const REFINED = 1e-7;
/** If so many corrections do not get there, Cholesky has lost too many digits, and QR takes over. */
const MOST_REFINEMENTS = 3;
const STEP_SHARE = 0.99;

/** Minimise cost . x, where bounds - matrix x is not negative or, in its last rows, lies in second-order cones. */
export interface ConeProgram {
  readonly cost: Float64Array;
  readonly matrix: Columns;
  readonly bounds: Float64Array;
  /** How many rows each cone has. Its first is at least the norm of the others. */
  readonly coneSizes?: readonly number[];
  /** A few digits will do, as for a program that will be changed and solved again. */
  readonly isRough?: boolean;
}

export interface ConeSolution {
  /** `stalled` proves nothing, but its x is the best that was met. */
  readonly status: 'optimal' | 'infeasible' | 'stalled';
  readonly x: Float64Array;
  /** One for each row. If the program is infeasible, they weigh the rows into a contradiction. */
  readonly multipliers: Float64Array;
}

/** Solves matrix' dual = forX and matrix x - dual = forDual, and refines the answer. */
function newtonSolver(
  matrix: Columns,
  isRough: boolean,
): (forX: Float64Array, forDual: Float64Array) => { x: Float64Array; dual: Float64Array } {
  let factor = gramFactor(matrix);
  let isQr = false;
  const diagonal = factor.map((column, index) => column[index]);
  const isTrusted = isRough && Math.max(...diagonal) < 1e4 * Math.min(...diagonal);
  return function solve(forX, forDual) {
    const x = new Float64Array(forX.length);
    const dual = forDual.map((value) => -value);
    for (let round = 0; round <= MOST_REFINEMENTS; round++) {
      const more = solveGram(factor, combine(1, forX, -1, multiplyTransposed(matrix, dual)));
      const change = multiply(matrix, more);
      addScaled(x, 1, more);
      addScaled(dual, 1, change);
      if (isTrusted || (round > 0 && norm(change) <= REFINED * norm(dual))) return { x, dual };
    }
    if (isQr) return { x, dual };
    [factor, isQr] = [orthonormalize(matrix.map((column) => column.slice())), true];
    return solve(forX, forDual);
  };
}

/**
 * A primal-dual interior point method with Mehrotra's corrector, on the homogeneous self-dual embedding: it needs no
 * feasible start, and proves infeasibility. Its tolerances are absolute, so the program must be scaled to about 1.
 */
export function interiorPoint({ cost, matrix, bounds, coneSizes = [], isRough }: ConeProgram): ConeSolution {
  const cones = new Cones(bounds.length, coneSizes);
  const x = new Float64Array(cost.length);
  const [slack, dual] = [cones.identity.slice(), cones.identity.slice()];
  // The solution is x / tau. Kappa grows in its place if there is none.
  let [tau, kappa] = [1, 1];
  let best = { x: x.slice(), multipliers: dual.slice(), error: Infinity };
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const pressure = multiplyTransposed(matrix, dual);
    const dualResidual = combine(1, pressure, tau, cost);
    const primalResidual = combine(1, multiply(matrix, x), 1, combine(1, slack, -tau, bounds));
    const gapResidual = kappa + dot(cost, x) + dot(bounds, dual);
    const error =
      Math.max(largestMagnitude(dualResidual), largestMagnitude(primalResidual), dot(slack, dual) / tau) / tau;
    if (error < best.error)
      best = { x: x.map((value) => value / tau), multipliers: dual.map((value) => value / tau), error };
    if (norm(pressure) < -TOLERANCE * dot(bounds, dual)) return { status: 'infeasible', x: best.x, multipliers: dual };
    if (!(error > (isRough ? ACCEPTED : TOLERANCE)) || (best.error < ACCEPTED / 10 && error > 10 * best.error)) break;
    if (!cones.isInside(slack) || !cones.isInside(dual)) break;

    const scale = cones.scaling(slack, dual);
    const point = scale(dual, 1);
    const square = cones.product(point, point);
    const [scaledBounds, scaledResidual] = [scale(bounds, -1), scale(primalResidual, -1)];
    const solve = newtonSolver(
      matrix.map((column) => scale(column, -1)),
      error > 1e-2,
    );
    const perTau = solve(
      cost.map((value) => -value),
      scaledBounds,
    );
    const gap = (dot(slack, dual) + tau * kappa) / (cones.degree + 1);

    /** Towards `centring` times the present gap, less the second-order terms of an earlier step. */
    const stepFor = (centring: number, second: Float64Array, secondTau: number): Step => {
      const aim = cones.quotient(combine(1, combine(centring * gap, cones.identity, -1, square), -1, second), point);
      const aimTau = centring * gap - tau * kappa - secondTau;
      const rest = solve(
        dualResidual.map((value) => (centring - 1) * value),
        combine(centring - 1, scaledResidual, -1, aim),
      );
      const forTau = (1 - centring) * gapResidual + aimTau / tau + dot(cost, rest.x) + dot(scaledBounds, rest.dual);
      const stepTau = forTau / (kappa / tau + dot(perTau.dual, perTau.dual));
      const stepKappa = (aimTau - kappa * stepTau) / tau;
      const stepDual = combine(1, rest.dual, stepTau, perTau.dual);
      const stepSlack = combine(1, aim, -1, stepDual);
      const crowding = Math.max(
        cones.crowding(point, stepSlack),
        cones.crowding(point, stepDual),
        -stepTau / tau,
        -stepKappa / kappa,
      );
      return {
        x: combine(1, rest.x, stepTau, perTau.x),
        slack: stepSlack,
        dual: stepDual,
        tau: stepTau,
        kappa: stepKappa,
        crowding,
      };
    };
    const predicted = stepFor(0, new Float64Array(bounds.length), 0);
    const centring = (1 - 1 / Math.max(predicted.crowding, 1)) ** 3;
    const step = stepFor(centring, cones.product(predicted.slack, predicted.dual), predicted.tau * predicted.kappa);
    const length = STEP_SHARE / Math.max(step.crowding, STEP_SHARE);
    addScaled(x, length, step.x);
    addScaled(slack, length, scale(step.slack, 1));
    addScaled(dual, length, scale(step.dual, -1));
    tau += length * step.tau;
    kappa += length * step.kappa;
  }
  return { status: best.error < ACCEPTED ? 'optimal' : 'stalled', x: best.x, multipliers: best.multipliers };
}

/** Slack and dual are in the scaled space. */
interface Step {
  readonly x: Float64Array;
  readonly slack: Float64Array;
  readonly dual: Float64Array;
  readonly tau: number;
  readonly kappa: number;
  readonly crowding: number;
}
