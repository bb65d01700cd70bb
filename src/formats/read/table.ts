import { quote } from '../../spec/validate.js';
import { areSections, isOne, markFeedback, markPair } from './feedback.js';
import { blank, type Cell, fileError, iirError, type Listing } from './listing.js';
import { isNumber, parseCell } from './numbers.js';
import { type Row, rowsOf } from './rows.js';

const INDEX_NAME = /^(n|i|k|no\.?|nr\.?|idx|index|tap ?(index|number|no\.?))$/i;
const NO_VALUE = /^([-+]?(nan|inf|infinity|n\/a|na|null|none)$|#)/i;
const IIR_SETTING = /^\W*(restype\W+iir|biquad\d*,|a[12]\s*=|denominator\b|sos\b)|\bON IIR\b/im;

const filled = (row: Row): Cell[] => row.filter(({ text }) => text);
const isNumeric = ({ text }: Cell): boolean => isNumber(text);
const valuesOf = (cells: Row): number[] => cells.map(({ text }) => (text ? Number(text) : Number.NaN));
const isMirrored = (values: readonly number[]): boolean =>
  values.every((value, index) => Math.abs(value) === Math.abs(values[values.length - 1 - index]));

/** A name and then numbers. With one number it is a setting, unless the name has an index, as `h[0]` does. */
function isLabelled(row: Row): boolean {
  const [label, ...rest] = filled(row);
  const fewest = /^(taps|b|a)$|^\p{L}+ ?[[(_]? ?\d+[\])]?:?$/u.test(label.text) ? 1 : 2;
  return (
    /^\p{L}/u.test(label.text) &&
    !NO_VALUE.test(label.text) &&
    !/\d\.\d/.test(label.text) &&
    rest.length >= fewest &&
    rest.every(isNumeric)
  );
}

function isData(row: Row): boolean {
  const cells = filled(row);
  const numbers = cells.filter(isNumeric).length;

  return (
    isLabelled(row) ||
    NO_VALUE.test(cells[0].text) ||
    (isNumeric(cells[0]) ? 2 * numbers > cells.length : 4 * numbers > 3 * cells.length)
  );
}

/** A damaged first value must not be passed over as a title. */
function refuseFalseTitle(row: Row): void {
  const cells = filled(row);
  const line = cells.map(({ text }) => text.normalize('NFKC')).join(' ');
  const isDamaged =
    /^(?=.*\d|f{3})[\da-f]{3,}$/i.test(line) ||
    (!/\p{L}{3}/u.test(line) && /^[-+]?\d|[.,]\d/.test(line) && !/^\d{1,4}([-/.])\d\d?\1\d{1,4}\b/.test(line));
  if (isDamaged) parseCell(cells.find((cell) => !isNumeric(cell)) ?? cells[0]);
}

function isIndex(cells: Row, name = ''): boolean {
  const values = valuesOf(cells);
  const stray = values.findIndex((value, index) => value !== values[0] + index || !Number.isInteger(value));
  if (!INDEX_NAME.test(name)) return stray < 0 && values[0] <= 1 && (values.length > 2 || values[0] === 0);
  if (stray < 0) return true;
  throw fileError('the index does not rise by 1 here', 'list every tap, in order', cells[stray].offset);
}

/** Some tools put the number of taps first. */
function withoutCount(cells: Row, isAlone: boolean): Row {
  const [count, ...rest] = valuesOf(cells);
  if (!isAlone || !/^\d+$/.test(cells[0].text) || count < 2 || isMirrored([count, ...rest])) return cells;
  const areWhole = rest.every(Number.isInteger);
  const standsOut = !areWhole && rest.every((value) => Math.abs(value) < count / 2);
  const { offset } = cells[0];
  if (count !== rest.length) {
    if (!standsOut || count < 4) return cells;
    const cause = `${count} looks like a count of taps, but ${rest.length} follow`;
    throw fileError(cause, `correct it, or write ${count}.0 if it is a tap`, offset);
  }
  if (standsOut || isMirrored(rest)) return cells.slice(1);
  throw fileError(`${count} may be a tap, or the count of those that follow`, `remove it, or write ${count}.0`, offset);
}

function trimEnd(cells: Row): Row {
  return cells.slice(0, cells.findLastIndex(({ text }) => text) + 1);
}

function labelledRows(rows: readonly Row[]): Listing[] {
  const stray = rows.find((row) => !isLabelled(row));
  if (stray) {
    for (const cell of filled(stray).slice(isNumeric(filled(stray)[0]) ? 0 : 1)) parseCell(cell);
    throw fileError('this row is not a name and numbers, as those above are', 'correct it', stray[0].offset);
  }
  const listings = rows.map((row) => {
    const [label, ...cells] = trimEnd(row.slice(row.findIndex(({ text }) => text)));
    return { name: label.text.replace(/:$/, ''), cells };
  });
  if (listings.length > 1 && listings.every(({ name, cells }) => cells.length === 1 && /\d/.test(name))) {
    const indices = listings.map(({ name, cells }) => ({ text: name.replace(/\D/g, ''), offset: cells[0].offset }));
    isIndex(indices, 'index');
    return [{ name: 'taps', cells: listings.map(({ cells }) => cells[0]) }];
  }
  return markFeedback(listings.filter(({ name, cells }) => !isIndex(cells, name) || listings.length === 1));
}

function columnsOf(rows: readonly Row[], header?: Row): Listing[] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const columns = Array.from({ length: width }, (_, place) => ({
    name: header?.[place]?.text || `column${place + 1}`,
    cells: trimEnd(rows.map((row) => row[place] ?? { text: '', offset: row[0].offset })),
  })).filter(({ cells }) => cells.some(isNumeric));
  for (const { cells } of columns) {
    const strays = filled(cells).filter((cell) => !isNumeric(cell));
    if (strays.length && 2 * strays.length < cells.length) parseCell(strays[0]);
  }
  const imaginary = columns.find(({ name }) => /^(im|imag|imaginary|bImag|q)\b/i.test(name));
  if (imaginary && valuesOf(imaginary.cells).some(Boolean))
    throw fileError(`the column ${quote(imaginary.name)} makes the taps complex`, 'only real taps can be read');
  const [first, ...others] = columns
    .filter((column) => column !== imaginary)
    .sort((one, other) => Number(INDEX_NAME.test(other.name)) - Number(INDEX_NAME.test(one.name)));
  if (!first) return [];
  if (!others.length && INDEX_NAME.test(first.name))
    throw fileError('it holds an index and no taps', 'export the column of taps too');
  if (!others.length || !isIndex(first.cells, first.name)) return [first, ...others];
  // An index says how many taps there are, so a last one that is missing shows.
  const gap = { text: '', offset: first.cells.at(-1)?.offset };
  const isShort = others.length === 1 && others[0].cells.length < first.cells.length;
  return isShort ? [{ ...others[0], cells: [...others[0].cells, gap] }] : others;
}

function gridListings(rows: readonly Row[], header?: Row): readonly Listing[] {
  const lines = rows.map(filled);
  if (areSections(lines) && (lines.length > 1 || valuesOf(lines[0]).slice(4).some(Boolean)))
    if (!isMirrored(valuesOf(lines[0]))) throw iirError('rows of b0, b1, b2, 1, a1, a2', rows[0][0].offset);
  if (header?.some(({ text }) => /^a[12]$/i.test(text)) && header.some(({ text }) => /^b[012]$/i.test(text)))
    throw iirError('it has columns for b and a', header[0].offset);
  const rowAt = (index: number): Row => trimEnd(rows[index].slice(rows[index].findIndex(({ text }) => text)));
  const all = { name: 'all', cells: rows.flatMap((_, index) => rowAt(index)) };
  const isList = lines.length === 1 || (lines.length === 2 && lines[0].length === 1);
  if (lines.length === 1 && lines[0].length > 1 && !rows[0][0].text) parseCell(rows[0][0]);
  if (isList) return [{ ...all, cells: withoutCount(all.cells, lines[0].length === 1) }];

  const columns = columnsOf(rows, header);
  if (!columns.length) parseCell(lines[0][0]);
  const isTall = header ? header.length > 1 : rows.length > lines[0].length;
  if (columns.length === 1 && (isTall || lines[0].length <= 2)) {
    const strays = lines.every((line) => line.length === 1) ? all.cells : columns[0].cells;
    const cells = columns[0].cells.some(({ text }) => !text) ? columns[0].cells : strays;
    return markFeedback([{ ...columns[0], cells: withoutCount(cells, lines[0].length === 1) }]);
  }
  if (rows.length === 2 && isIndex(lines[0])) return [{ name: 'row2', cells: rowAt(1) }];
  const across = rows.map((_, index) => ({ name: `row${index + 1}`, cells: rowAt(index) }));
  const pair = isTall || rows.length > 2 ? columns : across;
  const marked = markPair(header && pair === columns ? markFeedback(columns) : pair);
  if (marked.length === 1 || marked.some(({ feedback }) => feedback)) return marked;
  if (header && isTall) return marked;
  const goesOn = (row: Row): boolean => !row[row.length - 1].text;
  const widths = lines.map((line) => line.length);
  const isWrapped =
    (rows.slice(0, -1).every(goesOn) && !goesOn(rows[rows.length - 1]) && widths[0] > 2) ||
    (rows.length > 2 &&
      widths[0] > 2 &&
      widths.every((width, index) => (index < rows.length - 1 ? width === widths[0] : width < widths[0])));
  return isWrapped && columns.length === widths[0]
    ? [all]
    : [...(isTall ? [...columns, ...across] : [...across, ...columns]), all];
}

/** One column with a gap in it, after which comes a 1, is b and then a. */
function refuseStackedPair(text: string, rows: readonly Row[]): void {
  if (rows.some((row) => row.length > 1)) return;
  const gaps = rows.filter(
    (row, index) => index && /\n.*\n/.test(text.slice(rows[index - 1][0].offset, row[0].offset)),
  );
  if (gaps.length === 1 && isOne(gaps[0][0]) && rows.some(([cell]) => !Number.isInteger(Number(cell.text))))
    throw iirError('a second list starts with 1, as a denominator does', gaps[0][0].offset);
}

/** Under tapsmith's comment there is nothing but one row or one column, of this many values. */
export function readBareList(text: string, count: number): Listing[] {
  const isRow = count > 1 && text.match(/^[-\d]/gm)?.length === 1;
  return [{ name: 'all', cells: rowsOf(isRow ? text.replaceAll(',', ' ') : text).flatMap(filled) }];
}

/** Plain text and CSV: a row, a column or a table of numbers, perhaps under titles and a header. */
export function readTable(text: string): readonly Listing[] {
  const setting = IIR_SETTING.exec(text);
  if (setting) throw iirError(`it says ${quote(setting[1] ?? setting[0])}`, setting.index + setting[0].search(/\w/));
  // A list as Python prints it may run over several lines.
  const isBracketed = /^\s*(array\()?[[{(][^[{(]*[\]})][;\s]*$/.test(text);
  const rows = rowsOf(isBracketed ? text.replace(/array|dtype=\w+|[[\]{}();,]/g, blank) : text);
  if (isBracketed) return [{ name: 'all', cells: rows.flatMap(filled) }];

  // GNU Radio's design tool writes a row for each setting, and one for the taps.
  const rowNamed = (name: string): Row | undefined =>
    rows.find((row) => row[0].text === name && isNumeric(row[1] ?? row[0]));
  const taps = rowNamed('taps');
  if (taps && (filled(taps).length > 2 || rows.some((row) => row[0].text === 'restype')) && !rowNamed('a')) {
    const sampleRate = Number(rowNamed('fs')?.[1].text) || undefined;
    return [{ name: 'taps', cells: trimEnd(taps).slice(1), sampleRate }];
  }
  // pandas numbers the columns that have no names, and leaves the cell above its index empty.
  const isNumbering = rows.length > 1 && !rows[0][0].text && rows[0][1].text === '0' && rows[1][0].text === '0';
  if (isNumbering) rows.shift();
  const sound = rows.findIndex(isData);
  // A row as wide as the first sound one, and that starts with a number, is a damaged row and no header.
  const start = rows.findIndex(
    (row, index) =>
      index === sound ||
      (index < sound &&
        isNumeric(filled(row)[0]) &&
        filled(row).length > 1 &&
        filled(row).length === filled(rows[sound]).length),
  );
  for (const title of rows.slice(0, start < 0 ? undefined : start)) refuseFalseTitle(title);
  if (start < 0) return [];
  const data = rows.slice(start);
  if (isLabelled(data[0])) return labelledRows(data);
  refuseStackedPair(text, data);
  const above = rows[start - 1];
  const isHeader = above && [trimEnd(data[0]).length, data[0].length].includes(trimEnd(above).length);
  return gridListings(data, isHeader ? trimEnd(above) : undefined);
}
