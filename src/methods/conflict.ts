import { SolverError } from '../core/errors.js';
import { listOf } from '../spec/suggest.js';
import { formatCount } from '../spec/units.js';
import { leastPassing } from './bisect.js';

const MOST_NAMED = 6;

/** That a mask has been proved infeasible, and which of its limits the proof rests on. */
export function describeConflict(taps: number, binding: readonly string[]): string {
  const proof = `the requirements cannot be met by any filter of ${formatCount(taps, 'tap')}`;
  const named = binding.length > MOST_NAMED ? [...binding.slice(0, MOST_NAMED - 1), 'others'] : binding;
  return named.length > 1 ? `${proof}: ${listOf(named, 'and')} conflict` : proof;
}

export const NEAREST = 'The checks show the nearest that can be met together';

/** A further sentence on the length that would do. It is only a hint, so a solver's failure leaves it out. */
export function neededLength(taps: number, most: number, isFeasible: (taps: number) => boolean): string {
  try {
    const needed = taps < most ? leastPassing(taps + 1, Math.ceil(1.1 * taps), most, isFeasible) : undefined;
    return needed === undefined ? `. They need over ${most} taps` : `. They need ${formatCount(needed, 'tap')}`;
  } catch (error) {
    if (error instanceof SolverError) return '';
    throw error;
  }
}

/** The hint of a length that would do may try up to this many taps, or half as many again as were asked for. */
export const AFFORDABLE_TAPS = 64;
