import { describe, expect, test } from 'vitest';
import { hasProgram, workspace } from '../support/command.js';
import { convolve, fixedModel, largestDifference, noise } from '../support/signal-model.js';

const bands = [
  { from: 0, to: 3000, gain: 1, ripple: 0.1 },
  { from: 7000, to: 'nyquist', gain: 0, attenuation: 60 },
];
const word = { name: 'word', bits: 16, inputBits: 12, stageBits: 20, outputBits: 16, rounding: 'half-up' };
const chain = (key) => ({
  method: 'multistage',
  sampleRate: 240000,
  [key]: 20,
  cic: { rate: 5, stages: 4 },
  bands,
  quantize: [word],
});
const PAIR = { method: 'factorable-nyquist', samplesPerSymbol: 4, rolloff: 0.5, taps: 31, quantize: [word] };

function designed(spec, files = {}) {
  const space = workspace({ 'lp.json': JSON.stringify(spec), ...files });
  const result = JSON.parse(space.tapsmith('design lp.json --json').stdout);
  const column = (name) => space.read(name).trim().split('\n').map(Number);
  return { ...space, column, real: result.filters, words: result.variants[0].filters };
}

describe.each(['decimate', 'interpolate'])('a chain to %s', (key) => {
  const input = Array.from(noise(key === 'decimate' ? 3001 : 150), (value) => Math.floor(1000 * value));
  const files = { 'in.csv': input.join('\n') };

  test('runs in doubles as its main does', () => {
    const { tapsmith, column, real } = designed(chain(key), files);
    tapsmith('apply lp.json in.csv -o out.csv');
    expect(largestDifference(column('out.csv'), convolve(real.main.b, input, { [key]: 20 }))).toBeLessThan(1e-9);
  });

  test('runs bit for bit as its header says, and close to the real chain', () => {
    const { tapsmith, read, column, real, words } = designed(chain(key), files);
    expect(tapsmith('apply lp.json in.csv -o out.csv --variant word')).toMatchObject({ status: 0, stderr: '' });
    tapsmith('design lp.json -o lp.h');
    const macro = (role, name) =>
      Number(new RegExp(`#define LP_${role.toUpperCase()}_${name} (\\S+)`).exec(read('lp.h'))[1]);
    const steps = Object.entries(words).flatMap(([role, filter]) => {
      if (role === 'main') return [];
      const rates = { [key]: filter.rate };
      if (!filter.cic) return [[filter, rates]];
      const integers = filter.b.map((tap) => Math.round(tap / filter.b[0]));
      return [
        [{ integers, fractionBits: macro(role, 'BIT_GROWTH') }, rates],
        [{ integers: [macro(role, 'CIC_CORRECTION')], fractionBits: 16 }, {}],
      ];
    });
    const widths = (place) => ({
      inputBits: place ? 20 : 12,
      outputBits: place < steps.length - 1 ? 20 : 16,
      rounding: 'half-up',
    });
    const expected = steps.reduce(
      (samples, [filter, rates], place) => fixedModel(filter, samples, widths(place), rates).words,
      input,
    );
    expect(column('out.csv')).toEqual(expected.map(Number));
    expect(
      largestDifference(
        column('out.csv').map((sample) => sample / 16),
        convolve(real.main.b, input, { [key]: 20 }),
      ),
    ).toBeLessThan(3);
  });

  test('gives each stage its own rate, in files that read back', () => {
    const { tapsmith, read, words } = designed(chain(key));
    const [cic, fir] = key === 'decimate' ? ['stage1', 'stage2'] : Object.keys(words).sort().slice(-2).reverse();
    expect(tapsmith('design lp.json -o lp.h -o lp.vhd -o lp.py').status).toBe(0);
    expect(read('lp.h')).toContain(`#define LP_${fir.toUpperCase()}_SAMPLE_RATE 48000`);
    for (const [file, array] of [
      ['lp.h', `lp_${fir}_taps`],
      ['lp.py', `LP_${fir.toUpperCase()}_TAPS`],
    ]) {
      expect(JSON.parse(tapsmith(`analyze ${file} --array ${array} --json`).stdout).filters.main.b).toEqual(
        words[fir].b,
      );
    }
    expect(tapsmith('design lp.json -o lp.coe').stderr).toContain('set role to stage1');
    expect(tapsmith(`design lp.json -o lp.mem --role ${cic}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no integers'),
    });
    expect(tapsmith(`design lp.json -o lp.mem --role ${fir}`).status).toBe(0);
  });

  test.runIf(['cc', 'iverilog', 'ghdl'].every(hasProgram))('compiles as C, CMSIS-DSP, SystemVerilog and VHDL', () => {
    const source = '#include "lp.h"\n#include "arm.h"\nint main(void) { return 0; }\n';
    const { tapsmith, succeed } = designed(
      { ...chain(key), quantize: ['q31'] },
      { 'main.c': source, 'top.sv': 'module top; import lp_pkg::*; endmodule\n' },
    );
    tapsmith('design lp.json -o lp.h -o lp.sv -o lp.vhd');
    tapsmith('design lp.json -o arm.h --format cmsis --set name=arm');
    succeed('cc', ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror', 'main.c']);
    succeed('iverilog', ['-g2012', 'lp.sv', 'top.sv']);
    expect(succeed('ghdl', ['-a', 'lp.vhd'])).toBe('');
  });
});

test('a pair runs as tx and then rx, or one end alone', () => {
  const input = Array.from(noise(200), (value) => Math.floor(500 * value));
  const { tapsmith, column, real, words } = designed(PAIR, { 'in.csv': input.join('\n') });
  tapsmith('apply lp.json in.csv -o link.csv');
  expect(largestDifference(column('link.csv'), convolve(real.main.b, input))).toBeLessThan(1e-6);
  tapsmith('apply lp.json in.csv -o sent.csv --role tx --variant word');
  expect(column('sent.csv')).toEqual(fixedModel(words.tx, input, word).words.map(Number));
  expect(tapsmith('apply lp.json in.csv -o x.csv --role main --variant word').status).toBe(2);
});

test("a quantized pulse's own integers go to formats that store integers", () => {
  const { tapsmith, write, read } = workspace();
  write('lp.yaml', tapsmith('init quantized-pulse').stdout);
  const { integers } = JSON.parse(tapsmith('design lp.yaml --json -o lp.mem -o lp.vh -o lp.h').stdout).filters.main;
  expect(JSON.parse(tapsmith('analyze lp.mem --json').stdout).filters.main.integers).toEqual(integers);
  expect(read('lp.h')).toContain('LP_FRACTION_BITS');
  expect(tapsmith('design lp.yaml --set quantize=q15').stderr).toContain('its own integers');
});

test('a compensator is not shifted, and check reports no level of its taps alone', () => {
  const { tapsmith, write } = workspace();
  write('lp.yaml', tapsmith('init cic-compensator').stdout);
  tapsmith('design lp.yaml -o lp.txt');
  expect(JSON.parse(tapsmith('check lp.yaml lp.txt --json').stdout)).toMatchObject({ ok: true, measurements: [] });
  expect(tapsmith('design lp.yaml --set shift=1kHz').status).toBe(2);
});
