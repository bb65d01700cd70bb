import { toDecibels } from '../filter/decibels.js';
import type { Reader } from './reader.js';
import { parseDecibels } from './units.js';
import { count, decibels, level, MOST_TAPS } from './vocabulary.js';

/** For a pulse that has no `taps: auto`. */
export const pulseTaps = count.describe('the number of coefficients, odd or even');

export const peakIsi = level.meta({
  title: 'a level',
  description: "requirement: the link's other symbol-instant samples, summed in magnitude, over its main one",
  examples: ['-40 dB', 0.01],
});

export const attenuation = decibels.meta({
  title: 'a number of decibels',
  description: "requirement: the stopband is at least this many dB below the pulse's gain at DC",
  examples: ['50 dB'],
});

/** The length from `taps` or `span`, of which there must be just one. NaN after a mistake. */
export function readPulseLength(
  { taps, span, samplesPerSymbol = Number.NaN }: { taps?: number; span?: number; samplesPerSymbol?: number },
  reader: Reader,
  mostTaps = MOST_TAPS,
): number {
  if (reader.hasMistake('taps') || reader.hasMistake('span')) return Number.NaN;
  if (taps !== undefined && span !== undefined) {
    return reader.refuse(['span'], 'taps and span both give the length', 'remove one of them');
  }
  const length = span === undefined ? taps : span * samplesPerSymbol + 1;
  if (length === undefined) {
    return reader.refuse(['taps'], 'the pulse has no length', 'give taps, or span in symbols, as in span: 8');
  }
  if (!(length > mostTaps)) return length;
  const cause = `${length} taps are over this method's limit of ${mostTaps}`;
  return reader.refuse([span === undefined ? 'taps' : 'span'], cause, 'shorten the pulse, or lower samplesPerSymbol');
}

/** A limit on interference, in decibels, or undefined if none is given. */
export function readPeakIsi(given: number | string | undefined, reader: Reader, key = 'peakIsi'): number | undefined {
  if (given === undefined) return undefined;
  if (typeof given === 'number' && given < 0) {
    return reader.refuse([key], `${given} is a negative amplitude`, `for decibels, write ${given} dB`);
  }
  const { amplitude, inDecibels } = reader.level(given, [key]);
  // `25` or `25 dB` for `-25 dB` would let every pulse pass.
  if (amplitude > 1) {
    const fix = `write a level of at most 1, such as -${parseDecibels(given)} dB`;
    return reader.refuse([key], `${given} allows more interference than signal`, fix);
  }
  return inDecibels && amplitude > 0 ? parseDecibels(given) : toDecibels(amplitude);
}
