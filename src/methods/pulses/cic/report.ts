import type { Figure, Series } from '../../../core/figure.js';
import { cicBitGrowth } from '../../../filter/cic.js';
import { toDecibels } from '../../../filter/decibels.js';
import { type Link, matchedLink } from '../../../filter/link.js';
import { responseOf } from '../../../filter/response.js';
import type { Filters } from '../../../filter/types.js';
import { errorExtrema } from '../../../filter/weighted-error.js';
import { quadratureForLags } from '../../../numeric/quadrature.js';
import { dot } from '../../../numeric/vectors.js';
import { formatCount, formatQuantity } from '../../../spec/units.js';
import { attenuationGauge, peakIsiGauge, pulseEdges, rmsIsiGauge, type Stopband } from '../../../verify/pulse.js';
import { type Gauge, measure } from '../../../verify/requirement.js';
import type { Fact } from '../../evidence.js';
import { rootRaisedCosineTaps } from '../classic/shapes.js';
import { pulseFigures, type Rival } from '../figures.js';
import type { PulseProblem } from './cost.js';

/** The spectrum is drawn over this many of the CIC filter's images. */
const IMAGES_DRAWN = 2;

/** The cascade, at the high rate, of any `main`. */
export interface CascadeView {
  readonly link: Link;
  readonly stopband: Stopband;
  /** Those that other pulses lack. */
  readonly gauges: readonly Gauge[];
}

export function cascadeView({ samplesPerSymbol, rolloff, fixed }: PulseProblem): CascadeView {
  const pulse = ({ main }: Filters): Float64Array => fixed.cascade(main.b);
  const edges = pulseEdges(samplesPerSymbol * fixed.rate, rolloff);
  const leakage = (filters: Filters): number => {
    const b = pulse(filters);
    const response = responseOf(b);
    const { nodes, weights } = quadratureForLags(edges.stopband, 0.5, b.length);
    return (2 * weights.reduce((sum, weight, k) => sum + weight * response.at(nodes[k]) ** 2, 0)) / (dot(b, b) || 1);
  };
  const ripple = (filters: Filters): number => {
    const band = { from: 0, to: edges.passband, gain: 0, weight: 1 };
    const levels = errorExtrema(responseOf(pulse(filters)), band).y;
    const [least, most] = [Math.min(...levels), Math.max(...levels)];
    return least * most > 0 ? Math.abs(toDecibels(most / least)) : toDecibels(Number.POSITIVE_INFINITY);
  };
  return {
    link: matchedLink(samplesPerSymbol * fixed.rate, pulse),
    stopband: { from: edges.stopband, pulse },
    gauges: [
      { name: 'stopband energy', unit: '', measure: leakage },
      { ...attenuationGauge({ from: 1 / fixed.rate - edges.stopband, pulse }), name: 'image attenuation' },
      { name: 'passband ripple', unit: 'dB', measure: ripple },
    ],
  };
}

function plainPulse(problem: PulseProblem): Rival {
  return { name: 'root-raised cosine', filters: { main: { kind: 'fir', b: rootRaisedCosineTaps(problem) } } };
}

export function cicPulseFacts(problem: PulseProblem, { link, stopband, gauges }: CascadeView): Fact[] {
  const { cic } = problem.fixed;
  const plain = measure(
    [attenuationGauge(stopband), peakIsiGauge(link), rmsIsiGauge(link), ...gauges],
    plainPulse(problem).filters,
  );
  const texts = plain.map(({ name, measured, unit }) => `${name} ${formatQuantity(measured, unit, 3)}`);
  const facts = [
    { label: 'root-raised cosine', text: texts.slice(0, 3).join(', ') },
    { label: '', text: texts.slice(3).join(', ') },
  ];
  if (!cic.stages) return facts;
  const gain = `${cic.rate * cic.delay}^${cic.stages}`;
  const growth = formatCount(cicBitGrowth(cic), 'bit');
  return [
    ...facts,
    {
      label: 'cic',
      text: `gain ${gain} decimating, and that over ${cic.rate} interpolating; registers grow by ${growth}`,
    },
  ];
}

export function cicPulseFigures(problem: PulseProblem, { link }: CascadeView, filters: Filters): Figure[] {
  const { taps, samplesPerSymbol, fixed } = problem;
  const plain = plainPulse(problem);
  const count = 32 * taps + 256;
  const end = samplesPerSymbol * Math.min(fixed.rate / 2, IMAGES_DRAWN + 0.5);
  const x = Array.from({ length: count + 1 }, (_, k) => (end * k) / count);
  const series = [{ name: 'this pulse', filters }, plain].map((pulse): Series => {
    const response = responseOf(link.transmit(pulse.filters));
    const y = x.map((frequency) => toDecibels(response.at(frequency / link.samplesPerSymbol) / response.at(0)));
    return { name: pulse.name, style: 'line', x, y };
  });
  const spectrum: Figure = {
    title: "the cascade's gain, in dB",
    xAxis: { label: 'frequency, in symbol rates' },
    yRange: [-140, 5],
    series,
  };
  return [spectrum, ...pulseFigures(link, filters, [plain])];
}
