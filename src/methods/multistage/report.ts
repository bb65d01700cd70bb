import type { Figure, Series } from '../../core/figure.js';
import { cicBitGrowth } from '../../filter/cic.js';
import { toDecibels } from '../../filter/decibels.js';
import { responseOf } from '../../filter/response.js';
import type { FirFilter } from '../../filter/types.js';
import { errorExtrema } from '../../filter/weighted-error.js';
import { formatCount, formatFrequency, formatNumber } from '../../spec/units.js';
import { cicFact, decibelSeries, LOW_RATE_AXIS } from '../cic/report.js';
import type { Fact } from '../evidence.js';
import type { ChainSpec } from './read.js';
import { gainOf, inputRates, type Stage, storedCount } from './stage.js';
import { estimateStage, fold, stoppedIntervals, targetOf } from './target.js';

export interface Chain {
  readonly spec: ChainSpec;
  /** From the high rate down, and so are the roles. */
  readonly stages: readonly Stage[];
  readonly roles: readonly string[];
  readonly main: FirFilter;
  readonly sampleRate: number;
}

/** Multiplies are for each sample of the chain's input. */
type Cost = Record<'multiplies' | 'unfoldedMultiplies' | 'coefficients', number>;

function costsOf({ spec, stages }: Chain): Cost[] {
  return inputRates(stages, spec.factor).map((highRate, k) => {
    const { b, rate, cic } = stages[k];
    const runs = highRate / rate / (spec.isInterpolator ? 1 : spec.factor);
    const coefficients = storedCount(stages[k]);
    const unfolded = cic ? 0 : b.filter((tap) => tap !== 0).length;
    return { multiplies: runs * coefficients, unfoldedMultiplies: runs * unfolded, coefficients };
  });
}

export function chainMetrics(chain: Chain): Cost & Record<string, number> {
  const { spec, stages, main } = chain;
  const costs = costsOf(chain);
  const total = (key: keyof Cost): number => costs.reduce((sum, cost) => sum + cost[key], 0);
  const [{ cic }] = stages;
  return {
    stages: stages.length,
    multiplies: total('multiplies'),
    unfoldedMultiplies: total('unfoldedMultiplies'),
    coefficients: total('coefficients'),
    delay: (main.b.length - 1) / 2,
    ...(cic && { cicBitGrowth: cicBitGrowth(cic) }),
    singleStageTaps: estimateStage(targetOf(spec), spec.factor).taps,
  };
}

function formatCost({ multiplies, unfoldedMultiplies, coefficients }: Cost): string {
  const [folded, unfolded] = [multiplies, unfoldedMultiplies].map((count) => formatNumber(count, 3));
  return `${formatCount(coefficients, 'coefficient')}, ${folded} multiplies (${unfolded} unfolded)`;
}

/** The strongest of the frequencies that the stopband covers and the change of rate moves. */
function aliasFact({ spec, main, sampleRate }: Chain): Fact {
  const { factor, isInterpolator } = spec;
  let [frequency, size] = [0.5, 0];
  for (const { from, to } of stoppedIntervals(targetOf(spec), factor / 2)) {
    const { x, y } = errorExtrema(responseOf(main.b), { from: from / factor, to: to / factor, gain: 0, weight: 1 });
    for (const [k, gain] of y.entries()) {
      if (x[k] * factor >= 0.5 && Math.abs(gain) > size) [frequency, size] = [x[k], Math.abs(gain)];
    }
  }
  const [high, low] = [frequency, fold(frequency, 1 / factor)].map((at) => formatFrequency(at, sampleRate, 5));
  const path = isInterpolator ? `${low} appears at ${high}` : `${high} lands on ${low}`;
  return {
    label: isInterpolator ? 'worst image' : 'worst alias',
    text: `${path}, ${formatNumber(-toDecibels(size))} dB down`,
  };
}

export function chainFacts(chain: Chain): Fact[] {
  const { spec, stages, roles, sampleRate } = chain;
  const { factor, isInterpolator } = spec;
  const costs = costsOf(chain);
  const rows = inputRates(stages, factor).map((highRate, k): Fact => {
    const { b, rate, cic, isHalfBand } = stages[k];
    const [high, low] = [highRate, highRate / rate].map((units) => formatFrequency(units / factor, sampleRate));
    const change =
      rate === 1 ? `at ${high}` : isInterpolator ? `up by ${rate} to ${high}` : `down by ${rate} to ${low}`;
    const text = cic
      ? `CIC ${change}: ${formatCount(cic.stages, 'stage')}, comb delay ${cic.delay}`
      : `${isHalfBand ? 'half-band' : 'FIR'} ${change}: ${formatCount(b.length, 'tap')}, ${formatCost(costs[k])}`;
    return { label: roles[k], text };
  });
  const metrics = chainMetrics(chain);
  const single = formatNumber(metrics.singleStageTaps / 2 / (isInterpolator ? 1 : factor), 2);
  const [{ cic }] = stages;
  return [
    ...(isInterpolator ? rows.reverse() : rows),
    { label: 'total', text: `${formatCost(metrics)} for each input sample` },
    { label: 'one stage', text: `would need about ${metrics.singleStageTaps} taps and ${single} multiplies` },
    {
      label: 'delay',
      text: `${metrics.delay} samples at the high rate, ${formatNumber(metrics.delay / factor)} at the low`,
    },
    aliasFact(chain),
    ...(cic ? [cicFact(cic, spec.isInterpolator)] : []),
  ];
}

export function chainFigures({ spec, stages, roles, main }: Chain): Figure[] {
  const { factor } = spec;
  const whole = responseOf(main.b);
  const rates = inputRates(stages, factor);
  // `highRate` and `top` are in the units of the figure's axis.
  const seriesUpTo = (top: number, highRate: number): Series[] => [
    decibelSeries('chain', (frequency) => whole.at(frequency / highRate), top, (top * main.b.length) / highRate),
    ...stages.map((stage, k) => {
      const inputRate = (rates[k] * highRate) / factor;
      return decibelSeries(roles[k], gainOf(stage, inputRate), top, (top * stage.b.length) / inputRate);
    }),
  ];
  const yRange = [toDecibels(targetOf(spec).leak) - 40, 10] as const;
  const wide: Figure = {
    title: 'the chain and each stage, in dB',
    xAxis: 'frequency',
    yRange,
    series: seriesUpTo(0.5, 1),
  };
  if (factor <= 8) return [wide];
  return [wide, { title: 'the same, near the passband', xAxis: LOW_RATE_AXIS, yRange, series: seriesUpTo(2, factor) }];
}
