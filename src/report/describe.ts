import type { Design } from '../design/design.js';
import { LinearPhase, symmetryOf } from '../filter/linear-phase.js';
import type { Filter } from '../filter/types.js';
import { formatFrequency } from '../spec/units.js';

/** In samples, if it is the same at every frequency. */
export function constantDelay({ b }: Filter): number | undefined {
  return symmetryOf(b) && (b.length - 1) / 2;
}

export function describeFilter({ b }: Filter): string {
  const symmetry = symmetryOf(b);
  const kind = symmetry ? `linear-phase FIR filter (type ${new LinearPhase(b.length, symmetry).type})` : 'FIR filter';
  return `${b.length}-tap ${kind}`;
}

/** What the design is, in one line. */
export function headline({ result, solution }: Design): string {
  const rate = result.sampleRate === 1 ? '' : ` at ${formatFrequency(1, result.sampleRate, 9)}`;
  return `${describeFilter(solution.filters.main)}${rate}, by ${result.method}`;
}
