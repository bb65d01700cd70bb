import { fromDecibels, rippleOf, toDecibels } from '../../filter/decibels.js';
import { magnitudeOf, responseOf } from '../../filter/response.js';
import type { Filters } from '../../filter/types.js';
import { peakError, peakGain } from '../../filter/weighted-error.js';
import type { Reader } from '../../spec/reader.js';
import type { Gauge, Requirement } from '../../verify/requirement.js';
import type { NyquistSpec } from './read.js';

/** The worst error of any output phase when a unit tone is interpolated, as a share of the centre tap. */
function phaseError(b: Float64Array, factor: number, frequency: number): number {
  const [real, imaginary] = [new Float64Array(factor), new Float64Array(factor)];
  const centre = b[b.length >> 1] || 1;
  for (const [k, tap] of b.entries()) {
    const angle = 2 * Math.PI * frequency * (k - (b.length - 1) / 2);
    real[k % factor] += (tap / centre) * Math.cos(angle);
    imaginary[k % factor] += (tap / centre) * Math.sin(angle);
  }
  return real.reduce((worst, value, phase) => Math.max(worst, Math.hypot(value - 1, imaginary[phase])), 0);
}

/** At DC, and at each of the other frequencies. */
export function phaseErrorGauges(factor: number, exactAt: readonly number[], reader: Reader): Gauge[] {
  return [...new Set([0, ...exactAt])].map((frequency) => ({
    name: `phase error at ${frequency ? reader.show(frequency) : 'DC'}`,
    unit: '',
    measure: ({ main }) => phaseError(main.b, factor, frequency),
  }));
}

/** The gain that a filter's centre tap stands for, given what that tap is at a gain of 1. */
export function gainOf({ main: { b } }: Filters, centre: number): number {
  return Math.abs(b[b.length >> 1]) / centre;
}

/** `nominal` gives the gain that the stopband is compared with, so that taps do not pass by being small. */
export function attenuationMeasures(
  { problem, attenuation }: NyquistSpec,
  nominal: (filters: Filters) => number,
): { requirements: Requirement[]; gauges: Gauge[] } {
  const stopband = { from: problem.stopband[0].from, to: 0.5 };
  const measure = (filters: Filters): number => {
    const gain = nominal(filters);
    return toDecibels(gain && gain / peakGain(responseOf(filters.main.b), [stopband]));
  };
  const gauge = { name: 'attenuation', unit: 'dB', measure };
  if (attenuation === undefined) return { requirements: [], gauges: [gauge] };
  const band = { ...stopband, gain: 0, weight: fromDecibels(attenuation) };
  return { requirements: [{ ...gauge, sense: 'at least', limit: attenuation, band }], gauges: [] };
}

export function rippleGauge({ passband }: NyquistSpec): Gauge {
  const band = { from: 0, to: passband, gain: 1, weight: 1 };
  return {
    name: 'passband ripple',
    unit: 'dB',
    measure: ({ main }) => rippleOf(peakError(magnitudeOf(main.b), [band])),
  };
}
