import { mirrorOf } from '../../filter/near-symmetry.js';
import type { FirFilter } from '../../filter/types.js';
import { wordLength } from '../../filter/word-length.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { LARGEST_LEVEL } from '../../spec/reader.js';
import { MOST_BITS } from '../../spec/variants.js';
import { MOST_TAPS } from '../../spec/vocabulary.js';
import { type CoefficientNote, parseNotes, restoreOrder } from '../coefficient-note.js';
import { isWav, readWav } from '../wav.js';
import { type Contents, readJson } from './document.js';

import { chooseListing, fileError, type Listing } from './listing.js';

import { isJsonText, listingsIn } from './text.js';
import { signedValues, unknownScale, wrappedWidth } from './values.js';

/** What a file may leave open. Each is a flag, and overrides what the file says. */
export interface ReadOptions {
  readonly array?: string;
  readonly variant?: string;
  readonly bits?: number;
  readonly fractionBits?: number;
  readonly reversed?: boolean;
  /** The gain will be chosen later, so integers need no binary point. */
  readonly normalize?: boolean;
}

export interface Coefficients {
  readonly filter: FirFilter;
  readonly sampleRate?: number;
  readonly interpolate?: number;
  readonly decimate?: number;
  readonly warnings: readonly string[];
}

function soundListings(bytes: Uint8Array): Listing[] {
  const { channels, sampleRate } = readWav(bytes);
  if (channels[0].length > MOST_TAPS) throw tooLong(channels[0].length);
  return channels.map((samples, place) => ({
    name: `channel${place + 1}`,
    cells: Array.from(samples, (sample) => ({ text: String(sample) })),
    isReal: true,
    sampleRate,
  }));
}

function tooLong(count: number): Error {
  return fileError(`it holds ${count} values, and the limit is ${MOST_TAPS} taps`, 'check that it is a filter');
}

/** tapsmith's own comment settles all that the syntax leaves open. */
function noted(listing: Listing, { numbers, sampleRate, interpolate, decimate }: CoefficientNote): Listing {
  const kind = numbers.kind === 'integer' ? numbers : { isReal: true, isFloat32: numbers.kind === 'float32' };
  return { ...listing, ...kind, sampleRate, interpolate, decimate };
}

/** In a file of several roles, each list's name ends in its role and a suffix. */
function noteOf({ name }: Listing, notes: readonly CoefficientNote[]): CoefficientNote | undefined {
  if (notes.length < 2) return notes[0];
  const note = notes.find(({ role }) => new RegExp(`_${role}_[a-z]+$`, 'i').test(name));
  if (!note)
    throw fileError(`tapsmith's comment tells of no list named ${name}`, 'write the file again, or remove the comment');
  return note;
}

/** Such taps are one filter in either order. */
function isEven(values: readonly number[]): boolean {
  const mirror = mirrorOf({ kind: 'fir', b: Float64Array.from(values) });
  return mirror?.symmetry === 'even' && mirror.b.length === values.length;
}

function ordered(
  values: number[],
  { isOrderOpen, reversedKind }: Listing,
  { reversed }: ReadOptions,
  warnings: string[],
): number[] {
  if (reversed !== undefined || !(isOrderOpen || reversedKind) || isEven(values))
    return reversed ? values.toReversed() : values;
  if (reversedKind) {
    const cause = `the order of these taps matters, and ${reversedKind} usually has b[0] last`;
    throw fileError(cause, 'pass --reversed if this one has, or --no-reversed if b[0] is first');
  }
  warnings.push('the first value was taken as b[0]; pass --reversed if it is the last, or --no-reversed to confirm');
  return values;
}

function filterOf(values: readonly number[], listing: Listing, options: ReadOptions, warnings: string[]): FirFilter {
  const largest = largestMagnitude(values);
  if (!(largest > 1 / LARGEST_LEVEL && largest < LARGEST_LEVEL)) {
    const cause = !values.length
      ? 'it holds no coefficients'
      : largest
        ? 'the taps are beyond any usable size'
        : 'every tap is 0';
    throw fileError(cause, 'check the file', listing.cells[0]?.offset);
  }
  const fractional = values.findIndex((value) => !Number.isInteger(value));
  if (fractional >= 0) {
    const flag = options.fractionBits !== undefined ? '--fraction-bits' : options.bits !== undefined && '--bits';
    if (flag) throw fileError(`${flag} is for integers, and it holds ${values[fractional]}`, `leave ${flag} out`);
    if (!listing.isReal && (listing.bits ?? listing.unsignedBits ?? listing.fractionBits) !== undefined) {
      const { offset } = listing.cells.find(({ text }) => Number(text) === values[fractional]) ?? {};
      throw fileError(`${values[fractional]} stands among integers`, 'correct it, or the type', offset);
    }
  }
  const bits = options.bits ?? listing.bits;
  const fractionBits = options.fractionBits ?? listing.fractionBits;
  const isReal = fractional >= 0 || (fractionBits === undefined && (listing.isReal || largest === 1));
  if (isReal) return { kind: 'fir', b: Float64Array.from(values) };
  const wrapped = bits === undefined && wrappedWidth(values);
  if (wrapped) warnings.push(`the values look like two's complement with no signs; if so, pass --bits ${wrapped}`);
  if (fractionBits === undefined && !options.normalize) throw unknownScale(values);
  const b = Float64Array.from(values, (value) => value / 2 ** (fractionBits ?? 0));
  const width = bits ?? wordLength(values);
  if (width > MOST_BITS) return { kind: 'fir', b };
  return { kind: 'fir', b, fixed: { integers: Int32Array.from(values), bits: width, fractionBits: fractionBits ?? 0 } };
}

/**
 * The FIR filter in a file. `decode` gives its text, and is not called for a sound. Throws a SpecError whose offset,
 * if it has one, is in that text.
 */
export function readCoefficients(
  path: string,
  bytes: Uint8Array,
  decode: () => string,
  options: ReadOptions,
): Coefficients {
  const text = isWav(bytes) || /\.wav$/i.test(path) ? undefined : decode();
  const isJson = text !== undefined && isJsonText(text, path);
  // A spreadsheet may have put quotes round each line.
  const notes = text === undefined || isJson ? [] : parseNotes(text.replace(/^"/gm, ''));
  if (notes.some(({ role }) => role === 'imag') && notes.length > 1)
    throw fileError('it holds a complex filter', 'only real ones can be read');
  const { listings, variant }: Contents = isJson
    ? readJson(text, options.variant, options.array)
    : { listings: text === undefined ? soundListings(bytes) : listingsIn(text, path, notes[0]) };
  if (options.variant !== undefined && !isJson)
    throw fileError('--variant picks from a result document, and this file is none', 'leave it out, or use --array');
  const warnings: string[] = [];
  if (variant !== undefined && options.variant === undefined)
    warnings.push(`its first variant, ${variant}, was read; --variant picks another, or real`);

  const chosen = chooseListing(listings, options.array);
  if (chosen.cells.length > MOST_TAPS) throw tooLong(chosen.cells.length);
  const note = noteOf(chosen, notes);
  const listing = note ? noted(chosen, note) : chosen;
  const values = signedValues(listing, options.bits ?? listing.bits);
  const taps = note
    ? restoreOrder(values, { ...note, isReversed: options.reversed ?? note.isReversed })
    : ordered(values, listing, options, warnings);
  const { sampleRate, interpolate, decimate } = listing;
  const filter = filterOf(taps, listing, options, warnings);
  return { filter, sampleRate: sampleRate === 1 ? undefined : sampleRate, interpolate, decimate, warnings };
}
