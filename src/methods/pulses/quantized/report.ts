import type { Figure } from '../../../core/figure.js';
import { silent } from '../../../core/progress.js';
import { toDecibels } from '../../../filter/decibels.js';
import { responseOf } from '../../../filter/response.js';
import { dot } from '../../../numeric/vectors.js';
import { formatCount, formatNumber } from '../../../spec/units.js';
import type { Fact } from '../../evidence.js';
import { assess, pulseOf } from './assess.js';
import { type Choice, PASSING } from './choose.js';
import type { Design } from './designs.js';
import type { PulseSpec } from './read.js';
import { RoundingSearch } from './search.js';

const MOST_PLAIN_BITS = 24;
/** The map shows this many values of the design's parameter, and the winner's. */
const MAPPED = 100;

function errorOfRounded(spec: PulseSpec, { stages }: Design, steps: number): number {
  return assess(spec, pulseOf(stages.map((b) => b.map((tap) => Math.round(tap * steps))))).error;
}

/** The fewest bits at which the best design passes when it is just rounded, with a largest tap of 1. */
function plainBits(spec: PulseSpec, best: Design): number | undefined {
  for (let bits = 1; bits <= MOST_PLAIN_BITS; bits++) if (errorOfRounded(spec, best, 2 ** bits) < PASSING) return bits;
  return undefined;
}

export function pulseMetrics(spec: PulseSpec, { designs, winner }: Choice): Record<string, number> {
  const { stages, fractionBits, design, scale, error, passbandPeak } = winner;
  const total = (count: (b: Float64Array) => number): number => stages.reduce((sum, b) => sum + count(b), 0);
  const nonzero = (b: Float64Array): number => b.filter(Boolean).length;
  const plainFractionBits = fractionBits && plainBits(spec, designs[0]);
  return {
    weightedError: Math.min(error, Number.MAX_VALUE),
    [spec.varied]: design.parameter,
    ...(fractionBits && { scale, fractionBits }),
    ...(plainFractionBits && { plainFractionBits }),
    multipliers: total((b) => Math.ceil(nonzero(b) / 2)),
    adders: total((b) => nonzero(b) - 1),
    delays: total((b) => b.length - 1),
    peakGain: passbandPeak / 2 ** (stages.length * (fractionBits ?? 0)),
  };
}

export function pulseFacts({ varied }: PulseSpec, metrics: Record<string, number>): Fact[] {
  const { scale, fractionBits, plainFractionBits } = metrics;
  const counts = ['multiplier', 'adder', 'delay'].map((part) => formatCount(metrics[`${part}s`], part));
  const plain = plainFractionBits ? `needs ${plainFractionBits}` : `passes with none up to ${MOST_PLAIN_BITS}`;
  return [
    { label: 'found at', text: `search: { ${varied}: ${metrics[varied]}${fractionBits ? `, scale: ${scale}` : ''} }` },
    ...(fractionBits ? [{ label: 'words', text: `fractionBits: ${fractionBits}; plain rounding ${plain}` }] : []),
    { label: 'cost', text: counts.join(', ') },
    { label: 'peak gain', text: formatNumber(metrics.peakGain) },
  ];
}

/** Mingazin, equation 1, over its mean: flat if there is no interference. */
export function foldedSpectrum({ samplesPerSymbol }: PulseSpec, b: Float64Array): Figure {
  const response = responseOf(b);
  const count = 64 + Math.ceil((8 * b.length) / samplesPerSymbol);
  const x = Array.from({ length: count + 1 }, (_, k) => k / count / 2);
  const mean = samplesPerSymbol * dot(b, b);
  const y = x.map((frequency) => {
    let power = 0;
    for (let image = 0; image < samplesPerSymbol; image++) {
      const shifted = (frequency + image) / samplesPerSymbol;
      power += response.at(Math.min(shifted, 1 - shifted)) ** 2;
    }
    return toDecibels(power / mean);
  });
  return {
    title: "the matched pair's folded spectrum, in dB",
    xAxis: { label: 'frequency, in symbol rates' },
    series: [{ name: 'folded', style: 'line', x, y }],
  };
}

/** The error over the search, in two cuts: the best scale for each design, and each scale for the winning design. */
export function searchMaps(spec: PulseSpec, { designs, winner }: Choice): Figure[] {
  const { fractionBits } = winner;
  const mapped = designs
    .toSorted((one, other) => one.parameter - other.parameter)
    .filter((design, k) => k % Math.ceil(designs.length / MAPPED) === 0 || design === winner.design);
  const mapOf = (label: string, x: readonly number[], errors: Record<string, number[]>): Figure[] => {
    const lines = Object.entries(errors).map(([name, y]) => ({
      name,
      style: 'line' as const,
      x,
      y: y.map(toDecibels),
    }));
    const limit = { name: 'limit', style: 'limit' as const, x, y: x.map(() => 0) };
    return x.length > 1 ? [{ title: 'dB over the tighter limit', xAxis: { label }, series: [...lines, limit] }] : [];
  };
  const parameters = mapped.map(({ parameter }) => parameter);
  const unrounded = mapped.map(({ error }) => error);
  if (!fractionBits) return mapOf(spec.varied, parameters, { unrounded });
  const search = new RoundingSearch(spec, silent);
  const rounded = mapped.map(
    (design) => search.best([design], fractionBits, Number.POSITIVE_INFINITY)?.error ?? Number.NaN,
  );
  const byScale = spec.scales.map((scale) => errorOfRounded(spec, winner.design, scale * 2 ** fractionBits));
  return [
    ...mapOf(spec.varied, parameters, { rounded, unrounded }),
    ...mapOf('scale', spec.scales, { rounded: byScale }),
  ];
}
