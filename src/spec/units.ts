/** An amplitude as it was written: a line between two levels in decibels is straight in decibels. */
export interface Level {
  readonly amplitude: number;
  readonly inDecibels: boolean;
}

const NUMBER = '[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?';
// `mHz` is left out: as a slip for `MHz` it would be wrong by nine orders. JSON Schema has no flag for case.
const HERTZ = '(?:[kKMG]?(?:[hH][zZ]|[sS][pP][sS]|S/s))';

export const RATE_TEXT = new RegExp(`^\\s*(${NUMBER})\\s*(${HERTZ})\\s*$`);
export const FREQUENCY_TEXT = new RegExp(
  `^\\s*(?:[nN]yquist|(${NUMBER})\\s*(${HERTZ})|(${NUMBER})?\\s*\\*?\\s*pi)\\s*$`,
);
export const DECIBEL_TEXT = new RegExp(`^\\s*(${NUMBER})\\s*[dD][bB]\\s*$`);

const PREFIX_EXPONENTS: Readonly<Record<string, number>> = { k: 3, K: 3, M: 6, G: 9 };

/** Moves the exponent in the text, since 22.05 * 1000 need not be the double nearest 22050. */
function toHertz(digits: string, unit: string): number {
  const [mantissa, exponent = '0'] = digits.toLowerCase().split('e');
  return Number(`${mantissa}e${Number(exponent) + (PREFIX_EXPONENTS[unit[0]] ?? 0)}`);
}

export function parseRate(value: number | string): number {
  if (typeof value === 'number') return value;
  const match = RATE_TEXT.exec(value);
  return match ? toHertz(match[1], match[2]) : Number.NaN;
}

/** In cycles per sample. */
export function parseFrequency(value: number | string, sampleRate: number): number {
  if (typeof value === 'number') return value / sampleRate;
  const match = FREQUENCY_TEXT.exec(value);
  if (!match) return Number.NaN;
  const [, digits, unit, halfTurns = '1'] = match;
  return unit ? toHertz(digits, unit) / sampleRate : Number(halfTurns) / 2;
}

export function parseDecibels(value: number | string): number {
  return typeof value === 'number' ? value : Number(DECIBEL_TEXT.exec(value)?.[1]);
}

export function parseLevel(value: number | string): Level {
  return typeof value === 'number'
    ? { amplitude: value, inDecibels: false }
    : { amplitude: 10 ** (parseDecibels(value) / 20), inDecibels: true };
}

/** At most this many significant digits, with no trailing zeros. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e12) ? rounded.toExponential() : String(rounded);
}

/** A positive limit to three digits, rounded down so that what is printed is safe. */
export function formatAtMost(value: number): string {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return formatNumber(Number(value.toPrecision(3)) <= value ? value : value - unit / 2, 3);
}

export function formatQuantity(value: number, unit: string, digits = 4): string {
  return `${formatNumber(value, digits)}${unit ? ` ${unit}` : ''}`;
}

/** A frequency in cycles per sample, in the units that the spec's author thinks in. */
export function formatFrequency(frequency: number, sampleRate: number, digits = 6): string {
  const hertz = frequency * sampleRate;
  if (sampleRate <= 2 || hertz === 0) return formatNumber(hertz, digits);
  const thousands = Math.max(0, Math.min(3, Math.floor(Math.log10(Math.abs(hertz)) / 3)));
  return formatQuantity(hertz / 1000 ** thousands, ['Hz', 'kHz', 'MHz', 'GHz'][thousands], digits);
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
