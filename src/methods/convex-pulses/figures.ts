import type { Figure, Series } from '../../core/figure.js';
import { valueAt } from '../../filter/bands.js';
import { toDecibels } from '../../filter/decibels.js';
import { symbolSampler } from '../../filter/link.js';
import { crowdedMesh } from '../../filter/mask.js';
import type { Filters } from '../../filter/types.js';
import { boundsOf, hasLimit } from '../../spec/mask.js';
import { errorProbability } from '../../verify/pulse.js';
import { pulseFigures, type Rival } from '../pulses/figures.js';
import { nominalKernel } from './criteria.js';
import { amplitudeOf, linkOf, referenceOf } from './measure.js';
import { lagsOf, readProbe } from './probe.js';
import { rivalsOf } from './report.js';
import type { PulseSpec } from './spec.js';

const SIGNAL_TO_NOISE = Array.from({ length: 19 }, (_, decibels) => decibels);
/** The spectrum is shown down to this many decibels below its last sidelobes' peak. */
const DEPTH = 30;

function spectrumFigure(spec: PulseSpec, pulses: readonly Rival[]): Figure {
  const [{ filters }] = pulses;
  const steps = 256 + 8 * filters.main.b.length;
  const x = Array.from({ length: steps + 1 }, (_, k) => (spec.isComplex ? k / steps - 0.5 : k / steps / 2));
  const reference = spec.bands.some(hasLimit) ? referenceOf(spec, filters.main) : Math.sqrt(spec.samplesPerSymbol);
  const spectra = pulses.map(({ name, filters: { main } }) => {
    const y = x.map(amplitudeOf(spec, main)).map((level) => toDecibels(level / reference));
    return { name, style: 'line' as const, x, y };
  });
  const points = spec.bands
    .map(boundsOf)
    .flatMap((band) =>
      [band.lower, band.upper].flatMap((bound) =>
        bound
          ? [...crowdedMesh(band, 0, 16).map((at) => [at, toDecibels(valueAt(bound, at))]), [band.to, Number.NaN]]
          : [],
      ),
    );
  const mask: Series[] = points.length
    ? [{ name: 'mask', style: 'limit', x: points.map(([at]) => at), y: points.map(([, level]) => level) }]
    : [];
  const { y } = spectra[0];
  return {
    title: "spectrum that is sent, dB over the mask's 0 dB",
    xAxis: 'frequency',
    yRange: [Math.max(...y.slice(-steps / 4)) - DEPTH, Math.max(...y) + 5],
    series: [...spectra, ...mask],
  };
}

function pairFigure(spec: PulseSpec, { main }: Filters): Figure {
  const taps = main.b.length;
  const [lags, kernel] = [lagsOf(main), nominalKernel(spec, taps)];
  const times = Array.from({ length: 2 * taps - 1 }, (_, k) => k + 1 - taps);
  const series = (name: string, style: Series['style'], at: readonly number[]): Series => ({
    name,
    style,
    x: at.map((time) => time / spec.samplesPerSymbol),
    y: at
      .map((time) => readProbe(lags, { kernel, at: time }))
      .map((parts) => (spec.isComplex ? Math.hypot(...parts) : parts[0])),
  });
  return {
    title: spec.isComplex ? "magnitude of the pair's response" : "the pair's response",
    xAxis: { label: 'symbols' },
    series: [
      series('response', 'line', times),
      series(
        'symbol instants',
        'marks',
        times.filter((time) => time % spec.samplesPerSymbol === 0),
      ),
    ],
  };
}

function errorRateFigure(spec: PulseSpec, pulses: readonly Rival[]): Figure {
  const series = pulses.map(({ name, filters }): Series => {
    const samples = symbolSampler(linkOf(spec).endToEnd(filters), spec.samplesPerSymbol)(0);
    return {
      name,
      style: 'line',
      x: SIGNAL_TO_NOISE,
      y: SIGNAL_TO_NOISE.map((ratio) => Math.log10(errorProbability(samples, ratio))),
    };
  });
  return {
    title: 'log10 of the error probability in white noise',
    xAxis: { label: 'main sample over the noise, dB' },
    series,
  };
}

/** The eye and the error rates are those of real binary symbols, and so a complex pulse has none. */
export function pulseFiguresOf(spec: PulseSpec, filters: Filters): Figure[] {
  const rivals = rivalsOf(spec, filters.main.b.length);
  const pulses = [{ name: 'this pulse', filters }, ...rivals];
  return [
    spectrumFigure(spec, pulses),
    pairFigure(spec, filters),
    ...(spec.isComplex ? [] : [...pulseFigures(linkOf(spec), filters, rivals), errorRateFigure(spec, pulses)]),
  ];
}
