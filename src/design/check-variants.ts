import { valueAt } from '../filter/bands.js';
import { worstCaseGain } from '../filter/datapath.js';
import type { Filter } from '../filter/types.js';
import { isFloat32, shortestWords, wordLength } from '../filter/word-length.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { termCount } from '../quantize/words.js';
import { NO_SCALING } from '../spec/scaling.js';
import { listOf } from '../spec/suggest.js';
import type { FixedSpec, VariantSpec } from '../spec/variants.js';
import { type Form, missOf } from '../verify/form.js';
import type { Check } from '../verify/requirement.js';
import type { Job } from './job.js';

// What a spec's `quantize` asks of taps from elsewhere. They are final, so nothing is rounded.

function fitsVariant({ b }: Filter, spec: VariantSpec): boolean {
  if (spec.kind === 'float32') return isFloat32(b);
  const words = shortestWords(b);
  if (!words || words.fractionBits > (spec.fractionBits ?? spec.usualFractionBits ?? Infinity)) return false;
  const step = 2 ** -(spec.fractionBits ?? words.fractionBits);
  return spec.bits === 'auto' || wordLength(b.map((tap) => tap / step)) <= spec.bits;
}

/** With no scale, the limits that depend on one are left out. */
function ownMisses(filter: Filter, spec: FixedSpec, { plan }: Job, { bands }: Form, scale?: number): Check[] {
  const { normalize, outputGain, interpolate } = plan.scaling ?? NO_SCALING;
  const unit = 2 ** (shortestWords(filter.b)?.fractionBits ?? 0);
  const integers = filter.b.map((tap) => tap * unit);
  const terms = largestMagnitude(integers.map(termCount));
  const misses = missOf(filter, `${spec.name} terms`, terms, 'at most', spec.terms ?? Infinity);
  if (scale === undefined) return misses;
  const safeLevel = 1 / worstCaseGain(filter.b, interpolate);
  misses.push(...missOf(filter, `${spec.name} safe inputLevel`, safeLevel, 'at least', spec.inputLevel ?? 0));
  const atDc = bands.find(({ from }) => from === 0);
  // Under `normalize: peak` or `energy`, the wanted gain followed from a design that is not known.
  const dcGain = normalize ? normalize === 'dc' && outputGain * interpolate : atDc && scale * valueAt(atDc.gain, 0);
  if (!spec.exactDc || typeof dcGain !== 'number') return misses;
  const wanted = dcGain * unit;
  const error = Math.abs(integers.reduce((sum, integer) => sum + integer, 0) - wanted);
  // Mirrored pairs reach only every other sum.
  return [...misses, ...missOf(filter, `${spec.name} exactDc error`, error, 'at most', wanted % 2 ? 1 : 0, 'LSB')];
}

/** Taps in the format of some variants must meet the limits of one of those. */
export function judgeVariants(
  filter: Filter,
  job: Job,
  form: Form,
  scale?: number,
): { misses: Check[]; warnings: string[] } {
  const fitting = job.variants.filter((spec) => fitsVariant(filter, spec));
  const misses = fitting.map((spec) => (spec.kind === 'fixed' ? ownMisses(filter, spec, job, form, scale) : []));
  if (fitting.length || !job.variants.length)
    return { misses: misses.find(({ length }) => !length) ?? misses[0] ?? [], warnings: [] };
  const names = listOf(
    job.variants.map(({ name }) => name),
    'or',
  );
  const warning = `the taps are not in the format of ${names}; they were measured as they are, and may miss once rounded`;
  return { misses: [], warnings: [warning] };
}
