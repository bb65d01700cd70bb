import type { Interval, WeightedBand } from '../../filter/bands.js';
import { crowdedMesh } from '../../filter/mask.js';
import { EDGE_ROUNDING } from './read.js';
import { type Gain, gainOf, inputRates, type Stage } from './stage.js';
import { fold, guardedEdge, isWaived, stoppedIntervals, type Target } from './target.js';
import { POINTS_PER_LOBE, type Upstream } from './upstream.js';

/** A stage's own gain stays within this many times what the passband needs, even where nothing else limits it. */
const MOST_BOOST = 4;
/** Of a stopband, as a share of the transition band. */
const LEAST_WIDTH = 1e-6;
const MOST_LISTED_RATE = 128;

/** The chain's requirements on one stage, in cycles per sample of its input. They hold if no error is over 1. */
export interface Limits {
  readonly passband: WeightedBand;
  /** A ceiling, and not an error to keep small. */
  readonly transition: WeightedBand;
  /** Rising and touching, from the transition band to Nyquist. */
  readonly stopbands: readonly WeightedBand[];
}

/** A half-band stage's gain with the nulls of its stopband bridged, which a shorter stage's mesh would not resolve. */
function bridged(gain: Gain, taps: number, inputRate: number): Gain {
  const steps = (POINTS_PER_LOBE * taps) / 2;
  const step = inputRate / 2 / steps;
  const sizes = Array.from({ length: steps + 2 }, (_, index) => Math.abs(gain(index * step)));
  const bridge = new Float64Array(steps + 1);
  let last = 0;
  for (let index = steps / 2; index <= steps; index++) {
    if (sizes[index] < sizes[index - 1] || sizes[index] < sizes[index + 1]) continue;
    bridge.fill(Math.min(sizes[last], sizes[index]), last);
    last = index;
  }
  return (frequency) => Math.max(Math.abs(gain(frequency)), bridge[Math.round(fold(frequency, inputRate) / step)]);
}

/** The gain of some last stages, and a bound on its size. */
function downstreamOf(stages: readonly Stage[], inputRate: number): { gain: Gain; bound: Gain } {
  const rates = inputRates(stages, inputRate);
  const gains = stages.map((stage, k) => gainOf(stage, rates[k]));
  const bounds = stages.map(({ b, isHalfBand }, k) => (isHalfBand ? bridged(gains[k], b.length, rates[k]) : gains[k]));
  const productOf = (factors: readonly Gain[], frequency: number): number =>
    factors.reduce((product, factor) => product * factor(frequency), 1);
  return {
    gain: (frequency) => productOf(gains, frequency),
    bound: (frequency) => Math.abs(productOf(bounds, frequency)),
  };
}

/** The passband's strongest image over the gain of the frequency that it lands on, which no later stage can change. */
export function worstImage({ passEdge }: Target, upstream: Upstream): number {
  const mesh = crowdedMesh({ from: 0, to: passEdge }, 0, 48);
  return Math.max(...mesh.map((frequency) => upstream.exactAlias(frequency) / Math.abs(upstream.gain(frequency))));
}

/** Cuts an interval at the edges of the passband's images, so that each has a mesh of its own however narrow it is. */
function cutAtImages({ from, to }: Interval, spacing: number, reach: number): Interval[] {
  const cuts = [from];
  for (let centre = spacing * Math.round(from / spacing); centre - reach < to; centre += spacing) {
    cuts.push(
      ...[centre - reach, centre + reach].filter((cut) => cut > from + EDGE_ROUNDING && cut < to - EDGE_ROUNDING),
    );
  }
  return cuts.map((cut, k) => ({ from: cut, to: cuts[k + 1] ?? to }));
}

/** The stopband up to `top`, in touching pieces. The waiver can leave single frequencies, which are given some width. */
function piecesOfStopband(target: Target, top: number): (Interval & { isWaived: boolean })[] {
  const reach = LEAST_WIDTH * (target.stopEdge - target.passEdge);
  const pieces = [];
  let from = target.stopEdge;
  for (const stopped of stoppedIntervals(target, top)) {
    const margin = stopped.to - stopped.from < reach ? reach : 0;
    const [start, end] = [Math.max(from, stopped.from - margin), Math.min(top, stopped.to + margin)];
    pieces.push({ from, to: start, isWaived: true }, { from: start, to: end, isWaived: false });
    from = end;
  }
  return [...pieces, { from, to: top, isWaived: true }].filter((piece) => piece.from < piece.to);
}

/** What a stage of this rate must do, given all the others: at each frequency, the tightest over all of its aliases. */
export function limitsOn(target: Target, upstream: Upstream, rate: number, later: readonly Stage[]): Limits {
  const { passEdge, stopEdge, ripple, leak, imageLeak, innerGain, transitionGain, transitionAliasing } = target;
  const inputRate = upstream.rate;
  const outputRate = inputRate / rate;
  const downstream = downstreamOf(later, outputRate);
  const others: Gain = (frequency) => upstream.gain(frequency) * downstream.gain(frequency);
  const bandOf = ({ from, to }: Interval, weight: Gain, gain?: Gain): WeightedBand => ({
    from: from / inputRate,
    to: to / inputRate,
    gain: gain ? (frequency) => gain(frequency * inputRate) : 0,
    weight: (frequency) => weight(frequency * inputRate),
  });

  // The passband's images rise with it, which can take away the top of the ripple.
  const halfWidth: Gain = (frequency) => {
    const highest = (imageLeak * Math.abs(upstream.gain(frequency))) / upstream.alias(frequency);
    return Math.max(ripple / 4, (Math.min(ripple, highest - 1) + ripple) / 2);
  };
  // A given CIC filter may leave the passband's images no margin, and the gain cannot drop at once beside them.
  const aliasLeak = upstream.alias(passEdge) > leak * Math.abs(upstream.gain(passEdge)) ? imageLeak : leak;
  const leastWeight = Math.min(1, Math.abs(others(passEdge))) / MOST_BOOST;
  const weightWhere =
    (stopped: 'nothing' | 'aliases' | 'all'): Gain =>
    (frequency) => {
      const alias = upstream.alias(frequency);
      const strongest = Math.max(alias, Math.abs(upstream.gain(frequency)));
      const unwanted = stopped === 'all' ? strongest / leak : stopped === 'aliases' ? alias / aliasLeak : 0;
      const chain = downstream.bound(frequency) * Math.max(unwanted, strongest / transitionGain);
      return Math.max(chain, strongest / innerGain, leastWeight);
    };

  const top = inputRate / 2;
  const [whereStopped, whereWaived] = [weightWhere('all'), weightWhere('nothing')];
  const byImage = (): WeightedBand[] =>
    cutAtImages({ from: stopEdge, to: top }, outputRate, guardedEdge(target)).map((piece) =>
      bandOf(piece, (frequency) => (isWaived(target, frequency) ? whereWaived : whereStopped)(frequency)),
    );
  const byWaiver = (): WeightedBand[] =>
    piecesOfStopband(target, top).map((piece) => bandOf(piece, piece.isWaived ? whereWaived : whereStopped));
  // An exchange needs smooth weights, but a stage far above the low rate has too many waived pieces to list.
  const isEarly = later.length > 0 && (!transitionAliasing || inputRate > MOST_LISTED_RATE);
  return {
    passband: bandOf(
      { from: 0, to: passEdge },
      (frequency) => Math.abs(others(frequency)) / halfWidth(frequency),
      (frequency) => (1 - ripple + halfWidth(frequency)) / others(frequency),
    ),
    transition: bandOf(
      { from: passEdge, to: Math.min(stopEdge, top) },
      weightWhere(transitionAliasing ? 'nothing' : 'aliases'),
    ),
    stopbands: isEarly ? byImage() : byWaiver(),
  };
}

export function bandsOf({ passband, transition, stopbands }: Limits): WeightedBand[] {
  return [passband, transition, ...stopbands];
}
