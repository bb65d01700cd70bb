import { SpecError } from '../../core/errors.js';
import { listOf, suggest } from '../../spec/suggest.js';
import { quote } from '../../spec/validate.js';

/** One value as it is written. It is parsed only if its list is the one chosen. */
export interface Cell {
  readonly text: string;
  /** An index into the file's text. */
  readonly offset?: number;
}

/** One list of values in a file, and what the file says of it. */
export interface Listing {
  readonly name: string;
  readonly cells: readonly Cell[];
  /** Of digits that have no prefix; 10 by default. */
  readonly radix?: number;
  /** The values are the taps themselves, even if they are whole. */
  readonly isReal?: boolean;
  readonly isFloat32?: boolean;
  /** The values are integers in an unsigned type of this width, which leaves their sign open. */
  readonly unsignedBits?: number;
  readonly bits?: number;
  readonly fractionBits?: number;
  /** The format fixes no order, and reversed arrays are common in it. */
  readonly isOrderOpen?: boolean;
  /** What kind of list it seems to be, if that kind has b[0] last. */
  readonly reversedKind?: string;
  readonly sampleRate?: number;
  readonly interpolate?: number;
  readonly decimate?: number;
  /** What shows that the list is part of an IIR filter. */
  readonly feedback?: string;
  /** Throws a mistake that matters only if this list is chosen. */
  confirm?(): void;
}

/** A mistake in a file of coefficients. The command turns the offset into a line. */
export function fileError(cause: string, fix: string, offset?: number): SpecError {
  return new SpecError([{ path: [], cause, fix, offset }]);
}

export function iirError(evidence: string, offset?: number): SpecError {
  return fileError(`it holds an IIR filter (${evidence})`, 'only FIR filters can be read', offset);
}

/** Spaces in place of text, so that offsets and lines stay as they were. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** Every match of a global pattern in a part of the file that starts at `start`. */
export function cellsOf(text: string, pattern: RegExp, start = 0): Cell[] {
  return Array.from(text.matchAll(pattern), (match) => ({ text: match[0], offset: start + match.index }));
}

const MOST_NAMES_SHOWN = 8;

/** The list that `--array` names, by name or by place from 1, or else the only one. */
export function chooseListing(listings: readonly Listing[], wanted?: string): Listing {
  if (!listings.length) throw fileError('it holds no coefficients', 'check the path');
  const names = listings.map(({ name }) => name);
  const isLong = names.length > MOST_NAMES_SHOWN;
  const shown = isLong ? [...names.slice(0, MOST_NAMES_SHOWN - 2), '...', ...names.slice(-1)] : names;
  const isPlain = listings.length === 1 || listings.every(({ feedback }) => feedback);
  if (wanted === undefined && !isPlain) {
    throw fileError('it holds several lists of numbers', `pass --array with one of ${listOf(shown, 'or')}`);
  }
  const named = listings.filter(({ name }) => name === wanted);
  if (named.length > 1) {
    const places = named.map((listing) => listings.indexOf(listing) + 1);
    const fix = `pass its place, as --array ${listOf(places, 'or')}`;
    throw fileError(`several lists are named ${quote(wanted)}`, fix, named[1].cells[0]?.offset);
  }
  const chosen = named[0] ?? listings[wanted === undefined ? 0 : Number(wanted) - 1];
  if (!chosen) throw fileError(`--array names no list in it: ${quote(wanted)}`, suggest(wanted ?? '', shown));
  if (chosen.feedback) throw iirError(chosen.feedback, chosen.cells[0]?.offset);
  chosen.confirm?.();
  return chosen;
}
