import { estimateLength, type LengthEstimate } from '../../approximation/remez/estimate.js';
import { type Interval, valueAt } from '../../filter/bands.js';
import { isSameFrequency } from '../../spec/reader.js';
import { requiredWeight } from '../../verify/bands.js';
import { type ChainSpec, EDGE_ROUNDING } from './read.js';

/** No gain from the high end through any number of stages exceeds this. */
export const MOST_INNER_GAIN = 1.15;
/** The share of each tolerance that a plan uses. The rest covers what its meshes miss. */
const MARGIN = 0.99;
/** Looser requirements than these would not keep the inner gain. */
const MOST_RIPPLE = 0.09;
const MOST_LEAK = 0.1;

/**
 * What a chain must do, seen as a decimator. Throughout the planner, frequencies and rates are in units of the *low*
 * rate, so a stage's input rate is the factor that is still to go.
 */
export interface Target {
  readonly factor: number;
  readonly passEdge: number;
  readonly stopEdge: number;
  readonly transitionAliasing: boolean;
  /** The deviations allowed in the passband and in the stopband. */
  readonly ripple: number;
  readonly leak: number;
  /** For images of the passband, which no later stage can lower, and so are never asked for more than the spec. */
  readonly imageLeak: number;
  /** Ceilings on the gain at a stage's output, and on the chain's outside its bands. */
  readonly innerGain: number;
  readonly transitionGain: number;
}

/** The spec's own limits. */
export function targetOf({ factor, passband, stopband, transitionAliasing }: ChainSpec): Target {
  const [ripple, leak] = [passband, stopband].map((band) => 1 / valueAt(requiredWeight(band), band.from));
  const passEdge = passband.to * factor;
  const stated = isSameFrequency(0.5, stopband.from * factor) ? 0.5 : stopband.from * factor;
  // Under the waiver, a stopband that starts above the low Nyquist frequency is only the passband's images.
  const stopEdge = transitionAliasing && stated > 0.5 ? 1 - passEdge : Math.min(stated, 1 - passEdge);
  const ceilings = { innerGain: MOST_INNER_GAIN, transitionGain: MOST_INNER_GAIN };
  return { factor, passEdge, stopEdge, transitionAliasing, ripple, leak, imageLeak: leak, ...ceilings };
}

/** What to plan for, with the tolerances divided by `tightening`. */
export function withMargin(target: Target, tightening: number): Target {
  const ripple = (Math.min(target.ripple, MOST_RIPPLE) * MARGIN) / tightening;
  return {
    ...target,
    ripple,
    leak: (Math.min(target.leak, MOST_LEAK) * MARGIN) / tightening,
    imageLeak: 0.998 * target.leak,
    innerGain: 1.1,
    transitionGain: Math.min(1.01 + 2 * ripple, 1.14),
  };
}

/** Where a frequency lands at a rate. */
export function fold(frequency: number, rate: number): number {
  return Math.abs(frequency - rate * Math.round(frequency / rate));
}

/** The parts of the stopband, up to `top`, that are not waived. */
export function stoppedIntervals({ passEdge, stopEdge, transitionAliasing }: Target, top: number): Interval[] {
  if (!transitionAliasing) return stopEdge <= top ? [{ from: stopEdge, to: top }] : [];
  const intervals: Interval[] = [];
  for (let centre = 1; centre - 1 < top; centre++) {
    if (stopEdge <= 0.5) intervals.push({ from: centre - 1 + stopEdge, to: centre - stopEdge });
    intervals.push({ from: centre - passEdge, to: centre + passEdge });
  }
  return intervals.filter(({ from }) => from <= top).map(({ from, to }) => ({ from, to: Math.min(to, top) }));
}

/** Whether a frequency of the stopband lands strictly between the band edges, and is let through. */
export function isWaived({ passEdge, stopEdge, transitionAliasing }: Target, frequency: number): boolean {
  const home = fold(frequency, 1);
  return transitionAliasing && home > passEdge + EDGE_ROUNDING && home < stopEdge - EDGE_ROUNDING;
}

/** An early stage must stop whatever lands below this frequency. */
export function guardedEdge({ passEdge, stopEdge, transitionAliasing }: Target): number {
  return transitionAliasing ? passEdge : stopEdge;
}

/**
 * The gain expected of a chain that is yet to be designed: 1 over a third of the transition band, then falling as a
 * fourth power. Where that is too hopeful, the closing stage makes up for it.
 */
export function expectedGain({ passEdge, stopEdge }: Target, frequency: number): number {
  return Math.max(0, Math.min(1, (1.5 * (stopEdge - frequency)) / (stopEdge - passEdge))) ** 4;
}

/** Kaiser's estimate for a flat stage at this input rate. */
export function estimateStage(target: Target, inputRate: number, stopEdge = target.stopEdge): LengthEstimate {
  const bands = [
    { from: 0, to: target.passEdge / inputRate, gain: 1, weight: 1 / target.ripple },
    { from: stopEdge / inputRate, to: 0.5, gain: 0, weight: 1 / target.leak },
  ];
  return estimateLength(bands, { zeroAtDc: false, zeroAtNyquist: false });
}
