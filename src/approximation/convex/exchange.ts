import { SolverError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { crowdedMesh, extremaOver, type Stretch } from '../../filter/mask.js';
import { type ConvexProgram, type Inequality, solveConvex } from '../../numeric/cone/solve.js';
import { dot } from '../../numeric/vectors.js';

/** Points for each tap and unit of frequency that the program always holds. */
const HELD_DENSITY = 4;
const TOLERANCE = 1e-6;
const MOST_ROUNDS = 60;
/** Dropping slack points can cycle where the optimum is not unique, so it ends after this many rounds. */
const DROPPING_ROUNDS = 6;
const DROPPED_SLACK = 30;
/** With more unknowns than this, solves are rough while a violation is above the share that follows. */
const ROUGH_FROM = 100;
const ROUGH_ABOVE = 0.1;

/** row(f) . x <= bound(f), at every frequency of an interval. Both may depend on `x`, as a tangent does. */
export interface Family extends Stretch {
  /** Fills `row`, and returns the bound. */
  rowAt(frequency: number, row: Float64Array, x: Float64Array): number;
  /** The size of a gross violation. */
  unit(x: Float64Array): number;
  /** If given, the rows are solved in a unit as large as the deepest dip of such families, which starts at this. */
  readonly firstDip?: number;
}

export interface SemiInfiniteProgram extends Omit<ConvexProgram, 'inequalities' | 'cost'> {
  /** A function is called afresh in each round. */
  readonly cost: Float64Array | (() => Float64Array);
  /** Told of each new x before any row is made from it. Returns whether the cost has changed enough to go on. */
  moveTo?(x: Float64Array): boolean;
  readonly families: readonly Family[];
  readonly inequalities?: readonly Inequality[];
  /** The length of a filter whose response turns as often as the rows do. */
  readonly taps: number;
  /** What rounding alone does to a row. */
  noise(x: Float64Array): number;
  /** Ends the exchange early, as when only the optimum's sign is wanted. `violation` is in units. */
  isSettled?(x: Float64Array, violation: number): boolean;
  readonly progress: Progress;
}

export interface ExchangeResult {
  /** Optimal on finitely many frequencies, so its cost is a lower bound. */
  readonly x: Float64Array;
  /** The worst at any frequency, in units. */
  readonly violation: number;
  readonly rounds: number;
  /** For each family, the sum of its multipliers: how much it holds the cost up. */
  readonly pressures: readonly number[];
}

/** The least slack of a family, and the frequencies that would mend its violations. */
function violationsOf(
  family: Family,
  slackAt: (frequency: number) => number,
  taps: number,
): { least: number; points: number[] } {
  const { x, y } = extremaOver(family, taps, slackAt);
  const points = x.flatMap((frequency, k) => {
    if (!(y[k] < 0) || y[k] > y[k - 1] || y[k] > y[k + 1]) return [];
    if (k === 0 || k === x.length - 1) return [frequency];
    // A curve that touches its bound is pinned by a point halfway to each side of the stretch that crosses it.
    const probe = Math.min(frequency - x[k - 1], x[k + 1] - frequency) / 8;
    const rise = (slackAt(frequency - probe) + slackAt(frequency + probe)) / 2 - y[k];
    const reach = probe * Math.min(4, Math.sqrt(-y[k] / Math.max(rise, Number.MIN_VALUE)) / 2);
    return [frequency - reach, frequency, frequency + reach];
  });
  return { least: y.reduce((least, slack) => Math.min(least, slack)), points };
}

/**
 * Minimises under constraints that hold at every frequency, by solving on a few and adding those where the answer
 * breaks one. Returns nothing if even those few admit no solution, which proves that there is none.
 */
export function exchangeOverFrequency(program: SemiInfiniteProgram): ExchangeResult | undefined {
  const { families, inequalities = [], taps, progress } = program;
  const held = families.map((family) => crowdedMesh(family, HELD_DENSITY * taps, 8));
  const added: number[][] = families.map(() => []);
  let x = program.start;
  let isRough = !program.isSettled && x.length > ROUGH_FROM;
  let dip = Math.max(0, ...families.map(({ firstDip = 0 }) => firstDip));
  for (let rounds = 1; rounds <= MOST_ROUNDS; rounds++) {
    progress(`${taps} taps, exchange ${rounds}`);
    const units = families.map((family) => Math.max(family.unit(x), family.firstDip ? dip : 0));
    // Where an equation pins a row to its bound, rounding alone would make the program infeasible.
    const allowance = program.noise(x) / 2;
    const sampled = families.flatMap((family, index) =>
      [...held[index], ...added[index]].map((frequency) => {
        const row = new Float64Array(x.length);
        return { row, bound: family.rowAt(frequency, row, x) + allowance, unit: units[index], index };
      }),
    );
    const cost = typeof program.cost === 'function' ? program.cost() : program.cost;
    const solution = solveConvex({ ...program, cost, isRough, inequalities: [...sampled, ...inequalities], start: x });
    if (solution.status === 'infeasible') return undefined;
    // A solve that stalls where it began would do so again.
    const isStuck = solution.status === 'stalled' && solution.x.every((value, k) => value === x[k]);
    x = solution.x;
    if (isStuck || !x.every(Number.isFinite)) break;
    const isMoving = program.moveTo?.(x);

    const row = new Float64Array(x.length);
    const slacks = families.map((family) => (frequency: number) => family.rowAt(frequency, row, x) - dot(row, x));
    const found = families.map((family, index) => ({
      ...violationsOf(family, slacks[index], taps),
      unit: family.unit(x),
    }));
    const noise = program.noise(x);
    const violation = found.reduce((worst, { least, unit }) => Math.max(worst, (-least - noise) / unit), 0);
    // A solve in units far too large was too coarse. It, or one that stalled, still leaves the next better scaled.
    const isTrusted = solution.status === 'optimal' && found.every(({ unit }, index) => units[index] <= 10 * unit);
    const isDone = isTrusted && !isRough && !isMoving && violation < TOLERANCE;
    if (isDone || (solution.status === 'optimal' && program.isSettled?.(x, violation))) {
      const pressures = families.map(() => 0);
      for (const [k, { index }] of sampled.entries()) pressures[index] += solution.multipliers[k];
      return { x, violation, rounds, pressures };
    }
    isRough &&= violation > ROUGH_ABOVE && rounds < DROPPING_ROUNDS;
    dip = found.reduce(
      (deepest, { least }, index) => (families[index].firstDip ? Math.max(deepest, -least) : deepest),
      0,
    );
    for (const [index, { points, unit }] of found.entries()) {
      const isKept = (frequency: number): boolean =>
        rounds > DROPPING_ROUNDS || slacks[index](frequency) < DROPPED_SLACK * violation * unit;
      added[index] = [...new Set([...added[index].filter(isKept), ...points])];
    }
  }
  throw new SolverError(
    `the exchange over frequency did not converge at ${taps} taps; use fewer taps, or looser limits`,
  );
}
