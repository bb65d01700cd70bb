import { listOf } from '../spec/suggest.js';
import { formatCount } from '../spec/units.js';

const MOST_NAMED = 6;

/** That a mask has been proved infeasible, and which of its limits the proof rests on. */
export function describeConflict(taps: number, binding: readonly string[]): string {
  const proof = `the requirements cannot be met by any filter of ${formatCount(taps, 'tap')}`;
  const named = binding.length > MOST_NAMED ? [...binding.slice(0, MOST_NAMED - 1), 'others'] : binding;
  return named.length > 1 ? `${proof}: ${listOf(named, 'and')} conflict` : proof;
}
