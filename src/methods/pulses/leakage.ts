import { toDecibels } from '../../filter/decibels.js';
import { afterMatchedFilter } from '../../filter/link.js';
import type { Gauge } from '../../verify/requirement.js';

/** The share is a difference from 1, so it resolves nothing below this. */
const LEAST_SHARE = 1e-14;

/** The share of a pulse's energy that lies beyond a frequency, in decibels. */
export function leakage(b: Float64Array, edge: number): number {
  const lags = afterMatchedFilter(b).subarray(b.length - 1);
  if (!lags[0]) return 0;
  let share = 1 - 2 * edge;
  for (let lag = 1; lag < lags.length; lag++) {
    share -= (2 * lags[lag] * Math.sin(2 * Math.PI * edge * lag)) / (Math.PI * lag * lags[0]);
  }
  return toDecibels(Math.sqrt(Math.max(share, LEAST_SHARE)));
}

export function leakageGauge(edge: number): Gauge {
  return { name: 'leakage', unit: 'dB', measure: ({ main }) => leakage(main.b, edge) };
}
