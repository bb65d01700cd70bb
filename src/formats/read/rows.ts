import { quote } from '../../spec/validate.js';
import { blank, type Cell, cellsOf, fileError } from './listing.js';
import { isNumber } from './numbers.js';

// Cuts text into rows of cells, whichever separator and decimal sign it has.

export type Row = readonly Cell[];

/** A spreadsheet's `#N/A` is a damaged value, and no comment. */
const COMMENT =
  /^[ \t"]*(?:;(?![;\s]*[-+"]?[\d.,]+(?:[eE][-+]?\d+)?"?[ \t]*(?:;|$))|--|```|[*!]|#(?![A-Z])).*|(?:#(?!N\/A|[A-Z]+(?:\/0)?[!?])|\/\/|(?<![\d])%).*|\/\*[\s\S]*?\*\//gm;
const COMMA_NUMBER = /^[-+]?\d+,\d+(?:[eE][-+]?\d+)?$/;
const WHOLE = /^[-+]?\d+$/;

function split({ text, offset = 0 }: Cell, separator: string): Row {
  if (separator === ' ') return cellsOf(text, /"[^"]*"|[^\s=]+/g, offset).map(unquoted);
  const pattern = new RegExp(`(?<=^|[${separator}])(?: *"[^"]*" *|[^${separator}]*)`, 'g');
  return cellsOf(text, pattern, offset)
    .map(unquoted)
    .flatMap((cell) => {
      const parts = cell.text.includes(' ') ? cellsOf(cell.text, /\S+/g, cell.offset) : [];
      return parts.length && parts.every((part) => isNumber(part.text)) && !/^-?\d{1,3}( \d{3})+$/.test(cell.text)
        ? parts
        : [cell];
    });
}

function unquoted({ text, offset }: Cell): Cell {
  return { text: text.trim().replace(/^(["'])\s*(.*?)\s*\1$/, '$2'), offset };
}

function countsUp(values: readonly number[]): boolean {
  return values.length > 2 && values.every((value, index) => value === values[0] + index);
}

/** `0,5` is one number or two. A fraction such as `,05` or `-0,` settles it, and so does a column that counts. */
function hasDecimalCommas(lines: readonly Cell[]): boolean {
  const words = lines.flatMap(({ text, offset }) => cellsOf(text, /\S+/g, offset));
  const pairs = words.filter(({ text }) => text.includes(','));
  if (!pairs.length || !pairs.every(({ text }) => COMMA_NUMBER.test(text))) return false;
  if (words.some(({ text }) => text.includes('.'))) return false;
  if (pairs.some(({ text }) => /^-0,|,0\d|e/i.test(text)) || pairs.every(({ text }) => text.startsWith('0,')))
    return true;
  if (countsUp(lines.map(({ text }) => Number.parseInt(text, 10)))) return false;
  const fix = 'write decimal points, or put semicolons between columns';
  throw fileError(`${quote(pairs[0].text)} may be one number or two`, fix, pairs[0].offset);
}

function separatorOf(lines: readonly Cell[]): string {
  const candidates = lines
    .map(({ text, offset }) => ({
      text: text.replace(/"[^"]*"/g, (cell) => (/\p{L}{2}/u.test(cell) ? 'text' : '0.0')).trim(),
      offset,
    }))
    .filter(({ text }) => /\d/.test(text));
  // Titles have commas of their own, so lines with words decide only if every line has some.
  const wordless = candidates.filter(({ text }) => !/\p{L}{2}/u.test(text.replace(/^[\p{L}_ ]+[,;\t|]|0x\w+/giu, '')));
  const numeric = wordless.length ? wordless : candidates;
  const inner = [';', '|', '\t'].find((sign) => numeric.some(({ text }) => text.includes(sign)));
  // Tabs may only pad a list that has commas.
  if (inner && !(inner === '\t' && numeric.some(({ text }) => /,\s|,$/.test(text)))) return inner;
  const hasCommas = numeric.some(({ text }) => text.includes(','));
  const isLabelled = ({ text }: Cell): boolean => /^\p{L}[^,]*,/u.test(text);
  const unlabelled = numeric.filter((line) => !isLabelled(line));
  return hasCommas && !hasDecimalCommas(unlabelled) ? ',' : ' ';
}

/** Among integers, 16,384 and 16.384 are likelier to be thousands than fractions. */
function refuseThousands(rows: readonly Row[]): void {
  const cells = rows.flat();
  const marked = cells.filter(({ text }) => /^[-+]?\d*[.,]\d+/.test(text));
  if (!marked.length || !marked.every(({ text }) => /^[-+]?[1-9]\d{0,2}([.,]\d{3})+$/.test(text))) return;
  if (!cells.some(({ text }) => WHOLE.test(text) && Math.abs(Number(text)) > 1)) return;
  const cause = `${quote(marked[0].text)} may be a fraction, or a number in thousands`;
  throw fileError(cause, 'write it with no thousands separator, or with a fourth decimal', marked[0].offset);
}

/** The lines that hold anything, as cells with decimal points. Empty cells are kept. */
export function rowsOf(text: string): Row[] {
  const bare = text
    .replace(COMMENT, blank)
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u00a0\u202f\u200b\ufeff]/g, ' ');
  const lines = cellsOf(bare, /^.*\S.*$/gm);
  const separator = separatorOf(lines);
  const rows = lines.map((line) => split(line, separator)).filter((row) => row.some((cell) => cell.text));
  refuseThousands(rows);
  return rows.map((row) =>
    row.map((cell) => (COMMA_NUMBER.test(cell.text) ? { ...cell, text: cell.text.replace(',', '.') } : cell)),
  );
}
