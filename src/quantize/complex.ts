import type { FirFilter } from '../filter/types.js';
import type { Alphabet } from './words.js';

/** Complex taps are only rounded, both parts with one binary point. */
export function roundComplex(
  real: Float64Array,
  imaginary: Float64Array,
  alphabet: Alphabet,
  bits: number,
  fractionBits: number,
): FirFilter {
  const [integers, integersImag] = [real, imaginary].map((taps) =>
    Int32Array.from(taps, (tap) => alphabet.nearest(tap * 2 ** fractionBits)),
  );
  const [b, bImag] = [integers, integersImag].map((words) =>
    Float64Array.from(words, (word) => word / 2 ** fractionBits),
  );
  return { kind: 'fir', b, bImag, fixed: { integers, integersImag, bits, fractionBits } };
}
