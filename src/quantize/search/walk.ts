import { Random } from '../../numeric/random.js';
import type { Columns } from '../../numeric/triangular.js';
import { addScaled, dot } from '../../numeric/vectors.js';
import { type IntegerProblem, isAllowed, type Point } from './problem.js';

const MOST_MOVES = 40;
/** A walk may climb to this many times the least error that it has met. */
const UPHILL = 1.12;
/** The highest peaks of the error, on which every move is tried first. They rule out nearly all. */
const SCREENING_PEAKS = 32;

/** The directions in which a walk may step, and the effect of each on the rows. */
export interface Directions {
  readonly vectors: Columns;
  readonly effects: Columns;
}

/** So many times one direction. */
interface Step {
  readonly direction: number;
  readonly times: number;
}

/** The rows of the highest local maxima of the error, highest first. */
function highestPeaks(residual: Float64Array, slack: Float64Array): number[] {
  const rows: number[] = [];
  const sizes: number[] = [];
  let floor = -Infinity;
  for (let row = 0, before = floor, here = Math.abs(residual[0]) - slack[0]; row < residual.length; row++) {
    const after = row + 1 < residual.length ? Math.abs(residual[row + 1]) - slack[row + 1] : -Infinity;
    if (here > floor && here >= before && here > after) {
      let place = Math.min(rows.length, SCREENING_PEAKS - 1);
      for (; place > 0 && sizes[place - 1] < here; place--) {
        rows[place] = rows[place - 1];
        sizes[place] = sizes[place - 1];
      }
      rows[place] = row;
      sizes[place] = here;
      if (rows.length === SCREENING_PEAKS) floor = sizes[SCREENING_PEAKS - 1];
    }
    before = here;
    here = after;
  }
  return rows;
}

/** The largest error after two steps, or the first peak that reaches the limit. */
function worstRow(
  residual: Float64Array,
  slack: Float64Array,
  oneTimes: number,
  one: Float64Array,
  otherTimes: number,
  other: Float64Array,
  limit: number,
): { row: number; error: number } {
  let error = 0;
  let worst = 0;
  for (let row = 0; row < residual.length; row++) {
    const size = Math.abs(residual[row] + oneTimes * one[row] + otherTimes * other[row]) - slack[row];
    if (size > error) {
      error = size;
      worst = row;
    } else if (error >= limit) break;
  }
  return { row: worst, error };
}

function afterSteps(from: Float64Array, steps: readonly Step[], changes: Columns): Float64Array {
  const to = from.slice();
  for (const { direction, times } of steps) addScaled(to, times, changes[direction]);
  return to;
}

/** A tabu search: it moves by one or two steps to the best point that no walk has seen, even uphill. */
export class Walker {
  private readonly seen = new Set<number>();
  private readonly hashWeights: Float64Array;

  constructor(private readonly problem: IntegerProblem) {
    const random = new Random(1);
    this.hashWeights = problem.real.map(() => random.integer() >>> 4);
  }

  private hash(integers: Float64Array): number {
    return dot(
      this.hashWeights,
      integers.map((integer, index) => integer - this.problem.start[index]),
    );
  }

  hasSeen(integers: Float64Array): boolean {
    return this.seen.has(this.hash(integers));
  }

  /** Returns the best point met. */
  walk(start: Point, directions: Directions): Point {
    const hashes = directions.vectors.map((vector) => dot(this.hashWeights, vector));
    let best = start;
    let here: Point | undefined = start;
    for (let move = 0; here && move < MOST_MOVES; move++) {
      this.seen.add(this.hash(here.integers));
      here = this.bestMove(here, directions, hashes, UPHILL * best.error);
      if (here && here.error < best.error) best = here;
    }
    return best;
  }

  /** Standing still, and each direction both ways. With few terms, a direction is one unknown and steps vary. */
  private stepsFrom(integers: Float64Array, vectors: Columns): Step[] {
    const { alphabet } = this.problem;
    const steps = [{ direction: 0, times: 0 }];
    for (const [direction, vector] of vectors.entries()) {
      const value = alphabet.terms === undefined ? undefined : integers[vector.indexOf(1)];
      for (const way of [1, -1])
        steps.push({ direction, times: value === undefined ? way : alphabet.beside(value, way) - value });
    }
    return steps;
  }

  private bestMove(
    { integers, residual }: Point,
    { vectors, effects }: Directions,
    hashes: number[],
    highest: number,
  ): Point | undefined {
    const { slack } = this.problem.rows;
    const steps = this.stepsFrom(integers, vectors);
    const peaks = highestPeaks(residual, slack);
    const count = peaks.length;
    const atPeaks = new Float64Array(steps.length * count);
    for (const [index, { direction, times }] of steps.entries()) {
      for (let peak = 0; peak < count; peak++) atPeaks[index * count + peak] = times * effects[direction][peaks[peak]];
    }
    const peakSlack = Float64Array.from(peaks, (row) => slack[row]);
    const afterFirst = new Float64Array(count);
    const hash = this.hash(integers);
    // Rows that have ruled out a move are likely to rule out the next.
    const suspects: number[] = [];
    let best: { integers: Float64Array; steps: Step[] } | undefined;
    let limit = highest;

    const tryPair = (first: Step, second: Step): void => {
      const [one, other] = [effects[first.direction], effects[second.direction]];
      for (let k = suspects.length - 1; k >= 0; k--) {
        const row = suspects[k];
        if (Math.abs(residual[row] + first.times * one[row] + second.times * other[row]) - slack[row] >= limit) return;
      }
      if (this.seen.has(hash + first.times * hashes[first.direction] + second.times * hashes[second.direction])) return;
      const { row, error } = worstRow(residual, slack, first.times, one, second.times, other, limit);
      suspects.push(row);
      if (error >= limit) return;
      const moved = afterSteps(integers, [first, second], vectors);
      if (isAllowed(this.problem, moved)) [best, limit] = [{ integers: moved, steps: [first, second] }, error];
    };

    for (let first = 0; first < steps.length; first++) {
      for (let peak = 0; peak < count; peak++) afterFirst[peak] = residual[peaks[peak]] + atPeaks[first * count + peak];
      for (let second = first + 1, base = second * count; second < steps.length; second++, base += count) {
        let peak = 0;
        while (peak < count && Math.abs(afterFirst[peak] + atPeaks[base + peak]) - peakSlack[peak] < limit) peak++;
        if (peak === count) tryPair(steps[first], steps[second]);
      }
    }
    return best && { integers: best.integers, residual: afterSteps(residual, best.steps, effects), error: limit };
  }
}
