import { SpecError } from '../../core/errors.js';
import { quote } from '../../spec/validate.js';
import { type Dialect, isSkipped, numberIn, sniffDialect, splitCells, textOf } from './csv-dialect.js';
import type { Lines } from './lines.js';

const TOTAL = /^(?:(?:grand )?totals?|sum|mean|average):?$/i;

/** What one pass over a table learns of a column. */
export class Column {
  first = Number.NaN;
  last = Number.NaN;
  leastStep = Number.POSITIVE_INFINITY;
  largestStep = Number.NEGATIVE_INFINITY;
  peak = 0;
  isWhole = true;
  /** The first cell that is not a number, with its place. */
  notNumber?: string;
  hasNumbers = false;
  /** By decimal mark, the first number that has it; the empty mark is for those without. */
  readonly marks = new Map<string, string>();
  /** Whether every mark might separate thousands, as in 1,250. */
  mayBeGrouped = true;

  constructor(
    readonly index: number,
    readonly name: string,
  ) {}

  get label(): string {
    return `column ${this.index + 1}${this.name && ` (${this.name})`}`;
  }

  add(cell: string | undefined, line: number): void {
    const text = textOf(cell);
    const value = numberIn(text);
    const describe = (): string => `line ${line}, ${this.label}: ${text ? quote(text) : 'the empty cell'}`;
    if (Number.isNaN(value)) {
      this.notNumber ??= describe();
      return;
    }
    if (this.hasNumbers) {
      this.leastStep = Math.min(this.leastStep, value - this.last);
      this.largestStep = Math.max(this.largestStep, value - this.last);
    } else this.first = value;
    this.hasNumbers = true;
    this.last = value;
    this.peak = Math.max(this.peak, Math.abs(value));
    this.isWhole &&= Number.isInteger(value);
    const mark = text.includes('.') ? '.' : text.includes(',') ? ',' : '';
    if (!this.marks.has(mark)) this.marks.set(mark, describe());
    this.mayBeGrouped &&= /^\D?(?:\d{1,3}|[1-9]\d{0,2}[.,]\d{3})$/.test(text);
  }
}

export interface Survey {
  readonly lines: Lines;
  readonly dialect: Dialect;
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /** The first blank line between two samples. */
  readonly gapLine?: number;
}

/** A table, and what is done with its columns. Those that are not filtered are copied. */
export interface Table extends Survey {
  readonly filtered: readonly Column[];
  readonly decimalMark: string;
}

/** The rows of samples, each with its line's number. */
export function* rowsOf(lines: Lines, { delimiter, preamble }: Dialect): Generator<{ cells: string[]; line: number }> {
  let line = 0;
  for (const text of lines)
    if (++line > preamble.length && !isSkipped(text)) yield { cells: splitCells(text, delimiter), line };
}

export function surveyTable(lines: Lines): Survey {
  const dialect = sniffDialect(lines);
  const columns = dialect.names.map((name, index) => new Column(index, name));
  let rowCount = 0;
  let gapLine: number | undefined;
  let last = { cells: [''], line: 0 };
  for (last of rowsOf(lines, dialect)) {
    const { cells, line } = last;
    if (cells.length > columns.length && cells.slice(columns.length).some(textOf))
      throw new SpecError(`line ${line} has more than the ${columns.length} cells of the others; remove the rest`);
    for (const column of columns) column.add(cells[column.index], line);
    if (line > dialect.preamble.length + ++rowCount) gapLine ??= line - 1;
  }
  if (last.cells.some((cell) => TOTAL.test(textOf(cell))))
    throw new SpecError(`line ${last.line} sums up the table, and is no sample; remove it`);
  return { lines, dialect, columns, rowCount, gapLine };
}
