import { quote } from '../../spec/validate.js';
import { type Cell, fileError } from './listing.js';

export const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?$/;
const PREFIXED = /^([-+]?)0([xbo])([\da-f]+)$/i;
const HEX_FLOAT = /^([-+]?)0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/i;
const COMPLEX = /^\(?[-+]?[\d.][-+\d.eE]*[ij]\)?$/;
const RADIXES: Readonly<Record<string, number>> = { x: 16, b: 2, o: 8 };

export interface Value {
  readonly value: number;
  /** For digits with no sign in radix 2, 8 or 16, which may be two's complement: the bits that they span. */
  readonly span?: number;
}

export function isNumber(text: string): boolean {
  return DECIMAL.test(text) || PREFIXED.test(text) || HEX_FLOAT.test(text) || COMPLEX.test(text);
}

function parseDigits(sign: string, digits: string, radix: number): Value | undefined {
  if (![...digits].every((digit) => Number.parseInt(digit, 36) < radix)) return undefined;
  const value = Number.parseInt(digits, radix);
  return sign ? { value: sign === '-' ? -value : value } : { value, span: digits.length * Math.log2(radix) };
}

function parse(text: string, radix: number): Value | undefined {
  if (radix !== 10) {
    const [, sign, digits] = /^([-+]?)(?:0x)?(.*)$/is.exec(text) ?? [];
    return parseDigits(sign, digits, radix);
  }
  if (DECIMAL.test(text)) return { value: Number(text.replace(/d/i, 'e')) };
  const prefixed = PREFIXED.exec(text);
  if (prefixed) return parseDigits(prefixed[1], prefixed[3], RADIXES[prefixed[2].toLowerCase()]);
  const [, sign, whole, fraction, exponent] = HEX_FLOAT.exec(text) ?? [];
  if (exponent === undefined) return undefined;
  return { value: Number.parseInt(sign + whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length) };
}

export function parseCell({ text, offset }: Cell, radix = 10): Value {
  const parsed = parse(text, radix);
  if (parsed && Number.isFinite(parsed.value)) return parsed;
  if (!text) throw fileError('a value is missing', 'write 0 if the tap is zero', offset);
  if (COMPLEX.test(text)) throw fileError(`${quote(text)} is complex`, 'only real taps can be read', offset);
  const isBareHex = radix === 10 && /^[\da-f]{2,}$/i.test(text);
  const fix = isBareHex ? 'for hexadecimal words, end the name of the file in .mem' : 'correct it, or remove it';
  throw fileError(
    `${quote(text)} is not a ${radix === 10 ? 'finite number' : `number in radix ${radix}`}`,
    fix,
    offset,
  );
}

/** A two's complement word, which may be sign-extended to fill its digits. NaN if it does not fit. */
export function signedWord({ value, span = 0 }: Value, bits: number): number {
  const half = 2 ** (bits - 1);
  const signed = value >= 2 * half ? value - 2 ** Math.max(span, bits) : value >= half ? value - 2 * half : value;
  return signed >= -half && (signed < 0 || value < half) ? signed : Number.NaN;
}
