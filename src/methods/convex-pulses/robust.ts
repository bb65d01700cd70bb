import { rangeOver } from '../../filter/mask.js';
import type { Reader } from '../../spec/reader.js';
import type { Method } from '../method.js';
import { robustKeys } from './keys.js';
import type { Kernel } from './probe.js';
import { checkMask, readIsi, readNoise, readShared, refuseObjective } from './read.js';
import { planOf } from './solve.js';
import type { Channel, PulseSpec, RobustKeys } from './spec.js';

/** A noise spectrum that touches zero may dip this far below it once its lags are rounded for print. */
const ROUNDED_DIP = 1e-3;
const LEAST_MAIN_TAP = 1e-3;
/** An average takes a row for each symbol and tap of the channel. They may hold this many numbers in all. */
const MOST_ENTRIES = 16e6;

const template = `# The pulse under the IS-95 mask that an unknown channel harms least, with a little interference allowed.
# "tapsmith methods robust-pulse" lists every key.
method: robust-pulse
sampleRate: 4915.2 kHz
samplesPerSymbol: 4
taps: 48
peakIsi: -26 dB
bands: # levels are relative: the mask's 0 dB floats
  - { from: 0, to: 590 kHz, lower: -1.5 dB, upper: 1.5 dB }
  - { from: 590 kHz, to: 740 kHz, upper: 1.5 dB }
  - { from: 740 kHz, to: nyquist, upper: -40 dB }
`;

function readChannel({ channel }: RobustKeys, reader: Reader): Channel | undefined {
  if (!channel || reader.hasMistake('channel')) return undefined;
  const { mean, taps = mean?.length ?? Number.NaN, precursors = 0, spread = 0, correlation = 0 } = channel;
  for (const key of mean ? [] : (['taps', 'spread'] as const))
    if (channel[key] === undefined) reader.refuse(['channel', key], `a channel with no mean needs ${key}`, 'add it');
  if (precursors >= taps)
    reader.refuse(
      ['channel', 'precursors'],
      `they leave no main tap among ${taps}`,
      'lower it, or lengthen the channel',
    );
  else if (mean && mean.length > taps)
    reader.refuse(['channel', 'mean'], `it is longer than the channel's ${taps} taps`, 'remove taps, or raise it');
  else if (mean && (mean[precursors] ?? 0) < LEAST_MAIN_TAP) {
    const cause = `the main tap, entry ${precursors + 1}, is below ${LEAST_MAIN_TAP}`;
    reader.refuse(
      ['channel', 'mean'],
      cause,
      'set precursors to the number of taps before the largest, and make that positive',
    );
  }
  return {
    taps,
    precursors,
    spread,
    correlation,
    mean: mean && { first: -precursors, taps: Float64Array.from(mean, Number) },
  };
}

function readNoiseCorrelation({ noiseCorrelation, snr }: RobustKeys, reader: Reader): Kernel | undefined {
  const path = ['noiseCorrelation'];
  if (!noiseCorrelation || reader.hasMistake(...path)) return undefined;
  const lags = noiseCorrelation.map(Number);
  const density = (frequency: number): number =>
    lags.reduce((sum, value, lag) => sum + 2 * value * Math.cos(2 * Math.PI * frequency * lag), -1);
  if (lags[0] !== 1) reader.refuse(path, 'it starts at lag 0, where it is 1', 'put 1 first');
  else if (rangeOver({ from: 0, to: 0.5 }, lags.length, density).least < -ROUNDED_DIP)
    reader.refuse(
      path,
      'no noise has these lags, since their spectrum is negative in places',
      'list more of them, or taper them',
    );
  else if (snr === undefined && !reader.hasMistake('snr')) reader.refuse(path, 'the noise has no level', 'add snr');
  return { first: 1 - lags.length, taps: Float64Array.from([...lags.slice(1).reverse(), ...lags]) };
}

function checkObjective(spec: PulseSpec, given: RobustKeys, reader: Reader): void {
  const lacks = (key: keyof RobustKeys): boolean => given[key] === undefined && !reader.hasMistake(key);
  const isAverage = spec.objective.startsWith('average');
  if (isAverage && lacks('channel')) refuseObjective(spec, 'a channel', reader);
  const unknowns = Number(spec.taps) * (spec.isComplex ? 2 : 1);
  if (isAverage && (2 * unknowns ** 2 * (spec.channel?.taps ?? 0)) / spec.samplesPerSymbol > MOST_ENTRIES)
    reader.refuse(
      ['channel', 'taps'],
      'so long a channel with so long a pulse is too large to average',
      'shorten one of them',
    );
  if (spec.objective === 'worst-mse' && lacks('errorSize')) refuseObjective(spec, 'errorSize', reader);
  if (given.errorSize && lacks('snr')) reader.refuse(['errorSize'], 'its bounds depend on the noise', 'add snr');
  if (given.modelUncertainty && !isAverage && !reader.hasMistake('objective'))
    reader.refuse(
      ['modelUncertainty'],
      'it hedges an average',
      'remove it, or write objective: average-isi or average-mse',
    );
  if (given.lagWeights && given.bands?.some((band) => band?.weight !== undefined))
    reader.refuse(
      ['lagWeights'],
      'the sensitivity is weighted by lag or by frequency, not both',
      "remove it, or each band's weight",
    );
}

function readRobust(given: RobustKeys, reader: Reader): PulseSpec {
  const { modelUncertainty: hedge, errorSize } = given;
  const shared = readShared(given, reader);
  const rmsIsi = readIsi(given.rmsIsi, 'rmsIsi', shared.analog, reader);
  const spec: PulseSpec = {
    ...shared,
    method: 'robust',
    objective: given.objective ?? (typeof shared.taps === 'number' ? 'sensitivity' : 'margin'),
    hasCrossings: shared.peakIsi === 0 || rmsIsi === 0,
    rmsIsi,
    sensitivity: given.sensitivity,
    lagWeights: given.lagWeights?.map(Number),
    channel: readChannel(given, reader),
    hedge: hedge && { size: Number(hedge.size), degradation: Number(hedge.degradation) },
    errorSize: errorSize && { isi: errorSize.isi ?? 0, gain: errorSize.gain ?? 0, noise: errorSize.noise ?? 0 },
    noise: readNoise(given.snr, ['snr'], reader),
    noiseCorrelation: readNoiseCorrelation(given, reader),
  };
  checkObjective(spec, given, reader);
  checkMask(spec, reader);
  return spec;
}

export const robustPulse: Method<typeof robustKeys> = {
  sources: [
    'T. N. Davidson, "Efficient design of waveforms for robust pulse amplitude modulation", IEEE Trans. Signal Processing 49(12), 2001',
  ],
  template,
  keys: robustKeys,
  read: (given, reader) => planOf(readRobust(given, reader)),
};
