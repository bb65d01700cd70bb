import { Amplitude } from '../../../filter/amplitude.js';
import { fromDecibels } from '../../../filter/decibels.js';
import { LinearPhase } from '../../../filter/linear-phase.js';
import { WeightedError } from '../../../filter/weighted-error.js';
import { convolve } from '../../../numeric/convolution.js';
import { largestMagnitude } from '../../../numeric/vectors.js';
import { pulseEdges } from '../../../verify/pulse.js';
import type { PulseSpec } from './read.js';

const OVERSAMPLING = 8;

export interface Levels {
  readonly passbandPeak: number;
  readonly stopbandPeak: number;
  readonly worstFrequency: number;
}

/** A pulse against its limits. Each share is a linear level over its limit. */
export interface Assessment extends Levels {
  readonly stopbandShare: number;
  readonly isiShare: number;
  /** The larger share: e of Mingazin's equation 10. At most 1 passes. */
  readonly error: number;
}

/** Exactly symmetric. A search calls it too often for `cascadeOf`, which first finds out the symmetry. */
export function pulseOf([first, second]: readonly Float64Array[]): Float64Array {
  if (!second) return first;
  const b = convolve(first, second);
  for (let k = 0; 2 * k < b.length; k++) b[b.length - 1 - k] = b[k];
  return b;
}

export function lagProduct(b: Float64Array, lag: number): number {
  let sum = 0;
  for (let k = lag; k < b.length; k++) sum += b[k] * b[k - lag];
  return sum;
}

/** The sum stops once it is past `enough`. */
export function isiShareOf(
  { samplesPerSymbol, peakIsi }: PulseSpec,
  b: Float64Array,
  enough = Number.POSITIVE_INFINITY,
): number {
  const unit = 2 / (lagProduct(b, 0) * fromDecibels(peakIsi));
  let share = 0;
  for (let lag = samplesPerSymbol; lag < b.length && share < enough; lag += samplesPerSymbol) {
    share += unit * Math.abs(lagProduct(b, lag));
  }
  return share;
}

let scratch: { taps: number; amplitude: Amplitude } | undefined;

/** At true extrema. The taps may be overwritten afterwards, so nothing is kept of them. */
export function levelsOf({ samplesPerSymbol, rolloff }: PulseSpec, b: Float64Array): Levels {
  if (scratch?.taps !== b.length) {
    scratch = { taps: b.length, amplitude: new Amplitude(new LinearPhase(b.length, 'even'), OVERSAMPLING) };
  }
  const amplitude = scratch.amplitude.load(b);
  const { passband, stopband } = pulseEdges(samplesPerSymbol, rolloff);
  const passed = new WeightedError(amplitude, { from: 0, to: passband, gain: 0, weight: 1 }).extrema();
  const { x, y } = new WeightedError(amplitude, { from: stopband, to: 0.5, gain: 0, weight: 1 }).extrema();
  const stopbandPeak = largestMagnitude(y);
  const worstFrequency = x[y.findIndex((level) => Math.abs(level) === stopbandPeak)];
  return { passbandPeak: largestMagnitude(passed.y), stopbandPeak, worstFrequency };
}

export function assess(spec: PulseSpec, b: Float64Array, isiShare = isiShareOf(spec, b)): Assessment {
  const levels = levelsOf(spec, b);
  const stopbandShare = (levels.stopbandPeak / levels.passbandPeak) * fromDecibels(spec.attenuation);
  const error = Math.max(stopbandShare, isiShare);
  return { ...levels, stopbandShare, isiShare, error: Number.isNaN(error) ? Number.POSITIVE_INFINITY : error };
}
