import type { Series } from '../../core/figure.js';
import { type Cic, cicBitGrowth } from '../../filter/cic.js';
import { toDecibels } from '../../filter/decibels.js';
import { formatCount, formatNumber } from '../../spec/units.js';
import type { Fact } from '../evidence.js';

export const LOW_RATE_AXIS = { label: 'times the low rate' };

const PLOTTED_POINTS = 1024;
const MOST_PROBES = 1 << 20;

export function cicFact(cic: Cic): Fact {
  const length = cic.rate * cic.delay;
  const bits = cicBitGrowth(cic);
  const left = formatNumber(length ** cic.stages / 2 ** bits, 3);
  return {
    label: 'CIC',
    text: `a gain of ${length}^${cic.stages} grows the registers by ${formatCount(bits, 'bit')}; that shift leaves ${left}`,
  };
}

/** A gain in decibels from 0 to `top`. Where it has more lobes than a plot has points, each point is a peak. */
export function decibelSeries(name: string, gain: (frequency: number) => number, top: number, lobes: number): Series {
  const probes = Math.ceil(Math.min(8 * lobes, MOST_PROBES) / PLOTTED_POINTS);
  const x = Array.from({ length: PLOTTED_POINTS + 1 }, (_, k) => (top * k) / PLOTTED_POINTS);
  const y = x.map((frequency) => {
    let peak = Number.MIN_VALUE;
    for (let k = 0; k < probes; k++) {
      peak = Math.max(peak, Math.abs(gain(Math.min(top, frequency + (top * k) / probes / PLOTTED_POINTS))));
    }
    return toDecibels(peak);
  });
  return { name, style: 'line', x, y };
}
