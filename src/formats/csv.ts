import { commentLines, lineComment } from './comment.js';
import type { Writer } from './format.js';
import { float32Taps, selectOneFilter, tapsAcross } from './roles.js';
import { fileText, floatLiteral, literals } from './source-text.js';
import { selectOneTable } from './table.js';

/** With no separator or quote in it, a comment is one cell that starts with #, and so never a formula. */
export const writeCsv: Writer = (design, selection) => {
  const tables = selectOneTable(design, selection, true);
  const comment = commentLines(design, tables).map((line) => line.replace(/[,;|]/g, ' -').replace(/"/g, "'"));
  return fileText([...lineComment('#', comment), ...tapsAcross(tables.map((table) => literals(table))).map(String)]);
};

/** As Python writes a number. The loader takes the taps for complex if the first one is. */
function pythonLiteral([real, imaginary]: readonly number[]): string {
  return floatLiteral(real) + (imaginary === undefined ? '' : `${imaginary < 0 ? '' : '+'}${floatLiteral(imaginary)}j`);
}

/** The rows of GNU Radio's design tool. Its loader takes no comment and no empty line, and needs the taps on one row. */
export const writeGnuRadio: Writer = (design, selection) => {
  const parts = selectOneFilter(design, selection);
  const taps = tapsAcross(parts.map(float32Taps));
  return fileText([
    'restype,fir',
    `fs,${parts[0].timing.sampleRate}`,
    `ntaps,${taps.length}`,
    `taps,${taps.map(pythonLiteral).join(',')}`,
  ]);
};
