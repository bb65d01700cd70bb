import { integrate } from '../../approximation/power/spectrum.js';
import { type Interval, valueAt } from '../../filter/bands.js';
import { toDecibels } from '../../filter/decibels.js';
import { responseAt } from '../../filter/direct-response.js';
import { afterMatchedFilter, type Link } from '../../filter/link.js';
import { rangeOver } from '../../filter/mask.js';
import type { Filter } from '../../filter/types.js';
import { convolve } from '../../numeric/convolution.js';
import { dot } from '../../numeric/vectors.js';
import { isFreeStopband } from '../../spec/mask.js';
import { fittingGains, type MaskedCurve, maskRequirements } from '../../verify/mask.js';
import { errorProbability, errorProbabilityGauge, peakToAverageGauge } from '../../verify/pulse.js';
import type { Gauge, Requirement } from '../../verify/requirement.js';
import {
  beyond,
  channelErrors,
  interference,
  nominalKernel,
  ownSample,
  receivedNoise,
  sensitivityByLag,
  timingErrors,
  weightedPieces,
  wholeAutocorrelation,
} from './criteria.js';
import { type Lags, lagsOf, type Probe, readProbe, sumOfSquares } from './probe.js';
import type { Objective, PulseSpec } from './spec.js';

/** Interference of this much, summed in magnitude, counts as none. */
export const NO_INTERFERENCE = 1e-9;
/** Stands for a figure that has no bound, as when the taps are all 0. */
const UNBOUNDED = 1e20;

/** With no upper limit, the 0 dB is this share below the highest that the lower ones allow. */
const CLEAR_OF_ROUNDING = 1e-9;

/** Of the signal that is sent. */
export function amplitudeOf({ analog }: PulseSpec, pulse: Filter): (frequency: number) => number {
  return (frequency) => responseAt(pulse, frequency).magnitude * Math.sqrt(analog.power(frequency));
}

function referenceRange(spec: PulseSpec, pulse: Filter): { least: number; most: number } {
  if (spec.reference === undefined) return fittingGains(spec.bands, pulse.b.length, amplitudeOf(spec, pulse));
  const { b, bImag } = pulse;
  const level = spec.reference * Math.sqrt(dot(b, b) + (bImag ? dot(bImag, bImag) : 0));
  return { least: level, most: level };
}

/** The amplitude of the mask's 0 dB. If it floats, it leaves as many decibels above the pulse as below. */
export function referenceOf(spec: PulseSpec, pulse: Filter): number {
  const { least, most } = referenceRange(spec, pulse);
  return (
    [Math.sqrt(least * most), most * (1 - CLEAR_OF_ROUNDING), least].find((level) => level > 0 && level < Infinity) ?? 1
  );
}

function shareIn(spec: PulseSpec, pulse: Filter, intervals: readonly Interval[]): number {
  const at = amplitudeOf(spec, pulse);
  const energyIn = (parts: readonly Interval[]): number => {
    let sum = 0;
    for (const part of parts) {
      integrate({ ...part, breaks: spec.analog.breaks }, pulse.b.length, (frequency, mass) => {
        sum += mass * at(frequency) ** 2;
      });
    }
    return sum;
  };
  const whole = energyIn(beyond(spec, 0));
  return whole ? energyIn(intervals) / whole : 1;
}

/** The taps as a link whose own sample is 1. */
class Received {
  readonly taps: number;
  readonly lags: Lags;
  readonly gain: number;

  constructor(
    readonly spec: PulseSpec,
    readonly pulse: Filter,
  ) {
    const { real, imaginary } = lagsOf(pulse);
    this.taps = real.length;
    [this.gain] = readProbe({ real }, ownSample(spec, this.taps));
    this.lags = { real: real.map((lag) => lag / this.gain), imaginary: imaginary?.map((lag) => lag / this.gain) };
  }

  sumOfMagnitudes(probes: readonly Probe[]): number {
    return probes.reduce((sum, probe) => sum + Math.hypot(...readProbe(this.lags, probe)), 0);
  }

  peakIsi(): number {
    return this.sumOfMagnitudes(interference(this.spec, this.taps, 1));
  }

  rmsIsi(): number {
    return Math.sqrt(sumOfSquares(this.lags, interference(this.spec, this.taps, 2)));
  }

  sensitivity(): number {
    const { spec, pulse, taps, lags, gain } = this;
    const pieces = weightedPieces(spec);
    if (!pieces) return Math.sqrt(sumOfSquares(lags, sensitivityByLag(spec, taps)));
    let sum = 0;
    for (const piece of pieces) {
      integrate(piece, taps, (frequency, mass) => {
        sum +=
          mass *
          (valueAt(piece.weight, frequency) * (responseAt(pulse, frequency).magnitude ** 2 / gain - lags.real[0])) ** 2;
      });
    }
    return Math.sqrt(spec.isComplex ? sum : 2 * sum);
  }

  /** With the noise, if the spec has any. */
  meanSquare(errors: readonly Probe[]): number {
    return sumOfSquares(this.lags, errors) + readProbe(this.lags, receivedNoise(this.spec, this.taps))[0];
  }

  /** The most that the spec's errors can add to the interference, take from the gain, and make of the noise. */
  worstCase(): { isi: number; gain: number; noise: number } {
    const { errorSize: { isi, gain, noise } = { isi: 0, gain: 0, noise: 0 }, noise: level = 0 } = this.spec;
    const size = Math.sqrt(sumOfSquares(this.lags, wholeAutocorrelation(this.taps)));
    return { isi: isi * size, gain: gain * size, noise: this.meanSquare([]) + level * noise * size };
  }
}

function linkGauge(spec: PulseSpec, name: string, figure: (link: Received) => number, unit = ''): Gauge {
  return {
    name,
    unit,
    measure: ({ main }) => {
      const link = new Received(spec, main);
      const value = link.gain > 0 ? figure(link) : UNBOUNDED;
      return unit === 'dB' ? toDecibels(value) : value;
    },
  };
}

/** The magnitudes of some samples of the link, summed. */
export function residueOf(spec: PulseSpec, pulse: Filter, probes: readonly Probe[]): number {
  return new Received(spec, pulse).sumOfMagnitudes(probes);
}

/** Davidson's equation 17. It holds only while the worst eye is open. */
function errorProbabilityBound(link: Received): number {
  const { isi, gain, noise } = link.worstCase();
  const eye = 1 - gain - link.peakIsi() - isi;
  const tail = (level: number): number =>
    errorProbability(
      { values: Float64Array.of(level), own: 0 },
      Math.min(100, toDecibels(Math.sqrt(2 / Math.abs(noise)))),
    );
  return eye < 0 ? 0.5 : (tail(1 - gain) + tail(eye)) / 2;
}

/** What each objective minimises, where the spec says enough to measure it. Searches have none. */
export function objectiveGauges(
  spec: PulseSpec,
): Partial<Record<Objective, Gauge>> & Record<'peak-isi' | 'rms-isi', Gauge> {
  const { bands, bandwidth, timingError, channel, errorSize } = spec;
  const average = (name: string, withOwn: boolean): Gauge =>
    linkGauge(spec, name, (link) => link.meanSquare(channelErrors(spec, link.taps, withOwn)));
  const stopband: Gauge['measure'] = ({ main }) => {
    const peaks = bands
      .filter(isFreeStopband)
      .map((band) => rangeOver(band, main.b.length, amplitudeOf(spec, main)).most);
    return toDecibels(Math.max(...peaks) / (referenceRange(spec, main).most || Number.MIN_VALUE));
  };
  // Equation 22, with the square that its third term lacks in print.
  const worstMse = (link: Received): number => {
    const { isi, gain, noise } = link.worstCase();
    return (link.rmsIsi() + isi) ** 2 + gain ** 2 + noise;
  };
  return {
    'peak-isi': linkGauge(spec, 'peakIsi', (link) => link.peakIsi(), 'dB'),
    'rms-isi': linkGauge(spec, 'rmsIsi', (link) => link.rmsIsi(), 'dB'),
    ...(spec.objective === 'stopband' && { stopband: { name: 'stopband level', unit: 'dB', measure: stopband } }),
    ...(bandwidth !== undefined && {
      energy: {
        name: 'energy out of band',
        unit: '',
        measure: ({ main }) => shareIn(spec, main, beyond(spec, bandwidth)),
      },
    }),
    ...(timingError && {
      timing: linkGauge(spec, 'timing MSE', (link) => link.meanSquare(timingErrors(spec, link.taps))),
    }),
    ...(spec.method === 'robust' && { sensitivity: linkGauge(spec, 'sensitivity', (link) => link.sensitivity()) }),
    ...(channel && { 'average-isi': average('average ISI', false), 'average-mse': average('average MSE', true) }),
    ...(errorSize && { 'worst-mse': linkGauge(spec, 'worst MSE', worstMse) }),
  };
}

/** What the spec's objective minimises, with any hedge (Davidson's Problem 3). */
export function objectiveGauge(spec: PulseSpec): Gauge | undefined {
  const [plain, { hedge }] = [objectiveGauges(spec)[spec.objective], spec];
  if (!plain || !hedge) return plain;
  const squares = linkGauge(
    spec,
    '',
    ({ lags, taps }) => (sumOfSquares(lags, wholeAutocorrelation(taps)) + lags.real[0] ** 2) / 2,
  );
  return {
    ...plain,
    name: `hedged ${plain.name}`,
    measure: (filters) => plain.measure(filters) + hedge.size * squares.measure(filters),
  };
}

/** None depends on the scale of the taps. `nominalGain` is as for `maskRequirements`. */
export function pulseRequirementsOf(spec: PulseSpec, nominalGain?: number): Requirement[] {
  const references = new WeakMap<Filter, number>();
  const curve: MaskedCurve = ({ main }) => {
    const [at, reference] = [amplitudeOf(spec, main), references.get(main) ?? referenceOf(spec, main)];
    references.set(main, reference);
    return (frequency) => at(frequency) / reference;
  };
  const atMost = (gauge: Gauge | undefined, limit: number | undefined): Requirement[] => {
    if (!gauge || limit === undefined) return [];
    return [{ ...gauge, sense: 'at most', limit: gauge.unit === 'dB' ? toDecibels(limit || NO_INTERFERENCE) : limit }];
  };
  const gauges = objectiveGauges(spec);
  return [
    ...maskRequirements(spec.bands, 'band', curve, nominalGain),
    ...spec.bands.flatMap((band, index) =>
      atMost(
        { name: `band ${index + 1} energy fraction`, unit: '', measure: ({ main }) => shareIn(spec, main, [band]) },
        band.maxEnergyFraction,
      ),
    ),
    ...atMost(gauges.energy, spec.spill && Number(spec.spill.toPrecision(12))),
    ...atMost(gauges['peak-isi'], spec.peakIsi),
    ...atMost(gauges['rms-isi'], spec.rmsIsi),
    ...atMost(gauges.sensitivity, spec.sensitivity),
  ];
}

/** A real pulse's link, through the analog filters and the nominal channel. */
export function linkOf(spec: PulseSpec): Link {
  return {
    samplesPerSymbol: spec.samplesPerSymbol,
    transmit: ({ main }) => main.b,
    endToEnd: ({ main: { b } }) => convolve(afterMatchedFilter(b), nominalKernel(spec, b.length).taps),
  };
}

/** Every figure that is not among those given. */
export function pulseGaugesOf(spec: PulseSpec, given: readonly Gauge[]): Gauge[] {
  return [
    ...Object.values(objectiveGauges(spec)),
    ...(spec.errorSize ? [linkGauge(spec, 'error probability bound', errorProbabilityBound)] : []),
    ...(spec.isComplex ? [] : [peakToAverageGauge(linkOf(spec)), errorProbabilityGauge(linkOf(spec))]),
  ].filter(({ name }) => !given.some((gauge) => gauge.name === name));
}
