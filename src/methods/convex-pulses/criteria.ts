import type { Interval } from '../../filter/bands.js';
import { gaussLegendre } from '../../numeric/quadrature.js';
import { cholesky } from '../../numeric/triangular.js';
import { IMPULSE, inSeries, type Kernel, type Probe } from './probe.js';
import type { Channel, PulseBand, PulseSpec } from './spec.js';

// What the papers judge a pulse by, as probes. The solver turns them into rows, and gauges read them off the taps.

/** An analog response never ends, and is followed for this many symbols beyond the pulse. */
const TAIL_SYMBOLS = 16;
/** Gauss nodes over the timing offsets of one sign. */
const TIMING_NODES = 8;

const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, k) => from + k);

/** The last symbol that a link's response reaches. */
function lastSymbol({ samplesPerSymbol, channel }: PulseSpec, taps: number, hasTail: boolean): number {
  return Math.floor((taps + (channel?.taps ?? 1) - 2) / samplesPerSymbol) + (hasTail ? TAIL_SYMBOLS : 0);
}

function analogKernel(spec: PulseSpec, taps: number, offset = 0): Kernel {
  const reach = lastSymbol(spec, taps, true) * spec.samplesPerSymbol + taps + (spec.channel?.taps ?? 0);
  return spec.analog.kernel(reach, offset);
}

/** All that lies between the pulse and its matched filter, in the nominal channel. */
export function nominalKernel(spec: PulseSpec, taps: number): Kernel {
  return inSeries(analogKernel(spec, taps), spec.channel?.mean ?? IMPULSE);
}

/** The symbol's own sample. Every criterion takes the pulse at the scale at which its real part is 1. */
export function ownSample(spec: PulseSpec, taps: number): Probe {
  return { kernel: nominalKernel(spec, taps), at: 0 };
}

/**
 * The other symbols' samples, weighted for a sum of their magnitudes to this power. Of an even link, one side stands
 * for both.
 */
export function interference(
  spec: PulseSpec,
  taps: number,
  power: 1 | 2,
  hasTail = !spec.analog.isTransparent,
): Probe[] {
  const { samplesPerSymbol, analog, channel } = spec;
  const kernel = nominalKernel(spec, taps);
  const isEven = analog.isEven && !channel?.mean;
  const last = lastSymbol(channel?.mean ? spec : { ...spec, channel: undefined }, taps, hasTail);
  return range(isEven ? 1 : -last, last)
    .filter(Boolean)
    .map((symbol) => ({ kernel, at: symbol * samplesPerSymbol, times: isEven ? 2 ** (1 / power) : 1 }));
}

/** The samples that are made 0. There are too few taps to do that to an analog tail as well. */
export function crossings(spec: PulseSpec, taps: number): Probe[] {
  return interference(spec, taps, 1, false);
}

/** The lags from `first` up, times a weight each. */
export function weightedLags(taps: number, first: number, weightOf: (lag: number) => number): Probe[] {
  return range(first, taps - 1).map((lag) => ({ kernel: IMPULSE, at: lag, times: weightOf(lag) }));
}

/** Their norm is Davidson's B, weighted by lag. */
export function sensitivityByLag({ lagWeights }: PulseSpec, taps: number): Probe[] {
  return weightedLags(taps, 1, (lag) => Math.SQRT2 * (lagWeights?.[lag - 1] ?? 1));
}

/** Their norm is that of the whole autocorrelation, his B with a tilde. */
export function wholeAutocorrelation(taps: number): Probe[] {
  return weightedLags(taps, 0, (lag) => (lag ? Math.SQRT2 : 1));
}

/** If B is weighted by frequency: the whole axis in pieces, each with its weight. */
export function weightedPieces({
  bands,
  isComplex,
}: PulseSpec): Pick<PulseBand, 'from' | 'to' | 'weight'>[] | undefined {
  if (bands.every(({ weight }) => weight === 1)) return undefined;
  const cuts = [isComplex ? -0.5 : 0, ...bands.flatMap(({ from, to }) => [from, to]), 0.5];
  return cuts
    .slice(1)
    .map((to, k) => ({ from: cuts[k], to, weight: k % 2 ? bands[(k - 1) / 2].weight : 1 }))
    .filter(({ from, to }) => to > from);
}

/** The frequencies above a bandwidth. */
export function beyond({ isComplex }: PulseSpec, bandwidth: number): Interval[] {
  return [...(isComplex ? [{ from: -0.5, to: -bandwidth }] : []), { from: bandwidth, to: 0.5 }];
}

/** Their squares sum to the mean square error over the timing offset (Davidson, Luo and Wong, 16 and 17). */
export function timingErrors(spec: PulseSpec, taps: number): Probe[] {
  const { samplesPerSymbol, analog, timingError: { peak, isUniform } = { peak: 0, isUniform: true } } = spec;
  const { nodes, weights } = gaussLegendre(0, 1, TIMING_NODES);
  const sides = analog.isEven ? [1] : [-1, 1];
  const last = lastSymbol(spec, taps, true);
  return sides.flatMap((side) =>
    [...nodes].flatMap((node, k) => {
      const kernel = analogKernel(spec, taps, side * node * peak * samplesPerSymbol);
      const times = Math.sqrt((weights[k] * (isUniform ? 1 : 2 * (1 - node))) / sides.length);
      return range(-last, last).map((symbol) => ({
        kernel,
        at: symbol * samplesPerSymbol,
        times,
        wanted: symbol ? 0 : 1,
      }));
    }),
  );
}

/** Responses that, with independent gains of unit variance, add up to the channel's random part. */
function modesOf({ taps, precursors, spread, correlation }: Channel): Kernel[] {
  const random = spread ? range(0, taps - 1).filter((tap) => tap !== precursors) : [];
  const factor = cholesky(random.length, (i, j) => correlation ** (random[j] - random[i]));
  return random.map((start, mode) => {
    const response = new Float64Array(correlation ? taps - start : 1);
    for (let k = mode; k < (correlation ? random.length : mode + 1); k++)
      response[random[k] - start] = spread * factor[k][mode];
    return { first: start - precursors, taps: response };
  });
}

/** Their squares sum to the expected interference, and `withOwn`, the own sample's error (Davidson, IV and V-B). */
export function channelErrors(spec: PulseSpec, taps: number, withOwn: boolean): Probe[] {
  const analog = analogKernel(spec, taps);
  const modes = spec.channel ? modesOf(spec.channel).map((mode) => inSeries(analog, mode)) : [];
  const last = lastSymbol(spec, taps, !spec.analog.isTransparent);
  const symbols = range(-last, last).filter((symbol) => symbol || withOwn);
  return [nominalKernel(spec, taps), ...modes].flatMap((kernel, index) =>
    symbols.map((symbol) => ({ kernel, at: symbol * spec.samplesPerSymbol, wanted: symbol || index ? 0 : 1 })),
  );
}

/** The noise's power at the sampler, over a symbol's. It is 0 if the spec gives no ratio. */
export function receivedNoise({ analog, noise = 0, noiseCorrelation = IMPULSE }: PulseSpec, taps: number): Probe {
  return { kernel: inSeries(analog.noiseKernel(taps - noiseCorrelation.first), noiseCorrelation), at: 0, times: noise };
}
