import { crowdedMesh } from '../../approximation/convex/exchange.js';
import { gapsBetween, type Interval, type WeightedBand } from '../../filter/bands.js';
import { type Gain, gainOf, inputRates, type Stage } from './stage.js';
import { fold, stoppedIntervals, type Target } from './target.js';
import { POINTS_PER_LOBE, type Upstream } from './upstream.js';

/** A stage's own gain stays within this many times what the passband needs, even where nothing else limits it. */
const MOST_BOOST = 4;
/** Of a stopband, as a share of the transition band. */
const LEAST_WIDTH = 1e-6;

/** The chain's requirements on one stage, in cycles per sample of its input. They hold if no error is over 1. */
export interface Limits {
  readonly passband: WeightedBand;
  /** A ceiling, and not an error to keep small. */
  readonly transition: WeightedBand;
  /** Rising and touching, from the transition band to Nyquist. */
  readonly stopbands: readonly WeightedBand[];
}

/** The gain of some last stages, and a bound on its size that bridges the stopband's nulls, which no mesh would resolve. */
function downstreamOf({ stopEdge }: Target, stages: readonly Stage[], inputRate: number): { gain: Gain; bound: Gain } {
  if (!stages.length) return { gain: () => 1, bound: () => 1 };
  const rates = inputRates(stages, inputRate);
  const gains = stages.map((stage, k) => gainOf(stage, rates[k]));
  const bounds = stages.map(({ b }, k): Gain => {
    const steps = (POINTS_PER_LOBE * b.length) / 2;
    const step = rates[k] / 2 / steps;
    const sizes = Array.from({ length: steps + 2 }, (_, index) => Math.abs(gains[k](index * step)));
    const bridge = new Float64Array(steps + 1);
    let [last, height] = [-1, 0];
    for (let index = Math.ceil(stopEdge / step); index <= steps; index++) {
      if (sizes[index] < sizes[index - 1] || sizes[index] < sizes[index + 1]) continue;
      bridge.fill(last < 0 ? sizes[index] : Math.min(height, sizes[index]), Math.max(0, last));
      [last, height] = [index, sizes[index]];
    }
    return (frequency) => Math.max(Math.abs(gains[k](frequency)), bridge[Math.round(fold(frequency, rates[k]) / step)]);
  });
  const productOf =
    (factors: readonly Gain[]): Gain =>
    (frequency) =>
      factors.reduce((product, factor) => product * factor(frequency), 1);
  return { gain: productOf(gains), bound: productOf(bounds) };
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
    cuts.push(...[centre - reach, centre + reach].filter((cut) => cut > from + 1e-9 && cut < to - 1e-9));
  }
  return cuts.map((cut, k) => ({ from: cut, to: cuts[k + 1] ?? to }));
}

/** What a stage of this rate must do, given all the others: at each frequency, the tightest over all of its aliases. */
export function limitsOn(target: Target, upstream: Upstream, rate: number, later: readonly Stage[]): Limits {
  const { passEdge, stopEdge, ripple, leak, imageLeak, innerGain, transitionGain, transitionAliasing } = target;
  const inputRate = upstream.rate;
  const outputRate = inputRate / rate;
  const downstream = downstreamOf(target, later, outputRate);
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
  const leastWeight = Math.min(1, Math.abs(others(passEdge))) / MOST_BOOST;
  const weightWhere =
    (stopped: 'nothing' | 'aliases' | 'all'): Gain =>
    (frequency) => {
      const alias = upstream.alias(frequency);
      const strongest = Math.max(alias, Math.abs(upstream.gain(frequency)));
      const unwanted = stopped === 'all' ? strongest : stopped === 'aliases' ? alias : 0;
      const chain = downstream.bound(frequency) * Math.max(unwanted / leak, strongest / transitionGain);
      return Math.max(chain, strongest / innerGain, leastWeight);
    };

  const top = inputRate / 2;
  // The waiver can leave single frequencies, which the exchange needs as bands of some width.
  const reach = LEAST_WIDTH * (stopEdge - passEdge);
  const stopped = stoppedIntervals(target, top)
    .map(({ from, to }) =>
      to - from > reach ? { from, to } : { from: Math.max(stopEdge, from - reach), to: Math.min(top, to + reach) },
    )
    .filter(({ from, to }) => from < to);
  const waived = gapsBetween(
    [{ from: 0, to: stopEdge }, ...stopped].map(({ from, to }) => ({ from: from / inputRate, to: to / inputRate })),
  ).map((gap) => ({ ...bandOf(gap, weightWhere('nothing')), ...gap }));
  const pieces =
    later.length && !transitionAliasing ? stopped.flatMap((part) => cutAtImages(part, outputRate, stopEdge)) : stopped;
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
    stopbands: [...pieces.map((piece) => bandOf(piece, weightWhere('all'))), ...waived].sort(
      (one, other) => one.from - other.from,
    ),
  };
}

export function bandsOf({ passband, transition, stopbands }: Limits): WeightedBand[] {
  return [passband, transition, ...stopbands];
}
