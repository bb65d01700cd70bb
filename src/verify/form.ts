import type { Symmetry } from '../filter/linear-phase.js';
import { mirrorOf, mismatchOf, unpadded } from '../filter/near-symmetry.js';
import type { Filter } from '../filter/types.js';
import { largestMagnitude } from '../numeric/vectors.js';
import type { Band } from '../spec/bands.js';
import type { Parity } from '../spec/lengths.js';
import { type Check, type Sense, verify } from './requirement.js';

/** What a spec says in the shared vocabulary. A design has this form by construction; taps from elsewhere may not. */
export interface Form {
  readonly bands: readonly Band[];
  readonly taps?: number | { readonly max?: number; readonly parity?: Parity; readonly multipleOf?: number };
  /** Only if the spec writes it. */
  readonly symmetry?: Symmetry;
}

/** A figure against a limit, as a check if it misses. */
export function missOf(
  filter: Filter,
  name: string,
  measured: number,
  sense: Sense,
  limit: number,
  unit = '',
): Check[] {
  return verify([{ name, unit, sense, limit, measure: () => measured }], { main: filter }).filter(({ ok }) => !ok);
}

/** Zeros at the ends may be padding or taps, whichever suits the spec. */
export function lengthMisses(filter: Filter, { taps }: Form): Check[] {
  const [fewest, most] = [unpadded(filter.b).length, filter.b.length];
  if (typeof taps === 'number')
    return [...missOf(filter, 'taps', fewest, 'at most', taps), ...missOf(filter, 'taps', most, 'at least', taps)];
  const { max = Number.POSITIVE_INFINITY, parity, multipleOf = 1 } = taps ?? {};
  const missesAt = (length: number): Check[] => [
    ...missOf(filter, 'taps', length, 'at most', max),
    ...missOf(filter, `taps modulo ${multipleOf}`, length % multipleOf, 'at most', 0),
    ...(parity === 'odd' ? missOf(filter, 'taps modulo 2', length % 2, 'at least', 1) : []),
    ...(parity === 'even' ? missOf(filter, 'taps modulo 2', length % 2, 'at most', 0) : []),
  ];
  return missesAt(fewest).length ? missesAt(most) : [];
}

/** The largest difference between mirrored taps, over the largest tap, if it is more than rounding. */
export function symmetryMisses(filter: Filter, symmetry: Symmetry): Check[] {
  if (mirrorOf(filter)?.symmetry === symmetry) return [];
  const share = mismatchOf(unpadded(filter.b), symmetry) / largestMagnitude(filter.b);
  return missOf(filter, `departure from ${symmetry} symmetry`, share, 'at most', 0);
}
