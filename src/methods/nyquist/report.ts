import { attenuationOf, decibelsPerTap, type NyquistFilter } from '../../approximation/nyquist/optimum.js';
import { formatNumber } from '../../spec/units.js';
import type { Fact } from '../evidence.js';
import { NyquistLengths } from './lengths.js';
import type { NyquistSpec } from './read.js';

/** A fact may cost one more design of up to this length. */
const AFFORDABLE_TAPS = 400;
/** A longer filter is worth naming if it gains this many decibels, and half as much again as its taps usually do. */
const NOTABLE_GAIN = 3;

const ALGORITHMS: Record<NyquistFilter['algorithm'], string> = {
  remez: 'the Remez exchange, on the odd taps alone',
  'linear-programming': 'the linear program',
  'two-factor': 'the two-factor iteration',
  nonnegative: 'the two-factor iteration, on the square itself',
};

export function padded(b: Float64Array, before: number, after = before): Float64Array {
  const result = new Float64Array(before + b.length + after);
  result.set(b, before);
  return result;
}

export function overSpecifiedWarnings({ b, isOverSpecified }: NyquistFilter, taps: number): string[] {
  if (!isOverSpecified) return [];
  return [
    `the filter is over-specified: the rounding of double precision is near with ${b.length} taps, ` +
      `and the other ${taps - b.length} are zeros; use fewer taps`,
  ];
}

function constraintFacts(spec: NyquistSpec, { problem }: NyquistLengths, taps: number, reached: number): Fact[] {
  if (!problem.nulls.length) return [];
  const freeProblem = { ...problem, nulls: [], nullWeight: undefined };
  const free = new NyquistLengths({ ...spec, problem: freeProblem }, problem.progress).attenuationAt(taps);
  if (free === undefined) return [];
  return [{ label: 'constraints', text: `cost ${formatNumber(free - reached, 3)} dB of attenuation` }];
}

/** Attenuation grows fastest just before the end taps reach a zero crossing. */
function lengthFacts(spec: NyquistSpec, lengths: NyquistLengths, taps: number, reached: number): Fact[] {
  const period = 2 * spec.problem.samplesPerSymbol;
  const next = period * Math.ceil((taps + 1) / period) - 1;
  if (typeof spec.taps !== 'number' || next === taps || next - taps > period / 2 || next > spec.mostTaps) return [];
  const gain = (lengths.attenuationAt(next) ?? 0) - reached;
  if (gain < Math.max(NOTABLE_GAIN, 1.5 * (next - taps) * decibelsPerTap(spec.problem))) return [];
  return [{ label: 'length', text: `${next} taps would give ${formatNumber(gain, 3)} dB more` }];
}

export function nyquistFacts(spec: NyquistSpec, lengths: NyquistLengths, taps: number): Fact[] {
  const { b, algorithm, isOverSpecified } = lengths.filterAt(taps);
  const found = { label: 'algorithm', text: ALGORITHMS[algorithm] };
  if (taps > AFFORDABLE_TAPS || isOverSpecified) return [found];
  const reached = attenuationOf(spec.problem, b);
  return [found, ...constraintFacts(spec, lengths, taps, reached), ...lengthFacts(spec, lengths, taps, reached)];
}
