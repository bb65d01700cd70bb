import { describe, expect, test } from 'vitest';
import { parseNotes, restoreOrder } from '../../src/formats/coefficient-note.js';
import { LOWPASS, workspace } from '../support/command.js';
import { writeSamples } from './samples.js';

const SHORT = 'taps: 9\nbands: [{ from: 0, to: 0.05 pi, gain: 1 }, { from: 0.6 pi, to: nyquist, gain: 0 }]\n';

describe('the variant that a file holds', () => {
  const kindsIn = (quantize, outputs) => {
    const { tapsmith, read } = workspace({ 'lp.yaml': `${SHORT}quantize: ${quantize}\noutputs: ${outputs}` });
    const { status, stdout, stderr } = tapsmith('design lp.yaml --json');
    expect(status, stderr).toBe(0);
    const kindOf = (file) => parseNotes(read(file))[0].numbers;
    return { kindOf, names: JSON.parse(stdout).variants.map(({ name }) => name) };
  };

  test('is the one named, or else the first that the format can hold', () => {
    const { kindOf, names } = kindsIn(
      '[float32, q7, q15]',
      '[a.h, a.mem, a.wav, { path: b.h, variant: q15 }, { path: c.h, variant: real }]',
    );
    expect(['a.h', 'a.mem', 'b.h', 'c.h'].map(kindOf)).toMatchObject([
      { kind: 'float32' },
      { bits: 8 },
      { bits: 16 },
      { kind: 'float64' },
    ]);
    expect(names).toEqual(['float32', 'q7', 'q15']);
  });

  test("float32 is implied once, and is no other file's default", () => {
    const { kindOf, names } = kindsIn('[]', '[a.wav, a.h, { path: b.h, format: cmsis }]');
    expect([names, kindOf('a.h').kind, kindOf('b.h').kind]).toEqual([['float32'], 'float64', 'float32']);
    expect(kindsIn('q31', '[a.wav]').names).toEqual(['q31', 'float32']);
    expect(kindsIn('q15', '[a.wav]').names).toEqual(['q15']);
  });

  test('an implied float32 that misses a requirement fails the run', () => {
    const spec =
      'taps: 81\nbands: [{ from: 0, to: 0.1, gain: 1, ripple: 1 }, { from: 0.2, to: 0.5, gain: 0, attenuation: 180 }]';
    const { tapsmith, list } = workspace({ 'lp.yaml': spec });
    expect(tapsmith('design lp.yaml').status).toBe(0);
    expect([tapsmith('design lp.yaml -o lp.wav').status, list()]).toEqual([1, ['lp.yaml']]);
  });
});

test("a comment has its own variant's measurements and accumulator", () => {
  const quantize = 'quantize: { name: fpga, bits: 10, inputBits: 12, strategy: round }';
  const outputs = 'outputs: [a.vhd, { path: real.py, variant: real }]';
  const { tapsmith, read } = workspace({
    'lp.yaml': `${LOWPASS.replace('80 dB', '40 dB')}taps: 91\n${quantize}\n${outputs}`,
  });
  const result = JSON.parse(tapsmith('design lp.yaml --json').stdout);
  const [variant] = result.variants;
  const stated = (file) => Number(/attenuation +([\d.]+) dB/.exec(read(file))[1]);
  expect(result.checks[1].measured - variant.checks[1].measured).toBeGreaterThan(1);
  expect(stated('a.vhd')).toBeCloseTo(variant.checks[1].measured, 1);
  expect(stated('real.py')).toBeCloseTo(result.checks[1].measured, 1);
  const sum = variant.filters.main.integers.reduce((total, integer) => total + Math.abs(integer), 0);
  const bits = 12 + Math.ceil(Math.log2(sum));
  expect(read('a.vhd')).toContain(`Accumulator: ${bits} bits`);
  expect(read('a.vhd')).toContain(`LP_ACCUMULATOR_BITS : integer := ${bits};`);
});

test("the comment gives the filter back, whatever a user's text says", () => {
  const { samples, read } = writeSamples('csv');
  for (const { file, values, b, integers, fractionBits } of samples) {
    const [note] = parseNotes(read(file));
    expect([restoreOrder(values, note), note.numbers.fractionBits]).toEqual([integers ?? b, fractionBits]);
  }
});

test.each([
  ['-o a.h --variant q15', '', /no variant "q15"; add it/],
  ['--variant q15', '', /applies to -o/],
  ['-o a.h --layout spiral', '', /direct, polyphase/],
  ['-o a.h --layout polyphase', '', /add interpolate or decimate/],
  ['-o a.coe --layout polyphase', 'decimate: 2', /fixed in the format coe; remove layout/],
  ['-o a.mem', 'quantize: float32', /stores integers.*quantize: \[q15\]/],
  ['-o a.vhd --variant real', 'quantize: q15', /cannot hold the real filter; set variant to q15/],
  ['-o a.wav --variant q31', 'quantize: q31', /set variant to float32/],
  ['-o a.wav', 'sampleRate: 100.5', /whole number/],
  ['-o a.h --format cmsis', 'quantize: q7\ndecimate: 2', /no q7 decimator/],
  ['-o a.h --format cmsis', 'interpolate: 256', /at most 255/],
  ['-o a.h --format cmsis', 'quantize: { name: a, bits: 16, fractionBits: 16 }', /set fractionBits to 15/],
])('%s with "%s" is refused before the design', (flags, keys, message) => {
  const { tapsmith, list } = workspace({ 'lp.yaml': SHORT + keys });
  const { status, stdout, stderr } = tapsmith(`design lp.yaml ${flags}`);
  expect(stderr).toMatch(message);
  expect([status, stdout, list()]).toEqual([2, '', ['lp.yaml']]);
});

test.each([
  ['-o a.h --format cmsis', 'quantize: { name: a, bits: 16 }', /the taps have 16; use the variant q15/],
  ['-o a.m', `name: ${'a'.repeat(60)}`, /shorter name/],
])('%s with "%s" is refused, and nothing is written', (flags, keys, message) => {
  const { tapsmith, list } = workspace({ 'lp.yaml': SHORT + keys });
  const { status, stderr } = tapsmith(`design lp.yaml ${flags}`);
  expect(stderr).toMatch(message);
  expect([status, list()]).toEqual([2, ['lp.yaml']]);
});

test("mistakes in a spec's outputs are all told, each at its place", () => {
  const outputs = 'outputs:\n  - { path: a.h, variant: q51 }\n  - { path: b.h, layout: polyphase }\n  - a.mem\n';
  const { status, stderr } = workspace({ 'lp.yaml': SHORT + outputs }).tapsmith('design lp.yaml');
  expect([status, stderr.match(/^lp.yaml:\d+:\d+/gm)]).toEqual([2, ['lp.yaml:4:27', 'lp.yaml:5:26', 'lp.yaml:6:5']]);
});
