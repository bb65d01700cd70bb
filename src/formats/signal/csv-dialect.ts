import { SpecError } from '../../core/errors.js';
import { quote } from '../../spec/validate.js';

/** How a table is written. */
export interface Dialect {
  /** A blank stands for any run of white space. */
  readonly delimiter: string;
  /** The lines before the first sample, as they are. */
  readonly preamble: readonly string[];
  /** By column; empty where there is none. */
  readonly names: readonly string[];
  readonly warnings: readonly string[];
}

/** Enough to get past any instrument's preamble. */
const SAMPLED_LINES = 1000;
/** In the order of trust: a comma may be a decimal mark, and a blank may be part of a date. */
const DELIMITERS = [';', '\t', '|', ',', ' '];
const NUMBER = /^[-+\u2212]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+\u2212]?\d+)?$/i;
const DATE_OR_TIME = /^\d+([-/.:])\d+\1\d/;
const UNIT = /^(?:[([].*[)\]]|m?s|m?V|Second|Volt)$/;
/** How a file tells Excel its delimiter. */
const STATED = /^"?sep=(.)/i;
const MISSING = /^(?:[-+]?(?:nan|inf|infinity)|n\/?a|null|none|#.*|[-?]*)$/i;

/** A cell without its blanks and quotes. */
export function textOf(cell = ''): string {
  const text = cell.trim();
  return text.length > 1 && text[0] === '"' && text.endsWith('"') ? text.slice(1, -1).trim() : text;
}

/** NaN for anything but a finite decimal number, with either decimal mark. */
export function numberIn(cell?: string): number {
  const text = textOf(cell);
  if (!NUMBER.test(text)) return Number.NaN;
  let value = Number(text);
  if (Number.isNaN(value)) value = Number(text.replace(',', '.').replaceAll('\u2212', '-'));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** The cells as they are written, quotes and all. */
export function splitCells(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.match(/(?:"[^"]*"|\S)+/g) ?? [];
  if (!line.includes('"')) return line.split(delimiter);
  const cells = [''];
  let isQuoted = false;
  for (const letter of line) {
    if (letter === '"' && (isQuoted || /^\s*(?:"|$)/.test(cells[cells.length - 1]))) isQuoted = !isQuoted;
    if (letter === delimiter && !isQuoted) cells.push('');
    else cells[cells.length - 1] += letter;
  }
  return cells;
}

/** A comment, or a row with nothing in it. A spreadsheet's #N/A is no comment, and pandas writes NaN as "". */
export function isSkipped(line: string): boolean {
  return /^\s*(?:#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)|^(?:[\s,;|]|"")*$/.test(line) && line !== '""';
}

const isNumber = (cell?: string): boolean => !Number.isNaN(numberIn(cell));

function widthOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => textOf(cell)) + 1;
}

/** The first delimiter that most rows have, with a number beside it. A single column has none. */
function delimiterOf(rows: readonly string[]): string | undefined {
  const share = (delimiter: string): number =>
    rows.map((row) => splitCells(row, delimiter)).filter((cells) => cells.length > 1 && cells.some(isNumber)).length;
  // "1, 2" and "1,5 2,5" have both a comma and a blank, and the one that leaves only numbers is meant.
  const isClean = (delimiter: string): boolean =>
    rows.every((row) => splitCells(row, delimiter).every((cell) => isNumber(cell) && !cell.endsWith(',')));
  const shares = DELIMITERS.map(share);
  const most = Math.max(...shares);
  const found = DELIMITERS.filter((_, index) => most > 0 && 2 * shares[index] > most);
  if (2 * most < rows.filter(isNumber).length) return undefined;
  return found[0] === ',' && found.includes(' ') && !isClean(',') && isClean(' ') ? ' ' : found[0];
}

/** "0,5" is two numbers, or one in a single column, which is then split at a semicolon, as its kind of file is. */
function commaOrDecimal(rows: readonly string[], warnings: string[]): string {
  const start = rows.findIndex((row) => splitCells(row, ',').some(isNumber));
  const samples = rows.slice(start).filter((row) => !/\p{L}{2}/u.test(row));
  const isTwoNames = splitCells(rows[start - 1] ?? '', ',').length > 1;
  if (isTwoNames || !samples.length || !samples.every((row) => isNumber(row) && !row.includes('.'))) return ',';
  if (samples.some((row) => /^\s*[-\u2212]0,|,0\d|,\d+e|^[^,]*$/i.test(row))) return ';';
  const [reading, other] = start > 0 ? ['one number', ','] : ['two columns', ';'];
  warnings.push(`${quote(samples[0].trim())} is read as ${reading}; if that is wrong, add the first line sep=${other}`);
  return start > 0 ? ';' : ',';
}

/** Whether a row is a title, a header or a setting, where the samples have numbers in these columns. */
function isPreamble(cells: readonly string[], isNumeric: readonly boolean[]): boolean {
  const texts = cells.map(textOf);
  // pandas names columns 0, 1 and so on, and its index not at all.
  if (texts.length > 1 && texts.every((text, column) => text === (column ? String(column - 1) : ''))) return true;
  if (!isNumeric[0] && texts.length > 1 && DATE_OR_TIME.test(texts[0])) return false;
  if (!cells.some(isNumber)) return !texts.every((text) => MISSING.test(text));
  return texts.some((text, column) => isNumeric[column] && /^\p{L}/u.test(text) && !MISSING.test(text));
}

/** The last full row of the preamble that is not one of units. NumPy writes the names as a comment. */
function namesIn(preamble: readonly string[], delimiter: string, width: number): string[] {
  const rows = preamble
    .map((line) => splitCells(line.replace(/^\s*(?:#|%|\/\/) /, ''), delimiter).map(textOf))
    .filter(
      (cells) => widthOf(cells) >= width && !(cells[0] && cells.some(isNumber)) && !STATED.test(cells.join(delimiter)),
    );
  const header = rows.findLast((cells) => !cells.some((cell) => UNIT.test(cell))) ?? rows.at(-1);
  return Array.from({ length: width }, (_, column) => header?.[column] ?? '');
}

/** A first sample that is spoilt looks like a header, and leaving it out would shift the signal. */
function doubtfulHeading(preamble: readonly string[], delimiter: string, width: number): string[] {
  const index = preamble.findLastIndex((line) => !isSkipped(line));
  const texts = splitCells(preamble[index] ?? '', delimiter).map(textOf);
  const looksLikeSample = texts.some(
    (text) => isNumber(text) || /\p{Nd}[.,．]\p{Nd}+$|^[^\p{L}]*\p{Nd}[^\p{L}]*$/u.test(text),
  );
  if (!looksLikeSample || !texts[0] || widthOf(texts) !== width) return [];
  return [`line ${index + 1}, ${quote(preamble[index])}, is taken as a heading; if it is a sample, correct it`];
}

export function sniffDialect(lines: Iterable<string>): Dialect {
  const sample: string[] = [];
  for (const line of lines) if (sample.push(line) === SAMPLED_LINES) break;
  const rows = sample.filter((line) => !isSkipped(line));
  const late = rows.slice(rows.length >> 1);
  const warnings: string[] = [];
  const found = delimiterOf(late) ?? ',';
  const delimiter = STATED.exec(sample[0] ?? '')?.[1] ?? (found === ',' ? commaOrDecimal(rows, warnings) : found);

  const table = late.map((row) => splitCells(row, delimiter)).filter((cells) => cells.some(isNumber));
  const width = table.reduce((most, cells) => Math.max(most, widthOf(cells)), 0);
  const isNumeric = Array.from({ length: width }, (_, column) => table.some((cells) => isNumber(cells[column])));
  const start = sample.findIndex((line) => !isSkipped(line) && !isPreamble(splitCells(line, delimiter), isNumeric));
  if (!width || start < 0)
    throw new SpecError(
      'it holds no column of numbers; write one sample a row and one channel a column, without units',
    );
  const preamble = sample.slice(0, start);
  warnings.push(...doubtfulHeading(preamble, delimiter, width));
  return { delimiter, preamble, names: namesIn(preamble, delimiter, width), warnings };
}
