import { HALF_SYMBOL } from '../../../approximation/concentration/basis.js';
import type { Optimum } from '../../../approximation/concentration/optimum.js';
import { toDecibels } from '../../../filter/decibels.js';
import { type Link, symbolSampler } from '../../../filter/link.js';
import type { Filters } from '../../../filter/types.js';
import { dot, largestMagnitude } from '../../../numeric/vectors.js';
import { formatCount, formatNumber } from '../../../spec/units.js';
import type { Gauge } from '../../../verify/requirement.js';
import type { Fact } from '../../evidence.js';
import type { QisiProblem } from './solve.js';

/** A duality gap below this proves the optimum. */
const PROVED = 1e-8;
/** Interference above this, in decibels, is no zero crossing. */
const LOST_CROSSING = -40;

/** The taps between samples, by sinc interpolation. The place counts from the first tap. */
function interpolated(b: Float64Array, place: number): number {
  if (Number.isInteger(place)) return b[place] ?? 0;
  const sum = b.reduce((total, tap, k) => total + (k % 2 ? -tap : tap) / (place - k), 0);
  return (sum * Math.sin(Math.PI * place)) / Math.PI;
}

/** The share of the energy within the middle symbol (equation 6). */
export function concentrationGauge(samplesPerSymbol: number): Gauge {
  const measure = ({ main: { b } }: Filters): number => {
    const power = (time: number): number => interpolated(b, (b.length - 1) / 2 + time * samplesPerSymbol) ** 2;
    const powers = HALF_SYMBOL.nodes.map((time) => power(time) + power(-time));
    return (samplesPerSymbol * dot(HALF_SYMBOL.weights, powers)) / (dot(b, b) || 1);
  };
  return { name: 'concentration', unit: '', measure };
}

/** The matched pair's largest sample from `first` to `last` symbols after its own, in decibels. */
function largestInterference(link: Link, filters: Filters, first: number, last = Number.POSITIVE_INFINITY): number {
  const { values, own } = symbolSampler(link.endToEnd(filters), link.samplesPerSymbol)(0);
  return toDecibels(largestMagnitude(values.subarray(own + first, own + last + 1)));
}

export function crossingGauges(link: Link, zeroCrossings: number): Gauge[] {
  return [
    {
      name: 'interference at the kept crossings',
      unit: 'dB',
      measure: (filters) => largestInterference(link, filters, 1, zeroCrossings),
    },
    {
      name: 'interference beyond them',
      unit: 'dB',
      measure: (filters) => largestInterference(link, filters, zeroCrossings + 1),
    },
  ];
}

export function qisiFacts({ basisSize }: QisiProblem, optimum: Optimum): Fact[] {
  const { concentration, dualityGap } = optimum;
  const kind = dualityGap <= PROVED ? 'the most' : 'a local maximum';
  const text =
    `concentration ${formatNumber(concentration, 6)} before the cut, ${kind} for ` +
    `${formatCount(basisSize, 'prolate function')}; duality gap ${formatNumber(dualityGap, 2)}`;
  return [{ label: 'optimum', text }];
}

export function qisiWarnings(problem: QisiProblem, optimum: Optimum, link: Link, filters: Filters): string[] {
  const warnings: string[] = [];
  if (optimum.dualityGap > PROVED) {
    const gap = formatNumber(optimum.dualityGap, 2);
    warnings.push(`the optimum is only proved local, and another may have ${gap} more concentration; raise basisSize`);
  }
  const level = largestInterference(link, filters, 1, problem.zeroCrossings);
  if (level > LOST_CROSSING) {
    warnings.push(`cutting the pulse short leaves ${formatNumber(level, 3)} dB at its zero crossings; raise span`);
  }
  return warnings;
}
