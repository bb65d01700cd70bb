import { conjugateGradients } from '../../numeric/conjugate-gradients.js';
import { Random } from '../../numeric/random.js';
import { type Columns, cholesky, multiply, solveGram, solveUpper } from '../../numeric/triangular.js';
import { dot } from '../../numeric/vectors.js';
import { analyticCentre, levelOf } from './centre.js';
import { type IntegerProblem, isAllowed, type Point, pointAt } from './problem.js';
import { Rounding } from './rounding.js';
import { Walker } from './walk.js';

const BLOCK = 40;
/** Unknowns beyond a block that are still real, and take up its rounding error. */
const LOOK_AHEAD = 160;
const SAMPLES = 200;
/** The blocks of a round that are walked. On a longer filter, each would gain too little. */
const MOST_WALKS = 32;
/** The centre is only somewhere to aim, so a rough one will do. */
const NEWTON_STEPS = 8;
const GRADIENT_STEPS = 25;
/** Missing an exact sum by one costs this many times the square of a step of any unknown. */
const SUM_PENALTY = 1e4;

type Gram = (one: number, other: number) => number;

interface Ellipsoid {
  readonly middle: Float64Array;
  readonly gram: Gram;
  /** The slope of the distance at the middle, which is not 0 if the middle misses an exact sum. */
  readonly tilt: (index: number) => number;
}

function ellipsoidAt({ rows, real, exactSums, progress }: IntegerProblem, level: number): Ellipsoid {
  const solve = (curvature: Float64Array, pull: Float64Array): { step: Float64Array; change: Float64Array } => {
    progress('finding room to round in');
    const times = (vector: Float64Array): Float64Array => {
      const effect = rows.effectOf(vector);
      for (let row = 0; row < effect.length; row++) effect[row] *= curvature[row];
      return rows.correlate(effect);
    };
    const step = conjugateGradients(times, rows.correlate(pull), 0.01, GRADIENT_STEPS);
    return { step, change: rows.effectOf(step) };
  };
  const { offset, curvature } = analyticCentre(rows, real.length, level, solve, NEWTON_STEPS);
  const middle = offset.map((shift, index) => real[index] + shift);
  const gram = rows.gram(curvature);
  if (!exactSums.length) return { middle, gram, tilt: () => 0 };
  const penalty = SUM_PENALTY * gram(0, 0);
  const owners = Int32Array.from(real, (_, index) => exactSums.findIndex(({ weights }) => weights[index] !== 0));
  const weights = real.map((_, index) => exactSums[owners[index]]?.weights[index] ?? 0);
  const excesses = exactSums.map((sum) => dot(sum.weights, middle) - sum.total);
  return {
    middle,
    gram: (one, other) =>
      gram(one, other) + (owners[one] === owners[other] ? penalty * weights[one] * weights[other] : 0),
    tilt: (index) => penalty * weights[index] * (excesses[owners[index]] ?? 0),
  };
}

/** Rounds block by block from the last, each in the metric that is left once the unknowns before it have adapted. */
function roundInBlocks(
  { alphabet, progress }: IntegerProblem,
  { middle, gram, tilt }: Ellipsoid,
  random: Random,
): Float64Array {
  const values = middle.slice();
  for (let end = values.length; end > 0; end -= BLOCK) {
    progress(`${end} integers to go`);
    const start = Math.max(0, end - BLOCK);
    const first = Math.max(0, start - LOOK_AHEAD);
    const ahead = start - first;
    const factor = cholesky(end - first, (i, j) => gram(first + i, first + j));
    const slope = new Float64Array(end - first).map((_, i) => {
      let sum = tilt(first + i);
      for (let j = first; j < values.length; j++) sum += gram(first + i, j) * (values[j] - middle[j]);
      return sum;
    });
    for (const [i, step] of solveGram(factor, slope).entries()) values[first + i] -= step;

    const target = values.slice(start, end);
    const blockColumns = factor.slice(ahead);
    const rounding = new Rounding(
      blockColumns.map((column) => column.slice(ahead)),
      target,
      alphabet,
    );
    let [chosen, least]: [Float64Array, number] = [target.map((value) => alphabet.nearest(value)), Infinity];
    rounding.sample(SAMPLES, random, (coordinates, distance) => {
      const integers = distance < least ? rounding.integersAt(coordinates) : undefined;
      if (integers?.every((integer) => alphabet.has(integer))) [chosen, least] = [integers, distance];
    });
    values.set(chosen, start);
    const push = multiply(
      blockColumns,
      chosen.map((integer, i) => integer - target[i]),
    ).subarray(0, ahead);
    for (const [i, step] of solveUpper(factor, push).entries()) values[first + i] -= step;
  }
  return values;
}

/** Short vectors that change only one block. */
function directionsIn({ alphabet }: IntegerProblem, gram: Gram, integers: Float64Array, start: number): Columns {
  const block = integers.slice(start, start + BLOCK);
  const { basis } = new Rounding(
    cholesky(block.length, (i, j) => gram(start + i, start + j)),
    block,
    alphabet,
  );
  return basis.map((vector) => {
    const whole = new Float64Array(integers.length);
    whole.set(vector, start);
    return whole;
  });
}

/** For more unknowns than a lattice can be reduced in. No matrix is formed that is larger than a window of them. */
export function searchBlocks(problem: IntegerProblem): Point[] {
  const { rows, real, effort, progress } = problem;
  const random = new Random(1);
  const walker = new Walker(problem);
  const found: Point[] = [];
  let best = pointAt(problem, problem.start);
  for (let round = 0; round < effort && best.error > problem.enough; round++) {
    const ellipsoid = ellipsoidAt(problem, levelOf(rows, best.error, round));
    const rounded = roundInBlocks(problem, ellipsoid, random);
    let point = isAllowed(problem, rounded) ? pointAt(problem, rounded) : best;
    const walks = Math.min(MOST_WALKS, Math.ceil(real.length / BLOCK));
    for (let walk = 0; walk < walks && point.error > problem.enough; walk++) {
      progress(`round ${round + 1} of ${effort}, block ${walk + 1} of ${walks}`);
      const vectors = directionsIn(problem, ellipsoid.gram, point.integers, Math.floor((walk * real.length) / walks));
      point = walker.walk(point, { vectors, effects: vectors.map((vector) => rows.effectOf(vector)) });
    }
    found.push(point);
    if (point.error < best.error) best = point;
  }
  return found;
}
