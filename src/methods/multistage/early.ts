import { attemptBands } from '../../approximation/remez/attempt.js';
import type { Progress } from '../../core/progress.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { crowdedMesh } from '../../filter/mask.js';
import { amplitudeOf } from '../../filter/response.js';
import { type Inequality, solveConvex } from '../../numeric/cone/solve.js';
import { dot } from '../../numeric/vectors.js';
import type { Fitted } from './stage.js';
import { expectedGain, guardedEdge, type Target } from './target.js';
import type { Upstream } from './upstream.js';

/** The least gain in the passband after any stage. */
export const MOST_DROOP = 0.5;
/** The program's cost grows as the cube of the coefficients. Beyond this many, a plain lowpass filter stands in. */
export const MOST_PROGRAMMED = 64;
/** Limits on the gain count this much more than aliases do, so that the spare margin goes to the aliases. */
const GAIN_WEIGHT = 10;
const MOST_ROUNDS = 12;
/** The program starts from every this many of its limits. */
const FIRST_STRIDE = 5;

/** |weight A(frequency)| <= homeWeight A(home) + allowance, in cycles per sample. */
interface Limit {
  readonly frequency: number;
  readonly weight: number;
  readonly home: number;
  readonly homeWeight: number;
  readonly allowance: number;
}

/**
 * An early stage guards against aliasing alone. Each frequency that it is the last to separate from its alias must lie
 * the full attenuation below that alias's own gain, since the droop will be lifted again. The limits come in runs.
 */
function limitsOf(target: Target, upstream: Upstream, rate: number, taps: number): Limit[][] {
  const { passEdge, innerGain } = target;
  const inputRate = upstream.rate;
  const leak = target.leak / (1 + target.ripple);
  const meshOf = (from: number, to: number, least: number): number[] => {
    const steps = FIRST_STRIDE * Math.ceil((least + (24 * taps * (to - from)) / inputRate) / FIRST_STRIDE);
    return crowdedMesh({ from, to }, 0, steps);
  };
  const reach = guardedEdge(target);
  const homes = [meshOf(0, passEdge, 12), ...(reach > passEdge ? [meshOf(passEdge, reach, 8)] : [])];
  const homeGains = homes.map((mesh) => mesh.map((home) => upstream.gain(home)));
  const runs: Limit[][] = [];
  for (let zone = 1; zone < rate; zone++) {
    const centre = (Math.ceil(zone / 2) * inputRate) / rate;
    for (const [part, mesh] of homes.entries()) {
      runs.push(
        mesh.map((home, k) => {
          const image = zone % 2 ? centre - home : centre + home;
          return {
            frequency: image / inputRate,
            weight: (upstream.strongest(image) * expectedGain(target, home)) / leak,
            home: home / inputRate,
            homeWeight: homeGains[part][k],
            allowance: 0,
          };
        }),
      );
    }
  }
  const steps = FIRST_STRIDE * (taps + 4);
  const ceiling = Array.from({ length: steps + 1 }, (_, k) => {
    const frequency = k / (2 * steps);
    const weight = (GAIN_WEIGHT * Math.max(upstream.strongest(frequency * inputRate), 0.25)) / innerGain;
    return { frequency, weight, home: 0, homeWeight: 0, allowance: GAIN_WEIGHT };
  });
  const droop = homes[0].map((home, k) => ({
    frequency: 0,
    weight: 0,
    home: home / inputRate,
    homeWeight: (GAIN_WEIGHT * homeGains[0][k]) / MOST_DROOP,
    allowance: -GAIN_WEIGHT,
  }));
  return [...runs, ceiling, droop];
}

/** By how much the taps exceed each limit, on the side of each sign. */
function excessesOf(b: Float64Array, run: readonly Limit[]): { excess: number; sign: number }[] {
  const amplitude = amplitudeOf(b, 'even');
  return run.map(({ frequency, weight, home, homeWeight, allowance }) => {
    const value = weight * amplitude.at(frequency);
    return { excess: Math.abs(value) - homeWeight * amplitude.at(home) - allowance, sign: value < 0 ? -1 : 1 };
  });
}

/** Minimises the largest excess by a linear program, which the broken limits join round by round. */
function byProgram(runs: readonly Limit[][], phase: LinearPhase): Fitted {
  // A gain of 1 at DC fixes the innermost tap, whose place among the unknowns goes to the excess.
  const last = phase.freeCount - 1;
  const atHome = new Float64Array(last + 1);
  const inequalityOf = ({ frequency, weight, home, homeWeight, allowance }: Limit, sign: number): Inequality => {
    const row = new Float64Array(last + 1);
    phase.basisAt(frequency, row, sign * weight);
    phase.basisAt(home, atHome, homeWeight);
    const innermost = row[last] - atHome[last];
    for (let k = 0; k < last; k++) row[k] -= atHome[k] + innermost;
    row[last] = -1;
    return { row, bound: allowance - innermost / 2, unit: 1 };
  };
  const inequalities = runs.flatMap((run, index) => {
    const stride = index < runs.length - 2 ? (run.length - 1) / Math.ceil(run.length / 15) : FIRST_STRIDE;
    const first = run.filter((_, k) => k % Math.round(stride) === 0);
    return first.flatMap((limit) => (limit.weight ? [1, -1] : [1]).map((sign) => inequalityOf(limit, sign)));
  });
  const cost = new Float64Array(last + 1).fill(1, last);
  let x: Float64Array = new Float64Array(last + 1).fill(1 / phase.taps, 0, last);
  let fitted: Fitted = { b: x, error: Number.NaN };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const solution = solveConvex({ cost, inequalities, start: x });
    x = solution.x;
    if (!x.every(Number.isFinite)) break;
    const level = dot(cost, x);
    const b = phase.unfold(x.with(last, 0.5 - x.reduce((sum, tap, k) => (k < last ? sum + tap : sum), 0)));
    let worst = Number.NEGATIVE_INFINITY;
    for (const run of runs) {
      const found = excessesOf(b, run);
      for (const [k, { excess, sign }] of found.entries()) {
        worst = Math.max(worst, excess);
        if (excess > level && !(excess < found[k - 1]?.excess) && !(excess < found[k + 1]?.excess))
          inequalities.push(inequalityOf(run[k], sign));
      }
    }
    fitted = { b, error: 1 + worst };
    // The first solve, from afar, may be too coarse to trust a near miss.
    if (level > (round ? 0 : 1) && solution.status === 'optimal') return { b, error: 1 + level };
    if (worst <= 0 && worst - level < 0.2) break;
  }
  return fitted;
}

/** One stopband from the first image up, under a passband that only has to stay within the droop. */
function byExchange(target: Target, inputRate: number, rate: number, phase: LinearPhase, progress: Progress): Fitted {
  const bands = [
    { from: 0, to: target.passEdge / inputRate, gain: 1, weight: 25 },
    { from: 1 / rate - guardedEdge(target) / inputRate, to: 0.5, gain: 0, weight: 1.3 / target.leak },
  ];
  const { b, weightedError } = attemptBands(
    { bands, symmetry: 'even', algorithm: 'barycentric', progress },
    bands,
    phase,
  );
  const sum = b.reduce((total, tap) => total + tap);
  return { b: b.map((tap) => tap / sum), error: weightedError };
}

/** An even length is never worse than the odd one below it: it can be that filter with one more zero at Nyquist. */
export function fitEarly(target: Target, upstream: Upstream, rate: number, count: number, progress: Progress): Fitted {
  const phase = new LinearPhase(2 * count, 'even');
  if (count > MOST_PROGRAMMED) return byExchange(target, upstream.rate, rate, phase, progress);
  return byProgram(limitsOf(target, upstream, rate, phase.taps), phase);
}
