import { commentLines, lineComment } from './comment.js';
import type { Writer } from './format.js';
import { float32Taps, selectPart } from './roles.js';
import { fileText, floatLiteral, literals } from './source-text.js';
import { selectTable } from './table.js';

/** With no separator or quote in it, a comment is one cell that starts with #, and so never a formula. */
export const writeCsv: Writer = (design, selection) => {
  const table = selectTable(design, selection);
  const comment = commentLines(design, [table]).map((line) => line.replace(/[,;|]/g, ' -').replace(/"/g, "'"));
  return fileText([...lineComment('#', comment), ...literals(table)]);
};

/** The rows of GNU Radio's design tool. Its loader takes no comment and no empty line, and needs the taps on one row. */
export const writeGnuRadio: Writer = (design, selection) => {
  const taps = float32Taps(selectPart(design, selection));
  return fileText([
    'restype,fir',
    `fs,${design.result.sampleRate}`,
    `ntaps,${taps.length}`,
    `taps,${Array.from(taps, floatLiteral).join(',')}`,
  ]);
};
