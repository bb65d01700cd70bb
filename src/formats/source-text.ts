import type { Table } from './table.js';

/** A stem for names that every target language takes: ASCII, a letter first, and no double or final underscore. */
export function identifier(name: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z0-9]+/g) ?? [];
  return (/^[A-Za-z]/.test(words[0] ?? '') ? words : ['filter', ...words]).join('_');
}

/** The shortest text that reads back as the same double, and never as an integer. */
export function floatLiteral(value: number): string {
  const text = String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** Nine digits restore any float32. */
function float32Literal(value: number): string {
  return floatLiteral(Number(value.toPrecision(9)));
}

/** The values in decimal. Only a language with a float32 type, and so a suffix for it, may shorten a float32. */
export function literals({ values, note }: Table, float32Suffix?: string): string[] {
  if (note.numbers.kind === 'integer') return values.map(String);
  const isShort = note.numbers.kind === 'float32' && float32Suffix !== undefined;
  return values.map((value) => (isShort ? float32Literal(value) + float32Suffix : floatLiteral(value)));
}

/** The narrowest of the usual integer types that holds a word. */
export function containerBits(bits: number): number {
  return bits <= 8 ? 8 : bits <= 16 ? 16 : 32;
}

/** Items separated by commas, as many to an indented line as suit their length. */
export function listLines(items: readonly string[], indent: string): string[] {
  const perLine = items.some((item) => item.length > 11) ? 4 : 8;
  const lines: string[] = [];
  for (let start = 0; start < items.length; start += perLine) {
    lines.push(
      `${indent}${items.slice(start, start + perLine).join(', ')}${start + perLine < items.length ? ',' : ''}`,
    );
  }
  return lines;
}

export function fileText(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}
