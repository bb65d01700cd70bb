import type * as z from 'zod';
import type { Reader } from './reader.js';
import type { Salvaged } from './validate.js';
import { MOST_TAPS, type taps } from './vocabulary.js';

export type Parity = 'odd' | 'even';

/** The lengths among which `taps: auto` chooses. */
export interface Lengths {
  readonly max: number;
  readonly parities: readonly Parity[];
  readonly multipleOf: number;
}

export function parityOf(length: number): Parity {
  return length % 2 ? 'odd' : 'even';
}

export function allows({ max, parities, multipleOf }: Lengths, length: number): boolean {
  return length <= max && length % multipleOf === 0 && parities.includes(parityOf(length));
}

/** One length, or the lengths to choose from. NaN if the key is wrong. */
export function readTaps(given: Salvaged<z.infer<typeof taps>> | undefined, reader: Reader): number | Lengths {
  if (reader.hasMistake('taps')) return Number.NaN;
  if (typeof given === 'number') {
    if (given <= MOST_TAPS) return given;
    const fix = 'widen the transition band, or filter in stages at lower rates';
    return reader.refuse(['taps'], `${given} is over the limit of ${MOST_TAPS} taps`, fix);
  }
  const { max = MOST_TAPS, parity, multipleOf = 1 } = typeof given === 'object' ? given : {};
  const parities = (['odd', 'even'] as const).filter(
    (candidate) =>
      (parity ?? candidate) === candidate &&
      (candidate === 'odd' ? multipleOf % 2 === 1 : true) &&
      (parityOf(multipleOf) === candidate ? multipleOf : 2 * multipleOf) <= Math.min(max, MOST_TAPS),
  );
  if (parities.length) return { max: Math.min(max, MOST_TAPS), parities, multipleOf };
  return reader.refuse(['taps'], 'no length meets all of max, parity and multipleOf', 'loosen or remove one of them');
}
