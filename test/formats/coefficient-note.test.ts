import { expect, test } from 'vitest';
import { arrange, noteLines, parseNotes, restoreOrder } from '../../src/formats/coefficient-note.js';

const PLAIN = {
  taps: 5,
  paddedTaps: 5,
  branches: 1,
  isReversed: false,
  filler: 0,
  numbers: { kind: 'float64' },
  sampleRate: 1,
  interpolate: 1,
  decimate: 1,
};
const TAPS = [1, 2, 3, 4, 5];
const commented = (note, sign = '#') =>
  noteLines(note)
    .map((line) => `${sign} ${line}\r\n`)
    .join('');

test.each([
  [{}, TAPS],
  [{ branches: 2, paddedTaps: 6, isReversed: true }, [0, 4, 2, 5, 3, 1]],
  [{ numbers: { kind: 'float32' }, sampleRate: 1.5e-7 }, TAPS],
  [{ isReversed: true, paddedTaps: 6, filler: 2, decimate: 2 }, [0, 5, 4, 3, 2, 1, 0, 0]],
  [
    { branches: 3, paddedTaps: 6, interpolate: 3, numbers: { kind: 'integer', bits: 18, fractionBits: -2 } },
    [1, 4, 2, 5, 3, 0],
  ],
  [{ numbers: { kind: 'integer', bits: 2, fractionBits: 0 }, sampleRate: 44100.5 }, TAPS],
])('%j is read back from any kind of comment', (changes, values) => {
  const note = { ...PLAIN, ...changes };
  expect(arrange(TAPS, note)).toEqual(values);
  expect(restoreOrder(values, note)).toEqual(TAPS);
  for (const sign of [' *', '//', '--', '#', '%', ';']) expect(parseNotes(commented(note, sign))).toEqual([note]);
});

test('a quoted note is not a note', () => {
  expect(parseNotes(commented(PLAIN, '# >'))).toEqual([]);
});

test('a comment that was damaged, or no longer fits the values, is refused', () => {
  expect(() => parseNotes(commented(PLAIN).replace('direct', 'sideways'))).toThrow('"Order"');
  expect(() => restoreOrder([1, 2, 3], PLAIN)).toThrow('5 values, but there are 3');
  expect(() => restoreOrder([...TAPS, 6], { ...PLAIN, paddedTaps: 6 })).toThrow('value 6 padding');
});
