import { quote } from '../../spec/validate.js';
import { markFeedback } from './feedback.js';
import { blank, type Cell, cellsOf, fileError, iirError, type Listing } from './listing.js';
import { parseCell } from './numbers.js';

/** A float that is written as the hexadecimal digits of its bits. */
function fromBits(cell: Cell): Cell {
  if (!/^([\da-f]{8}){1,2}$/i.test(cell.text))
    throw fileError(`${quote(cell.text)} is not the bits of a float`, 'export the filter in decimal', cell.offset);
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(`0x${cell.text.padEnd(16, '0')}`));
  return { ...cell, text: String(cell.text.length === 8 ? view.getFloat32(0) : view.getFloat64(0)) };
}

/** MATLAB's filter coefficient file. Its decimal values are the taps, in fixed point too. */
export function readFcf(source: string): Listing[] {
  const text = source.replace(/%.*/g, blank);
  const headings = Array.from(text.matchAll(/^[ \t]*([A-Za-z][^:\n]*):/gm));
  const sections = headings.find(([, name]) => /SOS|Scale Values|Ladder|Allpass/i.test(name));
  if (sections) throw iirError(`it has a part named ${sections[1]}`, sections.index);
  const numerators = headings.filter(([, name]) => /^Numerator/i.test(name));
  if (numerators.length !== 1) {
    const cause = numerators.length ? 'it holds a cascade of filters' : 'it has no Numerator';
    throw fileError(cause, 'export a single direct-form FIR filter', numerators[1]?.index);
  }
  const format = /Coefficient Format\s*:\s*(\w)/i.exec(source)?.[1].toLowerCase();
  const radix = format === 'h' ? 16 : format === 'b' ? 2 : 10;
  const [, bits, fractionBits] = /Numerator\s*:\s*s(\d+),(-?\d+)/i.exec(source)?.map(Number) ?? [];
  const listings = headings.map((heading, place): Listing => {
    const start = heading.index + heading[0].length;
    const cells = cellsOf(text.slice(start, headings[place + 1]?.index), /\S+/g, start);
    const name = heading[1];
    if (radix !== 10 && bits) return { name, cells, radix, bits, fractionBits };
    if (radix === 2) throw fileError('it is binary, and states no format such as s16,15', 'export it in decimal');
    return { name, cells: radix === 16 ? cells.map(fromBits) : cells, isReal: true };
  });
  const length = /Filter Length\s*:\s*(\d+)/i.exec(source);
  const { cells } = listings[headings.indexOf(numerators[0])];
  if (length && Number(length[1]) !== cells.length) {
    for (const cell of cells) parseCell(cell, bits ? radix : 10);
    const cause = `its Filter Length is ${length[1]}, but it lists ${cells.length} taps`;
    throw fileError(cause, 'export the filter again', length.index);
  }
  return markFeedback(listings);
}
