import { defineArray, defineMacro, guardOf, headerText } from './c-source.js';
import { commentLines } from './comment.js';
import { constantName, constantsOf } from './constants.js';
import type { Writer } from './format.js';
import { selectTables, type Table, unlessCic } from './table.js';

function declare(table: Table): string[] {
  return [
    ...constantsOf(table).map(defineMacro),
    ...unlessCic(table, () => defineArray(table, `${table.stem}_taps`, constantName(table, 'TAP_COUNT'))),
  ];
}

export const writeHeader: Writer = (design, selection) => {
  const tables = selectTables(design, selection);
  return headerText(commentLines(design, tables), guardOf(design, selection), tables, declare);
};
