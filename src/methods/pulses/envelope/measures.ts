import { toDecibels } from '../../../filter/decibels.js';
import type { Filters } from '../../../filter/types.js';
import { convolve } from '../../../numeric/convolution.js';
import { dot, largestMagnitude } from '../../../numeric/vectors.js';
import type { Gauge } from '../../../verify/requirement.js';

/** The interpolator of Mu and others, section IV-C: a sinc, cut off at the old Nyquist frequency. */
const INTERPOLATION = 5;
const LOWPASS_REACH = 50;

const LOWPASS = Float64Array.from({ length: 2 * LOWPASS_REACH + 1 }, (_, k) => {
  const angle = (Math.PI * (k - LOWPASS_REACH)) / INTERPOLATION;
  return angle ? Math.sin(angle) / angle : 1;
});

/** Bounds on the envelope at each sample of an offset, over all binary symbols. Taps of any length will do. */
export function envelopeRange(b: Float64Array, samplesPerSymbol: number): { low: Float64Array; high: Float64Array } {
  const [sums, largest] = [new Float64Array(samplesPerSymbol), new Float64Array(samplesPerSymbol)];
  for (const [k, tap] of b.entries()) {
    const phase = k % samplesPerSymbol;
    sums[phase] += Math.abs(tap);
    largest[phase] = Math.max(largest[phase], Math.abs(tap));
  }
  const offset = samplesPerSymbol / 2;
  const ofBothRails = (rail: Float64Array): Float64Array =>
    rail.subarray(0, offset).map((value, k) => Math.hypot(value, rail[k + offset]));
  return { low: ofBothRails(sums.map((sum, k) => Math.max(0, 2 * largest[k] - sum))), high: ofBothRails(sums) };
}

export function envelopeErrorGauge(samplesPerSymbol: number): Gauge {
  const measure = ({ main }: Filters): number => {
    const { low, high } = envelopeRange(main.b, samplesPerSymbol);
    const [least, most] = [Math.min(...low), Math.max(...high)];
    return most ? toDecibels((most - least) / (most + least)) : 0;
  };
  return { name: 'envelopeError', unit: 'dB', measure };
}

/** The highest power that binary symbols can give both rails together, over their mean power, in decibels. */
export function peakToAverage(b: Float64Array, samplesPerSymbol: number): number {
  const peak = largestMagnitude(envelopeRange(b, samplesPerSymbol).high);
  return peak ? toDecibels(peak * Math.sqrt(samplesPerSymbol / (2 * dot(b, b)))) : 0;
}

export function interpolatedPeakToAverage(b: Float64Array, samplesPerSymbol: number): number {
  return peakToAverage(convolve(LOWPASS, b, INTERPOLATION), INTERPOLATION * samplesPerSymbol);
}
