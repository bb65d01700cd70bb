import { expect, test } from 'vitest';
import { read, refusal, tapsOf } from './support.js';

const TAPS = [-0.05, 0.25, 0.5, 0.125, 0.0625];

test.each([
  ['a column', '-0.05\n0.25\n0.5\n0.125\n0.0625\n'],
  ['a row', '-0.05,0.25,0.5,0.125,0.0625'],
  ['blanks and exponents', ' -5.0E-02  2.5e-1\t.5 +0.125 6.25D-2'],
  ['bars', '-0.05|0.25|0.5|0.125|0.0625'],
  ['a comma after each', '-0.05,\n0.25,\n0.5,\n0.125,\n0.0625\n'],
  ['a semicolon after each', '-0.05;\n0.25;\n0.5;\n0.125;\n0.0625;\n'],
  ['a wrapped list', '-0.05, 0.25, 0.5,\n0.125, 0.0625\n'],
  ['comments and gaps', '# lowpass, 5 taps\n% 1 2\n-0.05 // first\n\n0.25\n\n0.5\n0.125\n0.0625 # last\n'],
  ['titles', '5-tap lowpass\n2024-03-01\nSample rate,48000\ntap\n-0.05\n0.25\n0.5\n0.125\n0.0625\n'],
  ['an index column', '0,-0.05\n1,0.25\n2,0.5\n3,0.125\n4,0.0625\n'],
  ['an index about the centre', '-2 -0.05\n-1 0.25\n0 0.5\n1 0.125\n2 0.0625\n'],
  ['an index row', '1,2,3,4,5\n-0.05,0.25,0.5,0.125,0.0625\n'],
  ['a header row', 'h0,h1,h2,h3,h4\n-0.05,0.25,0.5,0.125,0.0625\n'],
  ['a data frame', ',h\n0,-0.05\n1,0.25\n2,0.5\n3,0.125\n4,0.0625\n'],
  ['a data frame with no names', ',0\n0,-0.05\n1,0.25\n2,0.5\n3,0.125\n4,0.0625\n'],
  ['a column of remarks', 'n,h,note\n0,-0.05,first\n1,0.25,\n2,0.5,peak\n3,0.125,\n4,0.0625,\n'],
  [
    'the index last, and a remark on each row',
    'h,index,state\n-0.05,0,ok\n0.25,1,ok\n0.5,2,ok\n0.125,3,ok\n0.0625,4,ok\n',
  ],
  ['decimal commas', '-0,05\n0,25\n0,5\n0,125\n0,0625\n'],
  ['semicolons', 'n;Wert\n1;-0,05\n2;0,25\n3;0,5\n4;0,125\n5;6,25E-2\n'],
  ['quoted commas', '"n","h"\n0,"-0,05"\n1,"0,25"\n2,"0,5"\n3,"0,125"\n4,"0,0625"\n'],
  ['an empty first column', ';-0,05\n;0,25\n;0,5\n;0,125\n;0,0625\n'],
  ['a count', '5\n-0.05\n0.25\n0.5\n0.125\n0.0625\n'],
  ['a count and a row', '5\n-0.05 0.25 0.5 0.125 0.0625\n'],
  ['a typeset minus', '\u22120.05\n0.25\n0.5\n0.125\n0.0625\n'],
  ['named taps', 'h[0] = -0.05\nh[1] = 0.25\nh[2] = 0.5\nh[3] = 0.125\nh[4] = 0.0625\n'],
  ["NumPy's print", '[-0.05    0.25    0.5\n  0.125   0.0625]\n'],
  ["NumPy's repr", 'array([-0.05  ,  0.25  ,  0.5   ,\n        0.125 ,  0.0625])\n'],
  ['GNU Radio', 'restype,fir\nfs,32000.0\ngain,2\ntaps,-0.05,0.25,0.5,0.125,0.0625\n'],
  ['b over a denominator of 1', '-0.05,0.25,0.5,0.125,0.0625\n1,0,0,0,0\n'],
  ['JSON', '{"fs": 48000, "h": [-0.05, 0.25, 0.5, 0.125, 0.0625]}'],
])('reads %s', (_, text) => expect(tapsOf('taps.txt', text)).toEqual(TAPS));

test.each([
  ['0.1\n0.2x\n0.1\n', /^2: "0.2x" is not a finite number/],
  ['0.1x\n0.2\n0.1\n', /^1: "0.1x"/],
  ['NaN\n0.2\n0.1\n', /^1: "NaN"/],
  ['0.1\n#N/A\n0.1\n', /^2: "#N\/A"/],
  ['0.1\n1e999\n', /^2: "1e999"/],
  ['0.1\n0.2\nSum 0.3\n', /^3: /],
  ['0.1,,0.2', /^1: a value is missing/],
  ['0,0.1\n1,\n2,0.1\n', /^2: a value is missing/],
  ['0,0.1\n1,0.2\n2,\n', /^3: a value is missing/],
  ['n,h\n0,0.1\n1,0.2\n3,0.1\n', /^4: the index/],
  ['9\n0.1\n0.2\n0.1\n', /^1: 9 looks like a count of taps, but 3 follow/],
  ['3\n10\n20\n30\n', /^1: 3 may be a tap/],
  ['1,5\n2,25\n1,5\n', /^1: "1,5" may be one number or two/],
  ['512\n16.384\n512\n', /^2: "16.384" may be a fraction/],
  ['FFFE\n0010\n0002\n', /^1: .*\.mem/],
  ['0010\n0400\n0010\n', /^1: .*hexadecimal or binary/],
  ['n,h\n0,NaN\n1,0.2\n2,0.1\n3,0.1\n', /^2: "NaN"/],
  ['n,h\n0,about 0.1\n1,0.2\n2,0.1\n3,0.1\n', /^2: "about 0.1"/],
  ['n/a,0.2,0.1', /^1: "n\/a"/],
  [',0.2,0.1', /^1: a value is missing/],
  ['n\n0\n1\n2\n', /an index and no taps/],
  ['\uff11\uff12\n40\n12\n', /^1: .* is not a finite number/],
  ['0.5+0.1j,0.5-0.1j', /complex/],
  ['real,imag\n0.1,0.2\n0.3,0.4\n', /complex/],
  ['0.1,0.2\n0.3,0.4\n0.5,0.6\n', /--array with one of column1, column2, row1, row2, row3 or all/],
  ['100\n400\n524\n', /--fraction-bits: 10 makes the peak gain 1,/],
  ['0\n0\n', /every tap is 0/],
  ['', /no coefficients/],
  ['hello\n', /no coefficients/],
])('refuses %j', (text, message) => expect(refusal('taps.csv', text)).toMatch(message));

test.each([
  '0.2,0.4,0.2\n1,-0.5,0.3\n',
  '0.2,1\n0.4,-0.5\n0.2,0.3\n',
  '0.5 0.5\n1.0 -0.2\n',
  'b,a\n0.2,2\n0.4,-0.5\n0.2,\n',
  'b,0.2,0.4,0.2\na,1,-0.5,0.3\n',
  'restype,iir\nb,0.2,0.4\na,1,0.5\n',
  '0.2 0.4 0.2 1 -0.5 0.3\n',
  '0.2 0.4 0.2 1 -0.5 0.3\n1 2 1 1 -0.6 0.7\n',
  'b0,b1,b2,a1,a2\n0.2,0.4,0.2,-0.5,0.3\n',
  '0.2\n0.4\n0.2\n\n1\n-0.5\n0.3\n',
  '# numerator\n0.2\n0.4\n# denominator\n1\n0.5\n',
  '# name: b\n0.2 0.4 0.2\n# name: a\n1 -0.5 0.3\n',
  'biquad1,\nb0=0.2,\nb1=0.4,\nb2=0.2,\na1=0.5,\na2=-0.3\n',
  '{"b": [0.2, 0.4], "a": [1, 0.5]}',
  '[[0.2, 0.4, 0.2, 1, -0.5, 0.3]]',
])('takes %j for an IIR filter', (text) => {
  expect(refusal('taps.csv', text)).toMatch(/IIR filter/);
  expect(refusal('taps.csv', text, { array: '1' })).toMatch(/IIR filter/);
});

test('--array picks by name or place', () => {
  const text = 'n,low,high\n0,0.25,-0.25\n1,0.5,0.5\n2,0.25,-0.25\n';
  expect(refusal('a.csv', text)).toMatch(/one of low or high$/);
  expect(tapsOf('a.csv', text, { array: 'high' })).toEqual([-0.25, 0.5, -0.25]);
  expect(tapsOf('a.csv', text, { array: '1' })).toEqual([0.25, 0.5, 0.25]);
  expect(refusal('a.csv', text, { array: 'hihg' })).toMatch(/did you mean "high"/);
  expect(tapsOf('a.txt', '0.1 0.2\n0.3 0.4\n0.5 0.6\n', { array: 'all' })).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
});

test('integers take their scale and sign from flags', () => {
  expect(tapsOf('a.csv', '0,2\n1,8\n2,2\n', { fractionBits: 3 })).toEqual([0.25, 1, 0.25]);
  expect(tapsOf('a.txt', '2\n8\n2\n', { fractionBits: 3 })).toEqual([0.25, 1, 0.25]);
  expect(tapsOf('a.txt', '1 1 -1')).toEqual([1, 1, -1]);
  expect(tapsOf('a.txt', '254 64 254', { fractionBits: 7, bits: 8 })).toEqual([-1 / 64, 0.5, -1 / 64]);
  expect(read('a.txt', '254 4 64 4 254', { fractionBits: 7 }).warnings).toEqual([expect.stringMatching('--bits 8')]);
  expect(refusal('a.txt', '-2\n128\n-2', { fractionBits: 7, bits: 8 })).toMatch(/^2: "128" does not fit/);
  expect(refusal('a.txt', '0.5 0.5', { fractionBits: 7 })).toMatch(/--fraction-bits is for integers/);
  expect(tapsOf('a.txt', '0.5 0.25', { reversed: true })).toEqual([0.25, 0.5]);
});
