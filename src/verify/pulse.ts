import { fromDecibels, toDecibels } from '../filter/decibels.js';
import { type Link, type SymbolSamples, symbolSampler } from '../filter/link.js';
import { responseOf } from '../filter/response.js';
import type { Filters } from '../filter/types.js';
import { peakGain } from '../filter/weighted-error.js';
import { dot, norm } from '../numeric/vectors.js';
import type { Gauge, Requirement } from './requirement.js';

/** The own sample over the noise's deviation, in decibels, at which error probabilities are given. */
export const SIGNAL_TO_NOISE = 15;
/** The series is a difference from 1/2, so it resolves nothing below this. */
const LEAST_PROBABILITY = 1e-15;
/** Noise beyond this many deviations, and terms beyond this frequency, are below rounding. */
const NOISE_REACH = 9;
/** RMS interference this many times the own sample leaves the receiver guessing. */
const HOPELESS = 100;
const NEGLIGIBLE_TERM = 1e-20;

function onTime(link: Link, filters: Filters): SymbolSamples {
  return symbolSampler(link.endToEnd(filters), link.samplesPerSymbol, link.crosstalk?.(filters))(0);
}

/** The other samples, summed in magnitude, over the own one (Ramachandran and Kabal, equation 10). */
export function peakInterference({ values, own }: SymbolSamples): number {
  const sum = values.reduce((total, value, k) => (k === own ? total : total + Math.abs(value)), 0);
  return values[own] ? sum / Math.abs(values[own]) : Number.POSITIVE_INFINITY;
}

/** The same for the root of the sum of their squares (equation 11). */
export function rmsInterference({ values, own }: SymbolSamples): number {
  const sum = values.reduce((total, value, k) => (k === own ? total : total + value * value), 0);
  return values[own] ? Math.sqrt(sum) / Math.abs(values[own]) : Number.POSITIVE_INFINITY;
}

/** For binary symbols in Gaussian noise, by Beaulieu's Fourier series of a square wave that spans every sum. */
export function errorProbability({ values, own }: SymbolSamples, signalToNoise = SIGNAL_TO_NOISE): number {
  const spread = norm(values);
  if (!(spread < HOPELESS)) return 0.5;
  // A sum with random signs has tails no heavier than the noise's (Hoeffding).
  const size = Math.min(
    values.reduce((total, value) => total + Math.abs(value), 0),
    NOISE_REACH * spread,
  );
  const gain = fromDecibels(signalToNoise);
  const step = Math.PI / (gain * size + NOISE_REACH);
  let sum = 0;
  for (let harmonic = 1; harmonic * step < NOISE_REACH; harmonic += 2) {
    const frequency = harmonic * step;
    let term = Math.exp(-(frequency ** 2) / 2) / harmonic;
    for (let k = 0; k < values.length && Math.abs(term) > NEGLIGIBLE_TERM; k++) {
      term *= (k === own ? Math.sin : Math.cos)(frequency * gain * values[k]);
    }
    sum += term;
  }
  return Math.max(LEAST_PROBABILITY, 0.5 - (2 / Math.PI) * sum);
}

export function peakIsiGauge(link: Link): Gauge {
  return { name: 'peakIsi', unit: 'dB', measure: (filters) => toDecibels(peakInterference(onTime(link, filters))) };
}

export function rmsIsiGauge(link: Link): Gauge {
  return { name: 'rmsIsi', unit: 'dB', measure: (filters) => toDecibels(rmsInterference(onTime(link, filters))) };
}

/** The limit is in decibels, as `readPeakIsi` gives it. */
export function peakIsiRequirement(link: Link, limit: number): Requirement {
  return { ...peakIsiGauge(link), sense: 'at most', limit };
}

/** The highest power that binary symbols can give a sample, over the mean power (Mingazin, equation 7). */
export function peakToAverageGauge({ samplesPerSymbol, transmit }: Link): Gauge {
  const measure = (filters: Filters): number => {
    const pulse = transmit(filters);
    const phases = new Float64Array(samplesPerSymbol);
    for (let k = 0; k < pulse.length; k++) phases[k % samplesPerSymbol] += Math.abs(pulse[k]);
    const peak = phases.reduce((one, other) => Math.max(one, other));
    return peak ? toDecibels(peak * Math.sqrt(samplesPerSymbol / dot(pulse, pulse))) : 0;
  };
  return { name: 'peak-to-average power', unit: 'dB', measure };
}

/** The offset is a share of a symbol, as often early as late. */
export function errorProbabilityGauge(link: Link, offset = 0.1): Gauge {
  const measure = (filters: Filters): number => {
    const at = symbolSampler(link.endToEnd(filters), link.samplesPerSymbol);
    return (errorProbability(at(offset)) + errorProbability(at(-offset))) / 2;
  };
  return { name: `error probability ${offset} symbol off`, unit: '', measure };
}

/** Where a pulse's stopband lies, and what its level is compared with. */
export interface Stopband {
  readonly from: number;
  /** The nominal gain is the peak from 0 to here: by default, the gain at DC. */
  readonly passbandTo?: number;
  /** By default, `main`. */
  pulse?(filters: Filters): Float64Array;
}

/** The end of the passband and the start of the stopband, in cycles per sample. */
export function pulseEdges(samplesPerSymbol: number, rolloff: number): { passband: number; stopband: number } {
  return { passband: (1 - rolloff) / (2 * samplesPerSymbol), stopband: (1 + rolloff) / (2 * samplesPerSymbol) };
}

/** It is a ratio of the pulse's own gains, and so the same at any scale. */
export function attenuationGauge({ from, passbandTo = 0, pulse = ({ main }) => main.b }: Stopband): Gauge {
  const measure = (filters: Filters): number => {
    const response = responseOf(pulse(filters));
    const nominal = peakGain(response, [{ from: 0, to: passbandTo }]);
    return toDecibels(nominal && nominal / peakGain(response, [{ from, to: 0.5 }]));
  };
  return { name: 'attenuation', unit: 'dB', measure };
}

/** With the gain that `main` is expected to have, the limit is also a mask on it, for plots and for the quantizer. */
export function attenuationRequirement(stopband: Stopband, limit: number, nominalGain?: number): Requirement {
  const band = nominalGain && { from: stopband.from, to: 0.5, gain: 0, weight: fromDecibels(limit) / nominalGain };
  return { ...attenuationGauge(stopband), sense: 'at least', limit, ...(band && { band }) };
}

/** The figures of every pulse, less those that a requirement of the same name already gives. */
export function pulseGauges(link: Link, stopband?: Stopband, requirements: readonly Requirement[] = []): Gauge[] {
  return [
    ...(stopband ? [attenuationGauge(stopband)] : []),
    peakIsiGauge(link),
    rmsIsiGauge(link),
    peakToAverageGauge(link),
    errorProbabilityGauge(link),
  ].filter(({ name }) => !requirements.some((requirement) => requirement.name === name));
}

/** The requirements of a spec that may give either limit, in decibels. */
export function pulseRequirements(
  link: Link,
  stopband: Stopband | undefined,
  { attenuation, peakIsi }: { attenuation?: number; peakIsi?: number },
  nominalGain?: number,
): Requirement[] {
  return [
    ...(stopband && attenuation !== undefined ? [attenuationRequirement(stopband, attenuation, nominalGain)] : []),
    ...(peakIsi === undefined ? [] : [peakIsiRequirement(link, peakIsi)]),
  ];
}
