// The contents of a memory: two's complement words in hexadecimal, from address 0.
import type { Design } from '../design/design.js';
import { asciiComment, commentLines } from './comment.js';
import type { Selection, Writer } from './format.js';
import { fileText } from './source-text.js';
import { selectOneTable, wordBits } from './table.js';
import { hexWord } from './words.js';

function memoryOf(design: Design, selection: Selection): { comment: string[]; bits: number; words: string[] } {
  const [table] = selectOneTable(design, selection, false);
  const bits = wordBits(table);
  return { comment: commentLines(design, [table]), bits, words: table.values.map((value) => hexWord(value, bits)) };
}

export const writeMem: Writer = (design, selection) => {
  const { comment, words } = memoryOf(design, selection);
  return fileText([...asciiComment('//', comment), ...words]);
};

export const writeMemoryCoe: Writer = (design, selection) => {
  const { comment, words } = memoryOf(design, selection);
  return fileText([
    ...asciiComment(';', comment),
    'memory_initialization_radix = 16;',
    'memory_initialization_vector =',
    `${words.join(',\n')};`,
  ]);
};

export const writeMif: Writer = (design, selection) => {
  const { comment, bits, words } = memoryOf(design, selection);
  return fileText([
    // A percent sign opens the format's other kind of comment.
    ...asciiComment('--', comment).map((line) => line.replace(/ ?%/g, ' percent')),
    `DEPTH = ${words.length};`,
    `WIDTH = ${bits};`,
    'ADDRESS_RADIX = UNS;',
    'DATA_RADIX = HEX;',
    'CONTENT BEGIN',
    ...words.map((word, address) => `  ${address} : ${word};`),
    'END;',
  ]);
};
