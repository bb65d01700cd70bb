import { responseOf } from '../../filter/response.js';
import { peakGain } from '../../filter/weighted-error.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { formatNumber } from '../../spec/units.js';
import { quote } from '../../spec/validate.js';
import { fileError, type Listing } from './listing.js';
import { parseCell, signedWord } from './numbers.js';

/** A list's values with their signs, which for two's complement words takes their width. */
export function signedValues({ cells, radix, unsignedBits, isFloat32 }: Listing, bits?: number): number[] {
  const padded = cells.find(({ text }) => /^0\d{2,}$/.test(text));
  if (!radix && padded && cells.every(({ text }) => text.length === padded.text.length && /^\d+$/.test(text))) {
    const fix = 'end the name of the file in .mem if so, or else remove the leading zeros';
    throw fileError(`${quote(padded.text)} looks like a hexadecimal or binary word`, fix, padded.offset);
  }
  const parsed = cells.map((cell) => parseCell(cell, radix));
  if (!parsed.every(({ value }) => Number.isInteger(value)) || isFloat32)
    return parsed.map(({ value }) => (isFloat32 ? Math.fround(value) : value));
  const hasMinus = parsed.some(({ value }) => value < 0);
  if (bits === undefined) {
    const open = parsed.findIndex(({ value, span }) =>
      unsignedBits ? value >= 2 ** (unsignedBits - 1) : span && !hasMinus,
    );
    if (open < 0) return parsed.map(({ value }) => value);
    const top = largestMagnitude(parsed.map(({ value }) => value));
    const cause = `${quote(cells[open].text)} is a word of unknown width, so the signs are unknown`;
    const fix = `pass --bits with the width of a two's complement word, which is at least ${top.toString(2).length}`;
    throw fileError(cause, fix, cells[open].offset);
  }
  return parsed.map((word, index) => {
    const signed = signedWord(word, bits);
    // Beside signed decimals, 32768 is an overflow and no way to write -32768.
    if (signed === word.value || (!Number.isNaN(signed) && (word.span || !hasMinus))) return signed;
    const fix = 'correct the value, or give the width with --bits';
    throw fileError(`${quote(cells[index].text)} does not fit a signed word of ${bits} bits`, fix, cells[index].offset);
  });
}

/** The width of the words, if decimal integers look like two's complement that was printed unsigned. */
export function wrappedWidth(values: readonly number[]): number | undefined {
  const bits = largestMagnitude(values).toString(2).length;
  const leaps = values.some((value, index) => Math.abs(value - values[index - 1]) > 0.9 * 2 ** bits);
  const nearTop = values.filter((value) => value > 0.9 * 2 ** bits);
  return bits >= 8 && leaps && nearTop.length > 1 && values.every((value) => value >= 0) ? bits : undefined;
}

export function unknownScale(integers: readonly number[]): Error {
  const gain = peakGain(responseOf(Float64Array.from(integers)), [{ from: 0, to: 0.5 }]);
  const likely = Math.round(Math.log2(gain));
  return fileError(
    'it holds integers, and does not say where their binary point is',
    `pass --fraction-bits: ${likely} makes the peak gain ${formatNumber(gain / 2 ** likely)}, and 0 takes them as they are`,
  );
}
