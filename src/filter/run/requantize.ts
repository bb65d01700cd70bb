import type { Datapath } from '../datapath.js';
import type { Overflows } from './runner.js';

/** The widest word that is kept in a double. */
export const DOUBLE_BITS = 53;

/** How a value becomes a word: it is divided by 2^shift, rounded, and brought into range. */
export interface Narrowing extends Pick<Datapath, 'rounding' | 'overflow'> {
  readonly shift: number;
  readonly bits: number;
}

/** In place, for words of up to DOUBLE_BITS. */
export function requantize(values: Float64Array, narrowing: Narrowing, overflows: Overflows): Float64Array {
  const { shift, bits, rounding, overflow } = narrowing;
  const scale = 2 ** -shift;
  const limit = 2 ** (bits - 1);
  const [truncates, convergent] = [rounding === 'truncate', rounding === 'convergent'];
  for (let n = 0; n < values.length; n++) {
    const value = values[n] * scale;
    let word = Math.floor(value);
    if (!truncates) {
      const rest = value - word;
      // Without a branch, which a signal would take at random.
      word += Number(rest >= 0.5);
      if (convergent && rest === 0.5 && word % 2) word--;
    }
    if (word >= limit || word < -limit) {
      overflows.add(n);
      if (overflow === 'saturate') word = word < 0 ? -limit : limit - 1;
      else word %= 2 * limit;
      if (word >= limit) word -= 2 * limit;
      if (word < -limit) word += 2 * limit;
    }
    values[n] = word;
  }
  overflows.endBlock(values.length);
  return values;
}

/** The same, at any width. */
export function requantizeWide(values: bigint[], narrowing: Narrowing, overflows: Overflows): bigint[] {
  const { bits, rounding, overflow } = narrowing;
  const shift = BigInt(narrowing.shift);
  const limit = 1n << BigInt(bits - 1);
  const half = shift > 0n && rounding !== 'truncate' ? 1n << (shift - 1n) : 0n;
  const words = values.map((value, n) => {
    let word = (value + half) >> shift;
    if (half && rounding === 'convergent' && word << shift === value + half) word &= -2n;
    if (word < limit && word >= -limit) return word;
    overflows.add(n);
    if (overflow === 'wrap') return BigInt.asIntN(bits, word);
    return word < 0n ? -limit : limit - 1n;
  });
  overflows.endBlock(values.length);
  return words;
}
