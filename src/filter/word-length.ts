import { largestMagnitude } from '../numeric/vectors.js';
import type { FixedPoint } from './types.js';

/** Doubles that fit more bits than this lie on a grid only because they are floats. */
const MOST_GRID_BITS = 32;

/** The fewest bits, with the sign, that hold these integers in two's complement. */
export function wordLength(integers: ArrayLike<number>): number {
  const largest = largestMagnitude(Array.from(integers, (integer) => (integer < 0 ? -integer - 1 : integer)));
  return largest ? largest.toString(2).length + 1 : 1;
}

/** The shortest words that hold the taps exactly, if there are any. */
export function shortestWords(b: Float64Array): Omit<FixedPoint, 'integers'> | undefined {
  const first = -Math.ceil(Math.log2(largestMagnitude(b)));
  for (let fractionBits = first; fractionBits <= first + MOST_GRID_BITS; fractionBits++) {
    const step = 2 ** -fractionBits;
    if (!b.every((tap) => Number.isInteger(tap / step))) continue;
    const bits = wordLength(b.map((tap) => tap / step));
    return bits <= MOST_GRID_BITS ? { bits, fractionBits } : undefined;
  }
  return undefined;
}

export function isFloat32(b: Float64Array): boolean {
  return b.every((tap) => tap === Math.fround(tap));
}
