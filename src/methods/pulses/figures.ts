import type { Figure, Series } from '../../core/figure.js';
import { type Link, type SymbolSamples, symbolSampler } from '../../filter/link.js';
import type { Filters } from '../../filter/types.js';
import { Random } from '../../numeric/random.js';
import { dot } from '../../numeric/vectors.js';
import { errorProbability, SIGNAL_TO_NOISE } from '../../verify/pulse.js';

const EYE_TRACES = 48;
const EYE_STEPS = 16;
const OFFSETS = Array.from({ length: 21 }, (_, k) => (k - 10) / 40);
const OFFSET_AXIS = { label: 'timing offset, in symbols' };

/** Another pulse to draw beside the design's. */
export interface Rival {
  readonly name: string;
  readonly filters: Filters;
}

/** The least that a symbol of +1 can be received as. */
function worstCase({ values, own }: SymbolSamples): number {
  return values.reduce((level, value, k) => level + (k === own ? value : -Math.abs(value)), 0);
}

/** Two symbols wide: traces of seeded binary symbols, and the opening that no sequence enters. */
export function eyeDiagram(link: Link, filters: Filters): Figure {
  const offsets = Array.from({ length: 2 * EYE_STEPS + 1 }, (_, k) => k / EYE_STEPS - 1);
  const samples = offsets.map(symbolSampler(link.endToEnd(filters), link.samplesPerSymbol));
  const random = new Random(1);
  const traces = Array.from({ length: EYE_TRACES }, () => {
    const symbols = samples[0].values.map(() => (random.integer() % 2 ? -1 : 1));
    return samples.map(({ values }) => dot(values, symbols));
  });
  const opening = samples.map(worstCase).map((level) => (level > 0 ? level : Number.NaN));
  const joined = (name: string, style: Series['style'], lines: number[][]): Series => ({
    name,
    style,
    x: lines.flatMap(() => [...offsets, 1]),
    y: lines.flatMap((line) => [...line, Number.NaN]),
  });
  return {
    title: 'eye diagram',
    xAxis: OFFSET_AXIS,
    series: [
      joined('received', 'line', traces),
      joined('worst case', 'limit', [opening, opening.map((level) => -level)]),
    ],
  };
}

export function errorProbabilityFigure(link: Link, filters: Filters, rivals: readonly Rival[] = []): Figure {
  const series = [{ name: 'this pulse', filters }, ...rivals].map((pulse): Series => {
    const at = symbolSampler(link.endToEnd(pulse.filters), link.samplesPerSymbol);
    const y = OFFSETS.map((offset) => Math.log10(errorProbability(at(offset))));
    return { name: pulse.name, style: 'line', x: OFFSETS, y };
  });
  return {
    title: `log10 of the error probability, at ${SIGNAL_TO_NOISE} dB over the noise`,
    xAxis: OFFSET_AXIS,
    series,
  };
}

/** The figures of every pulse. */
export function pulseFigures(link: Link, filters: Filters, rivals: readonly Rival[] = []): Figure[] {
  return [eyeDiagram(link, filters), errorProbabilityFigure(link, filters, rivals)];
}
