import { quote } from '../../spec/validate.js';
import { MOST_TAPS } from '../../spec/vocabulary.js';

import { blank, type Cell, cellsOf, fileError, type Listing } from './listing.js';
import { parseCell } from './numbers.js';

// The files that fill an FPGA's memories.

const MIF_RADIXES: Readonly<Record<string, number>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };

function setting(text: string, name: string): Cell | undefined {
  const match = new RegExp(`\\b${name}\\s*=\\s*([^\\s;]*)`, 'i').exec(text);
  return match ? { text: match[1], offset: match.index } : undefined;
}

function countIn(text: string, name: string): number | undefined {
  const cell = setting(text, name);
  if (!cell || /^[1-9]\d*$/.test(cell.text)) return cell && Number(cell.text);
  throw fileError(`${quote(cell.text)} is not a positive whole number`, 'correct it', cell.offset);
}

/** AMD's .coe, for the FIR Compiler or for a memory. What follows a semicolon on its line is a comment. */
export function readCoe(source: string): Listing[] {
  const text = source.replace(/^[ \t]*;.*|(?<=;)(?![ \t]*(?:radix|coef|memory_)\w*\s*=).+/gim, (comment) =>
    /^\s*;\s*$/.test(comment) ? comment : blank(comment),
  );
  const data = /\b(coefdata|memory_initialization_vector)\s*=([^;]*)/i.exec(text);
  if (!data) throw fileError('it has no coefdata or memory_initialization_vector statement', 'add one');
  const stated = setting(text, '(?:memory_initialization_)?radix');
  if (!stated || !['2', '10', '16'].includes(stated.text))
    throw fileError('it states no radix of 2, 10 or 16', 'write for example radix = 10;', stated?.offset ?? data.index);
  const end = data.index + data[0].length;
  const [stray] = cellsOf(text.slice(end), /^[ \t]*[-+]?[\da-f.]+[ \t]*(?:[,;]|$)/gim, end);
  if (stray) throw fileError('values follow the closing semicolon', 'put commas between the values', stray.offset);
  const cells = cellsOf(data[2], /[^\s,]+|(?<=,)(?=\s*,)/g, end - data[2].length);
  const isReal = cells.some((cell) => cell.text.includes('.'));
  return [{ name: data[1], cells, radix: Number(stated.text), isReal, bits: countIn(text, 'coefficient_width') }];
}

/** Words at addresses, which must leave no hole. */
function inOrder(words: ReadonlyMap<number, Cell>, depth: number): Cell[] {
  return Array.from({ length: Math.min(depth, words.size + 1) }, (_, address) => {
    const word = words.get(address);
    if (word) return word;
    throw fileError(`no word has address ${address}`, 'give every tap', words.get(address - 1)?.offset);
  });
}

/** Intel's .mif. AMD's file of that name is binary words alone. */
export function readMif(source: string): Listing[] {
  const text = source.replace(/--.*|%[^%]*%/g, blank);
  if (/^[01\s]+$/.test(text)) {
    const cells = cellsOf(text, /\S+/g);
    return [{ name: 'words', cells, radix: 2, bits: cells[0]?.text.length }];
  }
  const content = /\bCONTENT\s+BEGIN\b([\s\S]*?)\bEND\b/di.exec(text);
  const [bits, depth] = [countIn(text, 'WIDTH'), countIn(text, 'DEPTH')];
  if (!content || !bits || !depth)
    throw fileError('it lacks WIDTH, DEPTH, CONTENT BEGIN or END', 'check that the file is whole');
  if (depth > MOST_TAPS) throw fileError(`its DEPTH is over the limit of ${MOST_TAPS} taps`, 'check the path');
  const [addressRadix, radix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map((name) => {
    const { text: word, offset } = setting(text, name) ?? { text: 'HEX' };
    if (Object.hasOwn(MIF_RADIXES, word.toUpperCase())) return MIF_RADIXES[word.toUpperCase()];
    throw fileError(`unknown radix ${quote(word)}`, 'use BIN, OCT, DEC, UNS or HEX', offset);
  });
  const words = new Map<number, Cell>();
  for (const { text: entry, offset = 0 } of cellsOf(content[1], /[^;\s][^;]*/g, content.indices?.[1]?.[0])) {
    const [, from, to, single, values] =
      /^(?:\[\s*(\w+)\s*\.\.\s*(\w+)\s*\]|(\w+))\s*:\s*([^:\s][^:]*)$/.exec(entry) ?? [];
    if (!values) throw fileError(`${quote(entry)} is not "address : value;"`, 'correct it', offset);
    const cells = cellsOf(values, /\S+/g, offset + entry.length - values.length);
    const first = parseCell({ text: single ?? from, offset }, addressRadix).value;
    const last = to ? parseCell({ text: to, offset }, addressRadix).value : first + cells.length - 1;
    if (first < 0 || last >= depth)
      throw fileError(`an address is beyond the DEPTH of ${depth}`, 'correct one', offset);
    for (let address = first; address <= last; address++) words.set(address, cells[(address - first) % cells.length]);
  }
  return [{ name: 'content', cells: inOrder(words, depth), radix, bits }];
}

/** Words for `$readmemh`, or for `$readmemb` if they are long and all of their digits are binary. */
export function readMem(source: string, isHex: boolean): Listing[] {
  const words = new Map<number, Cell>();
  let address = 0;
  for (const { text, offset } of cellsOf(source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, blank), /\S+/g)) {
    if (text.startsWith('@')) address = parseCell({ text: text.slice(1), offset }, 16).value;
    else words.set(address++, { text: text.replaceAll('_', ''), offset });
  }
  const cells = inOrder(words, words.size);
  const isBinary = cells.every(({ text }) => /^[01]{6,}$/.test(text)) && !isHex;
  return [{ name: 'words', cells, ...(isBinary ? { radix: 2, bits: cells[0]?.text.length } : { radix: 16 }) }];
}
