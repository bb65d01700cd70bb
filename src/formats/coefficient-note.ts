import { SpecError } from '../core/errors.js';

/**
 * How taps become a file's list of values: zeros extend them to `paddedTaps`, they are dealt into branches, the list
 * may be reversed, and `filler` zeros follow it.
 */
export interface Arrangement {
  /** The filter's own length. */
  readonly taps: number;
  readonly paddedTaps: number;
  /** 1 for direct order. Branch p holds b[p], b[p + branches], and so on. */
  readonly branches: number;
  readonly isReversed: boolean;
  readonly filler: number;
}

export type Numbers =
  | { readonly kind: 'integer'; readonly bits: number; readonly fractionBits: number }
  | { readonly kind: 'float32' | 'float64' };

/** What a file's comment says of its values, which is enough to get the filter back from them. */
export interface CoefficientNote extends Arrangement {
  /** Unless it is `main`. */
  readonly role?: string;
  readonly numbers: Numbers;
  /** In hertz, or 1 if the spec gives none. */
  readonly sampleRate: number;
  readonly interpolate: number;
  readonly decimate: number;
}

// Stored files hold these phrases, so they may be added to but never changed. They have no comma, semicolon, quote or
// percent sign, each of which ends a cell or a comment somewhere.
const TITLE = 'How tapsmith stored the coefficients:';

function orderPhrase({ branches, isReversed }: Arrangement): string {
  if (branches === 1) return isReversed ? 'reversed (b[0] is last)' : 'direct (b[0] is first)';
  const phrase = `polyphase in ${branches} branches (branch p holds b[p + ${branches} k] for k from 0)`;
  return isReversed ? `reversed ${phrase}` : phrase;
}

/** Plain lines, for a writer to put behind its comment sign. */
export function noteLines(note: CoefficientNote): string[] {
  const { taps, paddedTaps, filler, numbers, sampleRate, interpolate, decimate } = note;
  const lines = [
    note.role !== undefined && `Role: ${note.role}`,
    `Taps: ${taps}`,
    numbers.kind === 'integer'
      ? `Numbers: signed ${numbers.bits}-bit integers`
      : `Numbers: ${numbers.kind} (the taps themselves)`,
    numbers.kind === 'integer' && `Fraction bits: ${numbers.fractionBits} (tap = integer / 2^${numbers.fractionBits})`,
    `Order: ${orderPhrase(note)}`,
    paddedTaps > taps && `Padded to: ${paddedTaps} (with zeros from b[${taps}] on)`,
    filler > 0 && `Filler: ${filler} (zeros that end the array and are not taps)`,
    sampleRate !== 1 && `Sample rate: ${sampleRate} Hz`,
    interpolate > 1 && `Interpolate: ${interpolate} (the taps include this gain)`,
    decimate > 1 && `Decimate: ${decimate}`,
  ];
  return [TITLE, ...lines.filter(Boolean).map((line) => `  ${line}`)];
}

/** The notes in the text of a file of any format: one for each list of taps. */
export function parseNotes(text: string): CoefficientNote[] {
  const lines = text.split(/\r\n|[\r\n]/).map((line) => line.replace(/^[\s*#%;/-]+/, ''));
  // Users' text always follows some other sign, so it cannot pass for the title.
  return lines.flatMap((line, start) => (line.startsWith(TITLE) ? [noteAt(lines, start)] : []));
}

function noteAt(lines: readonly string[], start: number): CoefficientNote {
  const end = lines.findIndex((line, index) => index > start && !/^[A-Z][a-z ]+: /.test(line));
  const block = lines.slice(start + 1, end < 0 ? undefined : end).join('\n');
  const damaged = (label: string): never => {
    throw new SpecError(`tapsmith's comment has no sound "${label}" line; write the file again, or remove the comment`);
  };
  const find = (label: string, pattern: string): string | undefined => {
    const value = new RegExp(`^${label}: (?:${pattern})`, 'm').exec(block)?.slice(1).find(Boolean);
    return value ?? (block.includes(`${label}: `) ? damaged(label) : undefined);
  };
  const need = (label: string, pattern: string): string => find(label, pattern) ?? damaged(label);
  const COUNT = '([1-9]\\d*)';
  const taps = Number(need('Taps', COUNT));
  const kind = need('Numbers', `(float32|float64)|signed ${COUNT}-bit`);
  const order = need('Order', '((?:reversed )?polyphase in [1-9]\\d*|direct|reversed)');
  const branches = Number(order.split(' ').at(-1)) || 1;
  const paddedTaps = Number(find('Padded to', COUNT) ?? taps);
  if (paddedTaps < taps || paddedTaps % branches) damaged('Padded to');
  const role = find('Role', '(\\w+)');
  return {
    ...(role && { role }),
    taps,
    paddedTaps,
    branches,
    isReversed: order.startsWith('reversed'),
    filler: Number(find('Filler', COUNT) ?? 0),
    numbers:
      kind === 'float32' || kind === 'float64'
        ? { kind }
        : { kind: 'integer', bits: Number(kind), fractionBits: Number(need('Fraction bits', '(-?\\d+)')) },
    sampleRate: Number(find('Sample rate', '(\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?) Hz') ?? 1),
    interpolate: Number(find('Interpolate', COUNT) ?? 1),
    decimate: Number(find('Decimate', COUNT) ?? 1),
  };
}

function placeOf(tap: number, { paddedTaps, branches, isReversed }: Arrangement): number {
  const place = (tap % branches) * (paddedTaps / branches) + Math.floor(tap / branches);
  return isReversed ? paddedTaps - 1 - place : place;
}

/** The values of a file, from taps in direct order. */
export function arrange(taps: ArrayLike<number>, arrangement: Arrangement): number[] {
  const values = new Array<number>(arrangement.paddedTaps + arrangement.filler).fill(0);
  // Adding 0 turns -0 into 0.
  for (let tap = 0; tap < taps.length; tap++) values[placeOf(tap, arrangement)] = taps[tap] + 0;
  return values;
}

/** The taps, b[0] first and with no padding, from all of a file's values. Throws if the comment does not fit them. */
export function restoreOrder(values: ArrayLike<number>, arrangement: Arrangement): number[] {
  const fix = 'write the file again, or remove the comment';
  const count = arrangement.paddedTaps + arrangement.filler;
  if (values.length !== count) {
    throw new SpecError(`tapsmith's comment tells of ${count} values, but there are ${values.length}; ${fix}`);
  }
  const taps = Array.from({ length: arrangement.taps }, (_, tap) => values[placeOf(tap, arrangement)]);
  const stray = arrange(taps, arrangement).findIndex((value, place) => value === 0 && values[place] !== 0);
  if (stray >= 0) throw new SpecError(`tapsmith's comment calls value ${stray + 1} padding, but it is not 0; ${fix}`);
  return taps;
}
