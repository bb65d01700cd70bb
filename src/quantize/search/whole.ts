import { gramFactor } from '../../numeric/gram.js';
import { Random } from '../../numeric/random.js';
import {
  type Columns,
  identity,
  multiply,
  multiplyTransposed,
  orthonormalize,
  solveGram,
  solveUpper,
} from '../../numeric/triangular.js';
import { addScaled, dot, largestMagnitude } from '../../numeric/vectors.js';
import { analyticCentre, levelOf } from './centre.js';
import { type ExactSum, type IntegerProblem, isAllowed, type Point, pointAt } from './problem.js';
import { Rounding } from './rounding.js';
import { Walker } from './walk.js';

const ROUNDS = 4;
const SAMPLES = 2000;
/** The best roundings of a round, from each of which a walk starts. */
const STARTS = 8;
/** Missing an exact sum by one costs this many times as much as a step of any unknown. */
const SUM_PENALTY = 1000;

/** The region of good real solutions, as the vectors x for which |metric (x - middle)| is small. */
interface Ellipsoid {
  readonly middle: Float64Array;
  readonly metric: Columns;
}

/** Works on orthonormal columns: the rows' own Gram matrix would square a condition of up to one over the error. */
function ellipsoidsOf({ rows, real }: IntegerProblem): (level: number) => Ellipsoid {
  const columns = identity(real.length).map((unit) => rows.effectOf(unit));
  const factor = orthonormalize(columns);
  return (level) => {
    let hessian: Columns = [];
    const { offset } = analyticCentre(rows, real.length, level, (curvature, pull) => {
      hessian = gramFactor(columns, curvature.map(Math.sqrt));
      const step = solveGram(hessian, multiplyTransposed(columns, pull));
      return { step, change: multiply(columns, step) };
    });
    const middle = solveUpper(factor, offset).map((shift, index) => real[index] + shift);
    return { middle, metric: factor.map((column) => multiply(hessian, column)) };
  };
}

/** The slice of an ellipsoid on which the sums are exact. */
function withExactSums(free: Ellipsoid, exactSums: readonly ExactSum[]): Ellipsoid {
  const penalty = SUM_PENALTY * largestMagnitude(free.metric.map(largestMagnitude));
  const middle = free.middle.slice();
  let { metric } = free;
  for (const { weights, total } of exactSums) {
    const cheapest = solveGram(metric, weights);
    addScaled(middle, (total - dot(weights, middle)) / dot(weights, cheapest), cheapest);
    metric = orthonormalize(metric.map((column, index) => Float64Array.of(...column, penalty * weights[index])));
  }
  return { middle, metric };
}

/** The roundings with the least error. Most are dropped at one of the rows that dropped others. */
function bestRoundings(
  problem: IntegerProblem,
  rounding: Rounding,
  effects: Columns,
  random: Random,
  walker: Walker,
): Point[] {
  const { slack } = problem.rows;
  const { residual } = pointAt(problem, rounding.origin);
  const suspects: { row: number; effect: Float64Array }[] = [];
  const best: Point[] = [];
  rounding.sample(SAMPLES, random, (coordinates) => {
    const limit = best.length < STARTS ? Infinity : best[STARTS - 1].error;
    if (suspects.some(({ row, effect }) => Math.abs(residual[row] + dot(effect, coordinates)) - slack[row] >= limit))
      return;
    const integers = rounding.integersAt(coordinates);
    const isKnown =
      walker.hasSeen(integers) ||
      best.some((point) => point.integers.every((value, index) => value === integers[index]));
    if (isKnown || !isAllowed(problem, integers)) return;
    const point = pointAt(problem, integers);
    const row = point.residual.findIndex((value, index) => Math.abs(value) - slack[index] >= point.error);
    if (row >= 0) suspects.push({ row, effect: Float64Array.from(effects, (effect) => effect[row]) });
    best.push(point);
    best.sort((one, other) => one.error - other.error).splice(STARTS);
  });
  return best;
}

/**
 * Searches all unknowns together, after the outline of Brisebarre, Filip and Hanrot (IEEE Trans. Signal Processing
 * 66, 2018): reduce the lattice, round by nearest planes, and explore the neighbourhood. Returns what it found.
 */
export function searchWhole(problem: IntegerProblem): Point[] {
  const { rows, alphabet, exactSums, effort, progress } = problem;
  const ellipsoidAt = ellipsoidsOf(problem);
  const random = new Random(1);
  const walker = new Walker(problem);
  const found: Point[] = [];
  let best = pointAt(problem, problem.start);
  let basis: Columns | undefined;
  for (let round = 0; round < ROUNDS * effort && best.error > problem.enough; round++) {
    progress(`round ${round + 1} of ${ROUNDS * effort}`);
    const { middle, metric } = withExactSums(ellipsoidAt(levelOf(rows, best.error, round)), exactSums);
    const rounding = new Rounding(metric, middle, alphabet, basis);
    basis = rounding.basis;
    const directions = { vectors: basis, effects: basis.map((vector) => rows.effectOf(vector)) };
    for (const start of [...bestRoundings(problem, rounding, directions.effects, random, walker), best]) {
      const point = walker.walk(start, directions);
      found.push(point);
      if (point.error < best.error) best = point;
      if (best.error <= problem.enough) break;
    }
  }
  return found;
}
