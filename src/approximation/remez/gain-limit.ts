import { gapsBetween, type WeightedBand } from '../../filter/bands.js';
import type { LinearPhase } from '../../filter/linear-phase.js';
import { type Attempt, attemptBands } from './attempt.js';
import { certify } from './certificate.js';
import { type MinimaxProblem, roundingLevel } from './problem.js';

/** Aim this far under the limit, and settle within half of that, so that the taps themselves keep to it. */
const HEADROOM = 1e-5;
const MOST_STEPS = 60;
/** With no free optimum to start from, guess an error this far above rounding, where the gaps are still tame. */
const BLIND_START = 1e7;
/** The weight changes by at most this factor in a step, so that the last reference is still a fair start. */
const LONGEST_STRIDE = Math.log(100);

/** The bands, and a band of gain 0 in each gap. It stays clear of its neighbours, whose gain differs from its own. */
function withGuards(bands: readonly WeightedBand[], taps: number, weight: number): WeightedBand[] {
  const guards = gapsBetween(bands).map(({ from, to }) => {
    const inset = Math.min(1e-3 * (to - from), 0.01 / taps);
    const opensAxis = from === 0 && bands[0].from > 0;
    const closesAxis = to === 0.5 && bands[bands.length - 1].to < 0.5;
    return { from: opensAxis ? from : from + inset, to: closesAxis ? to : to - inset, gain: 0, weight };
  });
  return [...bands, ...guards].sort((one, other) => one.from - other.from);
}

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
  for (let step = 0, failures = 0; step < MOST_STEPS && failures < 4; step++) {
    const guarded = withGuards(bands, phase.taps, Math.exp(weight));
    const attempt = attemptBands(problem, guarded, phase, last?.optimal ? last.reference : undefined);
    iterations += attempt.iterations;
    last = attempt;
    const excess = Math.log(attempt.weightedError / aim) - weight;
    if (excess < HEADROOM && !(best && best.weightedError < attempt.weightedError)) best = attempt;
    if (attempt.optimal) {
      if (Math.abs(excess) < HEADROOM / 2 || (excess < 0 && attempt.weightedError < rounding)) break;
      probes.push({ weight, excess });
      weight = Math.max(nextWeight(probes), Math.log(rounding / aim / 2));
    } else {
      // Light guards let the gaps grow until the exchange loses its digits, so back off towards heavier ones.
      failures++;
      const heavier = Math.min(...probes.map((probe) => probe.weight).filter((other) => other > weight));
      weight = Number.isFinite(heavier) ? (weight + heavier) / 2 : weight + LONGEST_STRIDE;
    }
    if (!Number.isFinite(weight)) break;
  }
  const { b, reference } = best ?? last ?? free;
  return { ...certify(b, phase.symmetry, bands, maxGain), b, reference, iterations };
}
