import type { Design } from '../design/design.js';
import { LinearPhase, symmetryOf } from '../filter/linear-phase.js';
import type { Filter } from '../filter/types.js';
import { listOf } from '../spec/suggest.js';
import { formatCount, formatFrequency } from '../spec/units.js';

/** In samples, if it is the same at every frequency. */
export function constantDelay({ b }: Filter): number | undefined {
  return symmetryOf(b) && (b.length - 1) / 2;
}

export function describeFilter({ b, bImag }: Filter): string {
  if (bImag) return `${b.length}-tap complex FIR filter`;
  const symmetry = symmetryOf(b);
  const kind = symmetry ? `linear-phase FIR filter (type ${new LinearPhase(b.length, symmetry).type})` : 'FIR filter';
  return `${b.length}-tap ${kind}`;
}

/** What the design is, in one line. */
export function headline({ result, solution, filters }: Design): string {
  const { sampleRate, shift, method } = result;
  const { topology, roles } = solution.structure;
  const stages = roles.map((role) => (filters[role].cic ? 'a CIC filter' : formatCount(filters[role].b.length, 'tap')));
  const what = topology === 'single' ? describeFilter(filters.main) : `${topology} of ${listOf(stages, 'and')}`;
  const rate = sampleRate === 1 ? '' : ` at ${formatFrequency(1, sampleRate, 9)}`;
  const moved = shift === undefined ? '' : `, shifted to ${formatFrequency(shift / sampleRate, sampleRate, 9)}`;
  return `${what}${rate}${moved}, by ${method}`;
}
