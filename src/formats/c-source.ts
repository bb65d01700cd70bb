import type { Design } from '../design/design.js';
import type { Constant } from './constants.js';
import type { Selection } from './format.js';
import { containerBits, fileText, listLines, literals } from './source-text.js';
import { stemOf, type Table } from './table.js';

/** Nothing in the text may end the comment, open another, form a trigraph or splice two lines. */
function blockComment(lines: readonly string[]): string[] {
  const safe = lines.map((line) =>
    line
      .trimEnd()
      .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
      .replace(/\\$/, '\\.'),
  );
  return ['/*', ...safe.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

/** The 32-bit FNV-1a hash, less its top bit so that it is an int. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `0x${(hash >>> 1).toString(16).toUpperCase()}`;
}

export function guardOf(design: Design, { role }: Selection): string {
  return `TAPSMITH_${stemOf(design, role).toUpperCase()}_H`;
}

export function defineMacro({ name, literal }: Constant): string {
  return `#define ${name} ${literal.startsWith('-') ? `(${literal})` : literal}`;
}

export function defineArray(table: Table, name: string, length: string): string[] {
  const { numbers } = table.note;
  const type =
    numbers.kind === 'integer'
      ? `int${containerBits(numbers.bits)}_t`
      : { float32: 'float', float64: 'double' }[numbers.kind];
  return [`static const ${type} ${name}[${length}] = {`, ...listLines(literals(table, 'f'), '    '), '};'];
}

/**
 * The guard's value stands for the declarations. A second header with the same names but other taps, such as another
 * variant's, then stops the compiler, where a plain guard would hide it.
 */
export function headerText(
  comment: readonly string[],
  guard: string,
  tables: readonly Table[],
  declare: (table: Table) => string[],
): string {
  const body = tables.flatMap((table) => [...declare(table), '']);
  const value = fingerprint(body.join('\n'));
  return fileText([
    ...blockComment(comment),
    `#ifndef ${guard}`,
    `#define ${guard} ${value}`,
    '',
    ...(tables.some(({ filter }) => filter.fixed) ? ['#include <stdint.h>', ''] : []),
    ...body,
    `#elif ${guard} + 0 != ${value}`,
    '#error "an earlier header gave these names to other taps; write one of the two with --set name=OTHER"',
    `#endif /* ${guard} */`,
  ]);
}
