import type { Series } from '../../core/figure.js';
import { type Cic, cicScaling } from '../../filter/cic.js';
import { toDecibels } from '../../filter/decibels.js';
import { formatCount, formatNumber } from '../../spec/units.js';
import type { Fact } from '../evidence.js';

export const LOW_RATE_AXIS = { label: 'times the low rate' };

const PLOTTED_POINTS = 1024;
const MOST_PROBES = 1 << 20;

export function cicFact(cic: Cic, isInterpolator = false): Fact {
  const [either, rising] = [false, true].map((isRising) => {
    const { growth, gain } = cicScaling(cic, isRising);
    return `${formatCount(growth, 'bit')}, and that shift leaves ${formatNumber(gain, 3)}`;
  });
  const fewer = isInterpolator ? `; interpolating divides it by ${cic.rate}, so the files take ${rising}` : '';
  return {
    label: 'CIC',
    text: `a gain of ${cic.rate * cic.delay}^${cic.stages} grows the registers by ${either}${fewer}`,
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
