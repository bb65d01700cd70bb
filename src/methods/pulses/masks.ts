import type { WeightedBand } from '../../filter/bands.js';
import { fromDecibels } from '../../filter/decibels.js';
import type { Link } from '../../filter/link.js';
import { responseOf } from '../../filter/response.js';
import type { Filters } from '../../filter/types.js';
import { peakIsiGauge } from '../../verify/pulse.js';

/** Near the stopband a change hardly interferes, and is still held to this share of the weight. */
const LEAST_SENSITIVITY = 0.25;

/**
 * Steers the quantizer towards a limit on a matched pair's interference, by holding `main` near its real amplitude up
 * to the stopband. A ripple of relative size r spreads over the pulse's n symbols, and adds about r sqrt(2 n).
 */
export function interferenceMasks(link: Link, filters: Filters, stopband: number, limit?: number): WeightedBand[] {
  if (limit === undefined) return [];
  const room = Math.sqrt(fromDecibels(limit) ** 2 - fromDecibels(peakIsiGauge(link).measure(filters)) ** 2);
  if (!(room > 0)) return [];
  const shape = responseOf(filters.main.b);
  const nominal = Math.abs(shape.at(0));
  const weight = Math.sqrt((2 * link.transmit(filters).length) / link.samplesPerSymbol) / (room * nominal);
  return [
    {
      from: 0,
      to: stopband,
      gain: (frequency) => shape.at(frequency),
      weight: (frequency) => weight * Math.hypot(shape.at(frequency) / nominal, LEAST_SENSITIVITY),
    },
  ];
}
