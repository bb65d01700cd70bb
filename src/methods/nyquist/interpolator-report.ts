import type { Figure, Series } from '../../core/figure.js';
import type { Progress } from '../../core/progress.js';
import { toDecibels } from '../../filter/decibels.js';
import { responseOf } from '../../filter/response.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { formatNumber } from '../../spec/units.js';
import type { Gauge } from '../../verify/requirement.js';
import type { Fact } from '../evidence.js';
import { type InterpolatorSpec, interpolatorTaps, meanSquareErrors } from './phases.js';
import { powerAt } from './signal.js';

/** With more phases than this, only the worst is listed, and a figure has the rest. */
const MOST_PHASES_LISTED = 8;
const PLOTTED_FREQUENCIES = 2048;

/** Over all the phases, of which phase 0 has no error. */
function signalToNoise(spec: InterpolatorSpec, b: Float64Array): number {
  return toDecibels(Math.sqrt(spec.factor / meanSquareErrors(spec, b).reduce((sum, error) => sum + error)));
}

export function errorGauges(spec: InterpolatorSpec): Gauge[] {
  const gauge = (name: string, pick: (errors: Float64Array) => number): Gauge => ({
    name: `${name} mean-square error`,
    unit: '',
    measure: ({ main }) => pick(meanSquareErrors(spec, main.b)),
  });
  return [
    { name: 'signal-to-noise ratio', unit: 'dB', measure: ({ main }) => signalToNoise(spec, main.b) },
    ...(spec.factor > MOST_PHASES_LISTED
      ? [gauge('worst', largestMagnitude)]
      : spec.phases.map((_, index) => gauge(`phase ${index + 1}`, (errors) => errors[index + 1]))),
  ];
}

export function interpolatorFacts(spec: InterpolatorSpec, b: Float64Array, progress: Progress): Fact[] {
  if (!spec.exactAt.length) return [];
  const cost = signalToNoise(spec, interpolatorTaps({ ...spec, exactAt: [] }, progress)) - signalToNoise(spec, b);
  return [{ label: 'constraints', text: `cost ${formatNumber(Math.max(0, cost), 3)} dB of signal-to-noise ratio` }];
}

function spectrumFigure({ signal, factor }: InterpolatorSpec, b: Float64Array): Figure {
  // A whole number of steps to each image, so that the images are the signal's own samples.
  const period = 2 * Math.max(8, Math.ceil(PLOTTED_FREQUENCIES / factor));
  const size = period * factor;
  const x = Array.from({ length: size / 2 + 1 }, (_, k) => k / size);
  const power = x.map((frequency) => Math.max(0, powerAt(signal, frequency)));
  const folded = new Float64Array(period);
  for (let k = 0; k < size; k++) folded[k % period] += power[Math.min(k, size - k)];
  const peak = largestMagnitude(power) || 1;
  const level = (value: number): number => toDecibels(Math.sqrt(Math.max(0, value) / peak));
  const response = responseOf(b);
  const series: Series[] = [
    { name: 'response', style: 'line', x, y: x.map((frequency) => toDecibels(response.at(frequency))) },
    { name: 'signal', style: 'line', x, y: power.map(level) },
    { name: 'images', style: 'limit', x, y: power.map((value, k) => level(folded[k % period] - value)) },
  ];
  return {
    title: 'the response over the signal and its images, in dB',
    xAxis: 'frequency',
    yRange: [-100, 10],
    series,
  };
}

export function interpolatorFigures(spec: InterpolatorSpec, b: Float64Array): Figure[] {
  const { factor } = spec;
  const step = new Float64Array(b.length + 2 * factor);
  for (let k = 0; k < step.length; k++) step[k] = (step[k - factor] ?? 0) + factor * (b[k] ?? 0);
  const against = (title: string, label: string, style: Series['style'], y: Float64Array): Figure => ({
    title,
    xAxis: { label },
    series: [{ name: title, style, x: y.map((_, k) => k), y }],
  });
  return [
    spectrumFigure(spec, b),
    against('response to a step', 'output sample', 'line', step),
    against('mean-square error', 'phase', 'marks', meanSquareErrors(spec, b)),
  ];
}
