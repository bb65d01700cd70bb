/** Control characters, and those that reorder or break a line unseen. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\u200e\u200f\u061c]/gu;

/** Users' text on one line, with nothing in it that a terminal or a compiler would act on. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

/** Users' text as printable lines. */
export function printableLines(text: string): string[] {
  return text
    .trim()
    .split(/\r\n|[\r\n]/)
    .map((line) => printable(line).trimEnd());
}

/** Pads each column to its widest cell. `paint` may colour a cell once its width is known. */
export function alignColumns(
  rows: readonly (readonly string[])[],
  paint: (cell: string, row: number, column: number) => string = (cell) => cell,
): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return rows.map((cells, row) =>
    cells
      .map((cell, column) => paint(cell, row, column) + ' '.repeat(widths[column] - cell.length))
      .join('  ')
      .trimEnd(),
  );
}

/** Breaks between words. A longer word gets a line to itself. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length && lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
