// No free tool reads these formats, so the tests read them by the rules that their makers publish.
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';
import { writeSamples } from './samples.js';

/** UG896: a semicolon ends a statement, and the rest of its line is a comment. */
function readCoe(text) {
  expect(text).toMatch(/^[ -~\n]*$/);
  const statements = text.replace(/;.*/g, ';').replace(/\s/g, '').split(';').filter(Boolean);
  return statements.map((statement) => statement.split(/[=,]/));
}

test("FIR Compiler's .coe has integers, or reals with a decimal place and no exponent", () => {
  const { samples, read } = writeSamples('coe', { isDirect: true });
  for (const { file, values, integers } of samples) {
    const [radix, [keyword, ...words], ...rest] = readCoe(read(file));
    expect([radix, keyword, words.map(Number), rest]).toEqual([['radix', '10'], 'coefdata', values, []]);
    for (const word of words) expect(word).toMatch(integers ? /^-?\d+$/ : /^-?\d+\.\d+$/);
  }
});

test("a memory's .coe has words of the variant's width", () => {
  const { samples, read } = writeSamples('coe', { format: 'coe-memory', isFixed: true });
  for (const { file, values, bits } of samples) {
    const [radix, [keyword, ...words]] = readCoe(read(file));
    expect([radix, keyword]).toEqual([['memory_initialization_radix', '16'], 'memory_initialization_vector']);
    expect(words.map((word) => Number(`0x${word}`))).toEqual(values.map((n) => (n < 0 ? n + 2 ** bits : n)));
  }
});

test('FIR II gets one bank', () => {
  const { samples, read } = writeSamples('txt', { format: 'fir-ii', isDirect: true });
  for (const { file, values } of samples) {
    const banks = read(file).replace(/#.*/g, '').trim().split('\n');
    expect(banks.map((bank) => bank.split(',').map(Number))).toEqual([values]);
  }
});

test('GNU Radio gets the taps themselves on one row, and no empty line', () => {
  const bands = 'bands: [{ from: 0, to: 100, gain: 1 }, { from: 200, to: 500, gain: 0 }]';
  const { tapsmith, read } = workspace({ 'lp.yaml': `sampleRate: 1 kHz\ntaps: 9\nquantize: q15\n${bands}` });
  const { variants } = JSON.parse(tapsmith('design lp.yaml -o lp.csv --format gnuradio --json').stdout);
  expect(read('lp.csv')).toBe(`restype,fir\nfs,1000\nntaps,9\ntaps,${variants[0].filters.main.b.join(',')}\n`);
});

test(".txt has a variant's real values and nothing else", () => {
  const { samples, read } = writeSamples('txt', { isDirect: true });
  for (const { file, b } of samples) expect(read(file).trimEnd().split('\n').map(Number)).toEqual(b);
});
