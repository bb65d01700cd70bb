// Files for the FIR generators of FPGA vendors: AMD's PG149 and Intel's 683208.
import { asciiComment, commentLines } from './comment.js';
import type { Writer } from './format.js';
import { tapsAcross } from './roles.js';
import { fileText, literals } from './source-text.js';
import { selectOneTable } from './table.js';

/** The same digits with no exponent, which PG149 does not provide for. */
export function withoutExponent(literal: string): string {
  const match = /^(-?)(\d)\.?(\d*)e([-+]\d+)$/.exec(literal);
  if (!match) return literal;
  const [, sign, first, rest, exponent] = match;
  const power = Number(exponent);
  return power < 0
    ? `${sign}0.${'0'.repeat(-power - 1)}${first}${rest}`
    : `${sign}${first}${rest.padEnd(power, '0')}.0`;
}

const REQUANTIZED =
  'The core will round these values, and what was measured may then not hold. Add quantize to the spec.';

export const writeCoe: Writer = (design, selection) => {
  const tables = selectOneTable(design, selection, true);
  const { fixed } = tables[0].filter;
  const values = tapsAcross(tables.map((table) => literals(table).map(withoutExponent))).flat();
  const usage = fixed ? `In FIR Compiler choose Integer Coefficients, signed, of width ${fixed.bits}.` : REQUANTIZED;
  return fileText([
    ...asciiComment(
      ';',
      commentLines(design, tables, [usage, ...(tables.length > 1 ? ['Real and imaginary parts alternate.'] : [])]),
    ),
    'radix = 10;',
    'coefdata =',
    `${values.join(',\n')};`,
  ]);
};

/** All on one line, since a new line starts a new bank. */
export const writeFirII: Writer = (design, selection) => {
  const [table] = selectOneTable(design, selection, false);
  const { fixed } = table.filter;
  const usage = fixed ? `In FIR II set Coefficient Scaling to None and the width to ${fixed.bits}.` : REQUANTIZED;
  return fileText([...asciiComment('#', commentLines(design, [table], [usage])), literals(table).join(',')]);
};
