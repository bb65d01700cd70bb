import type { Figure } from '../../core/figure.js';
import { valueAt } from '../../filter/bands.js';
import { cicAmplitude, cicBitGrowth } from '../../filter/cic.js';
import { toDecibels } from '../../filter/decibels.js';
import { responseOf } from '../../filter/response.js';
import { errorExtrema, peakGain } from '../../filter/weighted-error.js';
import { type Band, largestGain } from '../../spec/bands.js';
import { formatFrequency, formatNumber } from '../../spec/units.js';
import type { Fact } from '../evidence.js';
import type { Solution } from '../method.js';
import type { CompensatorSpec } from './read.js';
import { cicFact, decibelSeries, LOW_RATE_AXIS } from './report.js';

/** A peak gain this many times what the passband needs is worth a warning. */
const EXCESSIVE_GAIN = 4;

function passbandsOf({ bands }: CompensatorSpec): Band[] {
  return bands.filter((band) => largestGain(band) > 0);
}

function formatLevel(gain: number): string {
  return `${formatNumber(toDecibels(gain), 3)} dB`;
}

/** The cascade's largest gain at any frequency that lands in a passband. The nearest image is always the strongest. */
function worstAlias(spec: CompensatorSpec, b: Float64Array): { frequency: number; gain: number } {
  const weight = (frequency: number): number => cicAmplitude(spec.cic, (1 - frequency) / spec.cic.rate);
  let worst = { frequency: 0, gain: 0 };
  for (const { from, to } of passbandsOf(spec)) {
    const { x, y } = errorExtrema(responseOf(b), { from, to, gain: 0, weight });
    for (const [k, gain] of y.entries())
      if (Math.abs(gain) > worst.gain) worst = { frequency: x[k], gain: Math.abs(gain) };
  }
  return worst;
}

function passbandFacts(spec: CompensatorSpec, b: Float64Array, sampleRate: number): Fact[] {
  const edge = passbandsOf(spec).at(-1)?.to;
  if (edge === undefined) return [];
  const droop = spec.fixedGain(edge);
  const alias = worstAlias(spec, b);
  const [at, high, low] = [edge, 1 - alias.frequency, alias.frequency].map((one) =>
    formatFrequency(one, sampleRate, 5),
  );
  return [
    {
      label: 'droop',
      text: `${formatLevel(droop)} at ${at}, and ${formatLevel(droop * responseOf(b).at(edge))} in cascade`,
    },
    {
      label: 'worst alias',
      text: `${formatLevel(alias.gain)} between ${high} and ${low}; only the CIC filter can lower it`,
    },
  ];
}

function cascadeFigures({ cic }: CompensatorSpec, b: Float64Array): Figure[] {
  const own = (frequency: number): number => responseOf(b).at(Math.abs(frequency - Math.round(frequency)));
  const fixed = (frequency: number): number => cicAmplitude(cic, frequency / cic.rate);
  const figureUpTo = (title: string, xAxis: Figure['xAxis'], top: number): Figure => {
    const lobes = top * (b.length + cic.delay);
    const series = [
      decibelSeries('cascade', (frequency) => own(frequency) * fixed(frequency), top, lobes),
      decibelSeries('CIC filter', fixed, top, lobes),
      decibelSeries('compensator', own, top, lobes),
    ];
    return { title, xAxis, yRange: [-160, 20], series };
  };
  return [
    figureUpTo('the cascade and its two filters, in dB', 'frequency', 0.5),
    figureUpTo('the same, up to half of the high rate', LOW_RATE_AXIS, cic.rate / 2),
  ];
}

function gainWarnings(spec: CompensatorSpec, peak: number): string[] {
  const needs = passbandsOf(spec).flatMap(({ from, to, gain }) =>
    [from, to].map((edge) => Math.abs(valueAt(gain, edge)) / spec.fixedGain(edge)),
  );
  const needed = Math.max(...needs);
  if (!needs.length || spec.maxGain !== undefined || peak <= EXCESSIVE_GAIN * needed) return [];
  const cure =
    spec.objective === 'minimax' ? `set maxGain: ${formatNumber(2 * needed, 2)}, or add a stopband` : 'use fewer taps';
  return [
    `the compensator's gain peaks at ${formatLevel(peak)}, where the passband needs ${formatLevel(needed)}; ` +
      (spec.objective === 'least-squares' ? `${cure}, or add a stopband` : cure),
  ];
}

/** Adds what can be said of a compensator together with its CIC filter. */
export function withCascade(spec: CompensatorSpec, solution: Solution, sampleRate: number): Solution {
  const { b } = solution.filters.main;
  const peak = peakGain(responseOf(b), [{ from: 0, to: 0.5 }]);
  return {
    ...solution,
    metrics: { ...solution.metrics, peakGain: peak, cicBitGrowth: cicBitGrowth(spec.cic) },
    warnings: [...solution.warnings, ...gainWarnings(spec, peak)],
    facts: () => [
      ...solution.facts().filter(({ label }) => label !== 'transition'),
      ...passbandFacts(spec, b, sampleRate),
      { label: 'peak gain', text: `${formatNumber(peak)} (${formatLevel(peak)}) in the compensator alone` },
      cicFact(spec.cic),
    ],
    figures: () => [...cascadeFigures(spec, b), ...solution.figures()],
  };
}
