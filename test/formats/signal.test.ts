import { expect, test } from 'vitest';
import { timingWarnings } from '../../src/formats/signal/csv-columns.js';
import { openSignal } from '../../src/formats/signal/list.js';
import { sourceOf } from '../../src/formats/wav.js';

function read(content, options = {}, name = 'in.csv') {
  const signal = openSignal(sourceOf(Buffer.from(content)), name, options);
  const channels = Array.from({ length: signal.channelCount }, () => []);
  for (const block of signal.blocks(2))
    for (const [index, values] of block.channels.entries()) channels[index].push(...values);
  return { ...signal, channels, warnings: signal.warnings.join('\n') };
}

const ONE = [[0.5, -0.25, 2]];
const TWO = [...ONE, [3, 1.5, -4]];

test.each([
  ['bare', '0.5,3\n-0.25,1.5\n2,-4', TWO],
  ['with blanks', 'a, b\n0.5, 3\n-0.25, 1.5\n+2, -4\n', TWO],
  ['aligned', '  a     b\n  5e-1  3\n -.25   1.5\n  2.   \u22124\n', TWO],
  ['from Excel', '\ufeffsep=;\r\nZeit;a;b;\r\n0;0,5;3;\r\n0,1;-0,25;1,5;\r\n0,2;2;-4;\r\n;;;\r\n', TWO],
  ['in UTF-16', Buffer.from('\ufeffa\tb\r\n0.5\t3\r\n-0.25\t1.5\r\n2\t-4\r\n', 'utf16le'), TWO],
  ['in Windows-1252', Buffer.from('\xb5V\r0.5\r-0.25\r2\r', 'latin1'), ONE],
  ['quoted', '"a, left","b"\n"0,5","3"\n"-0,25","1,5"\n"2","-4"\n', TWO],
  ['with decimal commas and blanks', '0,5 3,0\n-0,25 1,5\n2,0 -4,0\n', TWO],
  ['with decimal commas alone', '0,5\n-0,25\n2\n', ONE],
  ['from an oscilloscope', 'Model,X1\nRate,1000\n\nTime,CH1\n(s),(V)\n0,0.5\n1,-0.25\n2,2\n', ONE],
  ['from pandas', ',0,1\n0,0.5,3\n1,-0.25,1.5\n2,2,-4\n', TWO, /column 1 rises like a time/],
  ['from NumPy', '# t x\n0 0.5\n0.001 -0.25\n0.002 2\n', ONE],
  ['with dates', 'date,a\n2024-01-01 10:00,0.5\n2024-01-01 10:01,-0.25\n2024-01-01 10:02,2\n', ONE],
  ['with the time last', 'a,time_ms\n0.5,7\n-0.25,7\n2,8\n', ONE],
  ['with a signal named sample', 'n,sample\n0,0.5\n1,-0.25\n2,2\n', ONE],
  ['with a step named i', 'i,y\n0,3\n0,1.5\n1,-4\n', [[0, 0, 1], TWO[1]]],
  ['with an unnamed time', '0.1,0.5\n0.2,-0.25\n0.3,2\n', ONE, /column 1 rises like a time .* not filtered/],
  ['with labels', 'a,state\n0.5,on\n-0.25,off\n2,on\n', ONE, /column 2 \(state\): "on" is not a number/],
  ['with a gap', '0.5\n\n-0.25\n2\n', ONE, /line 2 holds no sample/],
  ['with a spoilt first sample', 'about 0.7\n0.5\n-0.25\n2\n', ONE, /line 1, "about 0.7", is taken as a heading/],
  [
    'that is ambiguous',
    '7,5\n3,2\n',
    [
      [7, 3],
      [5, 2],
    ],
    /read as two columns.*sep=;/,
  ],
  ['that says what its comma is', 'sep=;\n7,5\n3,2\n', [[7.5, 3.2]]],
])('reads a table %s', (_, content, channels, warning = /^$/) => {
  expect(read(content)).toMatchObject({ channels, warnings: expect.stringMatching(warning) });
});

test.each([
  ['a,b\n1,2\n3,\n0,1\n', /line 3, column 2 \(b\): the empty cell is not a number/],
  ['NaN\n1\n2\n', /line 1, column 1: "NaN"/],
  ['a\n1\n""\n2\n', /line 3, column 1 \(a\): the empty cell/],
  ['1\n#N/A\n2\n', /line 2, column 1: "#N\/A"/],
  ['date,a\n2024-01-01,NaN\n2024-01-02,1\n2024-01-03,2\n', /line 2, column 2 \(a\): "NaN"/],
  ['day,a\nMon,5\nTue,2\nTotal,7\n', /line 4 sums up the table/],
  ['a;b\n0,5;1\n0.25;0\n', /has a comma, and .* a point/],
  ['date;a\n1.1.24;1.500\n2.1.24;930\n', /"1.500" may have decimals or thousands/],
  ['1,2,3,4\n', /in one row/],
  ['time\n0\n1\n', /name the signals with --columns/],
  ['a,b\n', /no column of numbers/],
  [`${'1,-2\n'.repeat(1500)}1,2,3\n`, /line 1501 has more/],
  ['fLaC\0\0\0"', /neither WAV nor text/],
])('refuses a table, case %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('--columns overrules the guess', () => {
  const table = 'time,a,b\n0,5,9\n1,6,8\n2,7,7\n';
  expect(read(table, { columns: 'b, 1' }).channels).toEqual([
    [0, 1, 2],
    [9, 8, 7],
  ]);
  expect(() => read(table, { columns: 'tim' })).toThrow(/no column "tim"; did you mean "time"/);
});

test('lines and letters survive the edges of pieces', () => {
  const rows = Array.from({ length: 30000 }, (_, n) => (n % 7) - 3);
  const { channels, warnings } = read(rows.map((value) => `${value}\r\n`.replace('-', '\u2212')).join(''));
  expect([channels[0].join(), warnings]).toEqual([rows.join(), '']);
});

test('times are compared with the rate, in any thousandth of a second', () => {
  const { table } = read('time,a\n0,1\n2,0\n4,1\n6,0\n');
  expect(timingWarnings(table, 500)).toEqual([]);
  expect(timingWarnings(table, 1000)[0]).toMatch(/steps by 2, but the spec is for 1000/);
  expect(timingWarnings(read('time,a\n0,1\n1,0\n2,1\n6,0\n').table, undefined)[0]).toMatch(/steps of 1 to 4/);
});

test.each([
  ['1\n0\n', 'words'],
  ['1.0\n0.0\n', 'fractions'],
  ['1.0e3\n0.0\n', 'words'],
  ['100\n0.5\n', 'fractions'],
])('to fixed point, %j holds %s', (content, values) => {
  expect(read(content).values).toBe(values);
});

test('a .mem file is read as $readmemh reads it', () => {
  const mem = (content, bits = 12, isGiven = true) => read(content, { words: { bits, isGiven } }, 'in.mem').channels;
  expect(mem('@0 7ff /* 111\n222 */ 8_00 // 333 /*\nF\n@3 FFF')).toEqual([[2047, -2048, 15, -1]]);
  expect(() => mem('0\n1000')).toThrow(/line 2: "1000" does not fit 12 bits/);
  expect(() => mem('-1')).toThrow(/not a hexadecimal word/);
  expect(() => mem('@4 1')).toThrow(/not the next address/);
  expect(() => mem('FFF', 16, false)).toThrow(/give the variant inputBits/);
});
