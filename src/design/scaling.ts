import { SpecError } from '../core/errors.js';
import { dot, largestMagnitude } from '../numeric/vectors.js';
import type { Scaling } from '../spec/scaling.js';
import { formatNumber } from '../spec/units.js';

/** A gain at DC below this share of the sum of the taps' sizes is a stopband's leakage, or rounding. */
const LEAST_DC_SHARE = 0.02;

function sizeOf(b: Float64Array, normalize: Scaling['normalize']): number {
  if (normalize === 'peak') return largestMagnitude(b);
  if (normalize === 'energy') return Math.sqrt(dot(b, b));
  if (normalize === undefined) return 1;
  const sum = b.reduce((total, tap) => total + tap, 0);
  if (Math.abs(sum) > LEAST_DC_SHARE * b.reduce((total, tap) => total + Math.abs(tap), 0)) return sum;
  const cause = `this filter does not pass DC, where its gain is ${formatNumber(sum, 2)}`;
  throw new SpecError([{ path: ['normalize'], cause, fix: 'use peak or energy, or remove normalize' }]);
}

/** What the designed taps are multiplied by. */
export function scaleOf(b: Float64Array, { normalize, outputGain, interpolate }: Scaling): number {
  return (outputGain * interpolate) / sizeOf(b, normalize);
}
