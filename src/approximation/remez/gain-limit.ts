import type { LinearPhase } from '../../filter/linear-phase.js';
import { type Attempt, attemptBands } from './attempt.js';
import { certify } from './certificate.js';
import { guardedStart, withGuards } from './guards.js';
import { type MinimaxProblem, roundingLevel } from './problem.js';

/** Aim this far under the limit, and settle within half of that, so that the taps themselves keep to it. */
const HEADROOM = 1e-5;
const MOST_STEPS = 60;
const MOST_FAILURES = 8;
/** With no free optimum to start from, guess an error this far above rounding, where the gaps are still tame. */
const BLIND_START = 1e7;
const LONGEST_STRIDE = Math.log(100);
/** After a step of the weight no longer than this, the last reference is the better start. */
const WARM_STRIDE = Math.log(3);

/** One guard weight, and by how much the error over it exceeds the aim: both as logarithms. */
interface Probe {
  readonly weight: number;
  readonly excess: number;
}

/** The excess falls with the weight at a slope between -1 and 0. A secant step, kept within the known bracket. */
function nextWeight(probes: readonly Probe[]): number {
  const { weight, excess } = probes[probes.length - 1];
  const before = probes.at(-2);
  const slope = before ? (before.excess - excess) / (weight - before.weight) : 1;
  const step = excess / (slope > 0 ? Math.min(slope, 1) : 0.1);
  const next = weight + Math.sign(step) * Math.min(Math.abs(step), Math.max(LONGEST_STRIDE, Math.abs(excess)));
  const low = Math.max(...probes.filter((probe) => probe.excess > 0).map((probe) => probe.weight));
  const high = Math.min(...probes.filter((probe) => probe.excess < 0).map((probe) => probe.weight));
  return next > low && next < high ? next : (low + high) / 2;
}

/**
 * The best filter whose gain between the bands is at most `maxGain`. Each gap becomes a band of gain 0, and its
 * weight is sought at which the largest error stands for exactly that gain.
 */
export function attemptWithinLimit(
  problem: MinimaxProblem,
  maxGain: number,
  phase: LinearPhase,
  free: Attempt,
): Attempt {
  const { bands } = problem;
  const aim = maxGain * (1 - HEADROOM);
  const rounding = roundingLevel(bands);
  const probes: Probe[] = [];
  let weight = Math.log(Math.max(free.lowerBound, rounding * (free.optimal ? 1 : BLIND_START)) / aim);
  let iterations = free.iterations;
  let last: Attempt | undefined;
  let best: Attempt | undefined;
  for (let step = 0, failures = 0; step < MOST_STEPS && failures < MOST_FAILURES; step++) {
    const guarded = withGuards(bands, phase.taps, Math.exp(weight));
    const isNear = Math.abs(weight - (probes.at(-1)?.weight ?? 0)) < WARM_STRIDE;
    const start = last?.optimal && isNear ? last.reference : guardedStart(bands, phase, Math.exp(weight));
    const attempt = attemptBands(problem, guarded, phase, start);
    iterations += attempt.iterations;
    last = attempt;
    const excess = Math.log(attempt.weightedError / aim) - weight;
    if (excess < HEADROOM && !(best && best.weightedError < attempt.weightedError)) best = attempt;
    if (attempt.optimal && (Math.abs(excess) < HEADROOM / 2 || (excess < 0 && attempt.weightedError < rounding))) break;
    if (!attempt.optimal) failures++;
    if (attempt.lowerBound > 0) {
      // Heavy guards leave the optimum far from unique, and the exchange may not settle. Its bound still shows the way.
      probes.push({ weight, excess: attempt.optimal ? excess : Math.log(attempt.lowerBound / aim) - weight });
      const next = Math.max(nextWeight(probes), Math.log(rounding / aim / 2));
      if (next === weight) break;
      weight = next;
    } else {
      // Light guards let the gaps grow until the exchange loses its digits, so back off towards heavier ones.
      const heavier = Math.min(...probes.map((probe) => probe.weight).filter((other) => other > weight));
      weight = Number.isFinite(heavier) ? (weight + heavier) / 2 : weight + LONGEST_STRIDE;
    }
    if (!Number.isFinite(weight)) break;
  }
  const { b, reference } = best ?? last ?? free;
  return { ...certify(b, phase.symmetry, bands, maxGain), b, reference, iterations };
}
