import type { Progress } from '../../../core/progress.js';
import { LinearPhase } from '../../../filter/linear-phase.js';
import { absorbRows } from '../../../numeric/stacked-qr.js';
import {
  type Columns,
  cholesky,
  identity,
  multiply,
  solveGram,
  solveUpper,
  solveUpperTransposed,
} from '../../../numeric/triangular.js';
import { combine, dot, largestMagnitude } from '../../../numeric/vectors.js';
import { rootRaisedCosineTaps } from '../classic/shapes.js';
import { correlationPhase, lagRows, type PulseProblem, stopbandRows, workOfRound } from './cost.js';
import { FixedPart } from './fixed-part.js';

const SETTLED_STEP = 1e-10;
const MOST_ROUNDS = 3000;
const MOST_WORK = 3e9;
/** The paper's iteration may climb at first. After this many rounds, a step is halved until it goes down. */
const FREE_ROUNDS = 40;
/** Keeps a step out of directions that the cost sees only at rounding. It moves no fixed point. */
const DAMPING = 1e-8;
/** A cost of -200 dB. */
const NEGLIGIBLE_COST = 1e-20;
/** The same for the fit, whose matrix is singular where a comb's null lies in every image. */
const RIDGE = 1e-13;

export interface Relaxed {
  readonly b: Float64Array;
  readonly rounds: number;
  readonly isSettled: boolean;
}

/** Talbot and Farhang-Boroujeny, table 1: Gauss-Newton on the cost with both squared weights halved. */
function relax(problem: PulseProblem, start: Float64Array, progress: Progress): Relaxed {
  const phase = new LinearPhase(problem.taps, 'even');
  const size = phase.freeCount;
  const stopband = absorbRows(
    identity(size).map((column) => column.map((entry) => entry * DAMPING)),
    stopbandRows(problem),
  );
  const rowsAt = lagRows(problem);
  const evaluate = (x: Float64Array): { x: Float64Array; rows: Columns; cost: number } => {
    const rows = rowsAt(phase.unfold(x));
    const [errors, leakage] = [multiply(rows, x), multiply(stopband, x)];
    errors[0] -= problem.isiWeight;
    return { x, rows, cost: dot(leakage, leakage) - DAMPING ** 2 * dot(x, x) + dot(errors, errors) / 2 };
  };

  const mostRounds = Math.min(MOST_ROUNDS, Math.ceil(MOST_WORK / workOfRound(problem)));
  let point = evaluate(start.slice(0, size));
  for (let rounds = 1; rounds <= mostRounds; rounds++) {
    progress(`round ${rounds}`);
    const { x, rows, cost } = point;
    const pull = solveUpperTransposed(stopband, x).map((entry) => entry * DAMPING ** 2);
    const wanted = new Float64Array(rows[0].length).fill(problem.isiWeight, 0, 1);
    const factor = absorbRows([...stopband.map((column) => column.slice()), pull], [...rows, wanted]);
    const step = combine(0.5, solveUpper(factor, factor[size]), -0.5, x);
    const reach = largestMagnitude(step);
    let share = 1;
    point = evaluate(combine(1, x, share, step));
    while (rounds > FREE_ROUNDS && point.cost >= cost && share * reach >= SETTLED_STEP) {
      share /= 2;
      point = evaluate(combine(1, x, share, step));
    }
    if (share * reach < SETTLED_STEP || point.cost < NEGLIGIBLE_COST) {
      return { b: phase.unfold(point.x), rounds, isSettled: true };
    }
  }
  return { b: phase.unfold(point.x), rounds: mostRounds, isSettled: false };
}

/** The pulse whose cascade is nearest to a symmetric response of the high rate (equation 25). */
function fitted({ taps, fixed }: PulseProblem, target: Float64Array): Float64Array {
  const lags = correlationPhase(fixed, 0);
  const middle = lags.length >> 1;
  const gram = cholesky(taps, (row, column) => (lags[middle + column - row] ?? 0) * (row === column ? 1 + RIDGE : 1));
  const overlaps = Float64Array.from({ length: taps }, (_, k) => dot(fixed.taps, target.subarray(k * fixed.rate)));
  const b = solveGram(gram, overlaps);
  return combine(0.5, b, 0.5, b.toReversed());
}

/** The same cost on a free filter at the high rate. */
export function atHighRate(problem: PulseProblem): PulseProblem {
  const { taps, samplesPerSymbol, fixed } = problem;
  return {
    ...problem,
    taps: fixed.cascadeLength(taps),
    samplesPerSymbol: samplesPerSymbol * fixed.rate,
    fixed: new FixedPart({ rate: 1, stages: 0, delay: 1 }),
  };
}

export function designPulse(problem: PulseProblem, algorithm: 'direct' | 'two-step', progress: Progress): Relaxed {
  const free = atHighRate(problem);
  const start = rootRaisedCosineTaps(free);
  if (algorithm === 'direct') return relax(problem, fitted(problem, start), progress);
  const relaxed = relax(free, start, progress);
  return { ...relaxed, b: fitted(problem, relaxed.b) };
}
