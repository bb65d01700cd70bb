import { expect, test } from 'vitest';
import { read, refusal, tapsOf } from './support.js';

const TAPS = [-0.25, 0.5, -0.25];

test.each([
  ['a.h', '/* old = {1, 2} */\nconst float h[3] = { -0.25f, // 0.3,\n .5F, -2.5e-1f, };'],
  ['a.c', 'static double h[] =\n{\n(double)-0.25, (0.5), -0x1p-2\n};\nfloat state[8] = {0};'],
  ['a.cpp', 'constexpr std::array<float, 3> h{{-0.25f, 0.5f, -0.25f}};'],
  ['a.h', '#if 0\nfloat h[] = {0.1, 0.2};\n#else\nfloat h[] = {-0.25, 0.5, -0.25};\n#endif'],
  [
    'a.h',
    '#ifndef A_H\n#define A_H\n#define V 2\nfloat h[] = {\n#if V == 1\n0.1,\n#elif V\n-0.25,\n#else\n9,\n#endif\n0.5, -0.25};\n#endif',
  ],
  ['a.h', '#define TAPS { -0.25, 0.5, \\\n -0.25 }'],
  ['a.h', 'const q15_t h[3] __attribute__((aligned(4))) = {0xE000, 0x4000, -8192};'],
  ['a.h', '#define H_FRACTION_BITS 4\nconst int h[3] = {-4L, 010, -04};'],
  ['a.h', 'const int BL = 3;\nconst real64_T B[3] = {-0.25, 0.5, -0.25};'],
  ['a.h', 'double NUM[3] = {-0.25, 0.5, -0.25};\ndouble DEN[1] = {1};'],
  ['a.inc', '-0.25f,\n0.5f,\n-0.25f,\n'],
  ['-', 'float h[3] = {-0.25, 0.5, -0.25};'],
  ['a.rs', 'const H: [f32; 3] = [-0.25_f32, 0.5, -0.25f32];'],
  ['a.py', 'import numpy as np\nh = np.array([-0.25, 0.5,  # 0.7\n -0.25], dtype=np.float32)'],
  ['a.m', 'b = [-0.25 ... first\n 0.5, -0.25]; % [1 2]\na = 1;'],
  ['a.m', 'h = [\n-0.25\n0.5\n-0.25\n];'],
  ['a.ts', 'export const h = new Float32Array([-0.25, 0.5, -0.25]);'],
])('reads %s: %j', (name, text) => expect(tapsOf(name, text)).toEqual(TAPS));

test.each([
  ['a.h', 'const int16_t h[] = {0xFFFC, 8, -4};', {}],
  ['a.h', 'const uint16_t h[] = {65532u, 8u, 65532u};', { bits: 16 }],
  ['a.h', 'const int32_t h[] = {0x3FFFC, 0x8, 0x3FFFC};', { bits: 18 }],
  ['a.sv', "localparam signed [7:0] H [3] = '{8'hFC, 8'sd8, -8'sd4};", {}],
  ['a.vhd', 'constant H : taps := (x"FC", "00001000", to_signed(-4, 8)); -- (1, 2)', {}],
  ['a.coe', '; by hand\nRadix = 10; decimal\nCoefData = -4, 8,\n-4', {}],
  ['a.coe', 'radix=16;\nCoefficient_width = 18;\ncoefdata=FFFFC,00008,3fffc;', {}],
  ['a.coe', 'memory_initialization_radix=2; memory_initialization_vector=11100 01000 11100;', { bits: 5 }],
  [
    'a.mif',
    'WIDTH=8; DEPTH=3; % x %\nADDRESS_RADIX=HEX; DATA_RADIX=UNS;\nCONTENT\nBEGIN\n[0..2]:252;\n1 : 8; -- y\nEND;',
    {},
  ],
  ['a.mif', 'DEPTH = 3; WIDTH = 8; DATA_RADIX = DEC; CONTENT BEGIN 0 : -4 8 -4; END;', {}],
  ['a.mif', '11111100\n00001000\n11111100\n', {}],
  ['a.mem', '// taps\n@1 008 F_FC\n@0 ffc\n', { bits: 12 }],
])('reads the integers of %s: %j', (name, text, options) => {
  expect(tapsOf(name, text, { fractionBits: 4, ...options })).toEqual(TAPS);
  expect(refusal(name, text, options)).toMatch('--fraction-bits');
});

const fcf = (format, body, extra = '') =>
  `% Coefficient Format: ${format}\n\n% Filter Structure  : Direct-Form FIR\n% Filter Length     : 3\n${extra}\nNumerator:\n${body}\n`;

test("reads MATLAB's .fcf", () => {
  const fixed = '% Numerator         : s8,6 -> [-2 2)';
  expect(tapsOf('a.fcf', fcf('Decimal', '-0.25   \n 0.5000000000000000000000\n-0.25', fixed))).toEqual(TAPS);
  expect(tapsOf('a.fcf', fcf('Hexadecimal', 'f0\n20\nf0', fixed))).toEqual(TAPS);
  expect(tapsOf('a.fcf', fcf('Binary', '11110000\n00100000\n11110000', fixed))).toEqual(TAPS);
  expect(tapsOf('a.fcf', fcf('Hexadecimal', 'bfd0000000000000\n3fe0000000000000\nbfd0000000000000'))).toEqual(TAPS);
});

test.each([
  ['a.h', 'float a[] = {0.1, 0.2};\nfloat c[] = {0.3, 0.4};', /--array with one of a or c/],
  ['a.h', '#ifdef FAST\nfloat h[] = {0.1};\n#else\nfloat h[] = {0.2};\n#endif', /--array with one of/],
  ['a.h', 'float h[] = {0.1,\n#ifdef LONG\n0.2,\n#endif\n0.1};', /^2: the values depend on a macro/],
  ['a.h', '#define N 4\nfloat h[N] = {0.1, 0.2, 0.1};', /^2: .*declared with 4 values, but lists 3/],
  ['a.h', 'float h[] = {0.1,\n1.0 / 3};', /^2: "1.0 \/ 3"/],
  ['a.h', 'float h[] = {0.1\n0.2, 0.1};', /^1: /],
  ['a.h', 'float h[] = {0.1, 0.2,', /never closed/],
  ['a.h', 'int16_t h[] = {-1, 32768, -1};', /"32768" does not fit/],
  ['a.h', 'int16_t h[] = {1,\n0.5, 1};', /^2: 0.5 stands among integers/],
  ['a.h', 'uint16_t h[] = {65532, 8, 65532};', /--bits/],
  ['a.h', 'q15_t h[] = {1, 2, 3};', /--reversed.*--no-reversed/],
  ['a.vh', "localparam [23:0] H = {8'sd1, 8'sd2, 8'sd3};", /--reversed/],
  ['a.m', 'h = [0.1 - 0.2 0.3];', /"-"/],
  ['a.coe', 'radix = 16;\ncoefdata = FFFC,\n0008;', /^2: .*--bits/],
  ['a.coe', 'radix = 10;\ncoefdata = 1,\nFF;', /^3: "FF"/],
  ['a.coe', 'radix = 10;\ncoefdata = 1, 2;\n3, 4;', /^3: values follow/],
  ['a.coe', 'coefdata = 1, 2;', /radix/],
  ['a.mif', 'DEPTH=3; WIDTH=8;\nCONTENT BEGIN\n0:1;\n2:1;\nEND;', /^3: no word has address 1/],
  ['a.mem', '7FFFF\n00001\n', /--bits/],
  ['a.fcf', fcf('Decimal', '0.5\n0.5'), /^4: its Filter Length is 3, but it lists 2/],
  ['a.json', '{"formatVersion": 2, "filters": {}}', /upgrade/],
  ['a.json', '{"formatVersion": 1,', /not valid JSON/],
])('refuses %s: %j', (name, text, message) => expect(refusal(name, text)).toMatch(message));

test.each([
  ['a.h', 'double b[] = {0.2, 0.4, 0.2};\ndouble a[] = {1, -0.5, 0.3};'],
  ['a.h', 'float feedForward_b[] = {0.2, 0.4};\nfloat coeffsA[] = {-0.5};'],
  ['a.h', 'real64_T NUM[3][3] = {{0.2,0,0},{1,2,1},{1,0,0}};\nreal64_T DEN[3][3] = {{1,0,0},{1,-0.5,0.3},{1,0,0}};'],
  ['a.h', '#define NUM_STAGES 1\nfloat32_t coeffs[5] = {0.2, 0.4, 0.2, 0.5, -0.3};'],
  ['a.h', 'float lp_sos[] = {0.2, 0.4, 0.2, 1, -0.5, 0.3};'],
  ['a.py', 'h = [[0.2, 0.4, 0.2, 1, -0.5, 0.3]]'],
  ['a.m', 'c = [0.2 0.4 0.2; 1 -0.5 0.3];'],
  ['a.fcf', fcf('Decimal', '0.2\n0.4\n0.2\n\nDenominator:\n1\n-0.5\n0.3')],
  ['a.fcf', '% x\nSOS Matrix:\n1 2 1 1 -0.5 0.3\n\nScale Values:\n0.2\n'],
  ['a.json', '{"formatVersion": 1, "filters": {"main": {"kind": "iir", "b": [0.5], "a": [1, 0.5]}}}'],
])('takes %s for an IIR filter: %j', (name, text) => expect(refusal(name, text)).toMatch(/IIR filter/));

test('the order of a C array is asked about only where it matters', () => {
  expect(read('a.h', 'float h[] = {0.5, 0.5};').warnings).toEqual([]);
  expect(read('a.h', 'float h[] = {0.5, -0.5};').warnings).toEqual([expect.stringMatching('--reversed')]);
  expect(tapsOf('a.h', 'q7_t h[] = {64, 32};', { reversed: true })).toEqual([0.25, 0.5]);
  expect(tapsOf('a.h', 'q7_t h[] = {64, 32};', { reversed: false })).toEqual([0.5, 0.25]);
});

test('a float array holds what the compiler would store', () => {
  expect(tapsOf('a.h', 'float h[] = {0.1};')).toEqual([Math.fround(0.1)]);
  expect(tapsOf('a.h', 'double h[] = {0.1};')).toEqual([0.1]);
});
