import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { design } from '../../src/index.js';
import { hasProgram, workspace } from '../support/command.js';
import { amplitude, extrema, largest } from '../support/oracle.js';
import { convolve, largestDifference, noise } from '../support/signal-model.js';

const bands = [
  { from: 0, to: 0.05, gain: 1, ripple: 0.5 },
  { from: 0.1, to: 0.5, gain: 0, attenuation: 45 },
];
const spec = { taps: 45, bands, shift: -0.17 };

function magnitude({ b, bImag }, frequency) {
  const part = (taps, symmetry) => amplitude(taps, frequency, symmetry);
  return Math.hypot(part(b, 'even') - part(bImag, 'odd'), part(b, 'odd') + part(bImag, 'even'));
}

test.each([
  [{ taps: 45 }, -0.17],
  [{ taps: 44 }, 0.43],
  [{ taps: 45, outputGain: -2 }, 0.25],
])('with %j and a shift of %f, the checks are the worse side of the complex taps', async (keys, shift) => {
  const result = await design({ ...spec, ...keys, shift, quantize: [{ name: 'narrow', bits: 8 }] });
  for (const { filters, checks } of [result, ...result.variants]) {
    const gain = (frequency) => magnitude(filters.main, shift + frequency) / Math.abs(keys.outputGain ?? 1);
    expect(checks[1].measured).toBeCloseTo(-20 * Math.log10(largest(extrema(gain, 0.1, 0.9, 45))), 5);
    const share = largest(extrema((frequency) => gain(frequency) - 1, -0.05, 0.05, 45));
    expect(checks[0].measured).toBeCloseTo(20 * Math.log10((1 + share) / (1 - share)), 5);
  }
  expect(result.checks.every(({ ok }) => ok)).toBe(true);
});

test('the taps are conjugate-symmetric, and a quarter of the rate leaves exact zeros', async () => {
  const { b, bImag } = (await design({ ...spec, sampleRate: 1, shift: '0.5 pi' })).filters.main;
  expect([b.toReversed(), bImag.map((tap) => 0 - tap).reverse()]).toEqual([b, bImag]);
  expect(b.map((tap, k) => Math.abs(tap * bImag[k]))).toEqual(Array(45).fill(0));
});

test('a shift beyond Nyquist is refused, and so is check', async () => {
  await expect(design({ ...spec, shift: -0.6 })).rejects.toThrow(/^shift: .*Nyquist/);
  const { status, stderr } = workspace({ 's.json': JSON.stringify(spec), 'b.txt': '0.5\n0.5\n' }).tapsmith(
    'check s.json b.txt',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('--set shift=')]);
});

describe('files', () => {
  const files = { 'bp.json': JSON.stringify({ ...spec, decimate: 3, quantize: ['q15'] }) };
  const wordsOf = (tapsmith) => JSON.parse(tapsmith('design bp.json --json').stdout).variants[0].filters.main;

  test('hold both parts, and none is read back as a real filter', () => {
    const { tapsmith, read } = workspace(files);
    const { b, bImag, integers, integersImag } = wordsOf(tapsmith);
    expect(tapsmith('design bp.json -o bp.h -o bp.coe -o bp.txt -o bp.csv').status).toBe(0);
    expect(read('bp.txt').trim().split(/\s/).map(Number)).toEqual(b.flatMap((tap, k) => [tap, bImag[k]]));
    expect(/coefdata =([^;]*)/.exec(read('bp.coe'))[1].split(',').map(Number)).toEqual(
      integers.flatMap((word, k) => [word, integersImag[k]]),
    );
    expect(/bp_imag_taps\[\w+\] = \{([^}]*)/.exec(read('bp.h'))[1].split(',').map(Number)).toEqual(integersImag);
    for (const name of ['bp.h', 'bp.coe', 'bp.csv']) expect(tapsmith(`analyze ${name}`).stderr).toContain('complex');
    expect(tapsmith('design bp.json -o bp.mem').stderr).toContain('set role to real or imag');
  });

  test.runIf(hasProgram('python3'))("Python reads GNU Radio's complex literals", () => {
    const { tapsmith, succeed } = workspace(files);
    const { b, bImag } = wordsOf(tapsmith);
    tapsmith('design bp.json -o bp.csv --format gnuradio');
    const script =
      "print([[complex(t).real, complex(t).imag] for t in open('bp.csv').read().split('taps,')[-1].split(',')])";
    expect(JSON.parse(succeed('python3', ['-c', script]))).toEqual(b.map((tap, k) => [tap, bImag[k]]));
  });

  function multiply(real, imaginary, interleaved) {
    const [i, q] = [0, 1].map((part) => interleaved.filter((_, n) => n % 2 === part));
    const [ri, rq, ii, iq] = [real, imaginary].flatMap((taps) => [i, q].map((x) => convolve(taps, x, { decimate: 3 })));
    return ri.flatMap((_, n) => [ri[n] - iq[n], rq[n] + ii[n]]);
  }
  const valuesIn = (Type, path) => Array.from(new Type(Uint8Array.from(readFileSync(path)).buffer));

  test('apply is bit-true on .cs16', () => {
    const input = Int16Array.from(noise(4000), (value) => 12000 * value);
    const { tapsmith, path } = workspace({ ...files, 'in.cs16': input });
    const { integers, integersImag } = wordsOf(tapsmith);
    expect(tapsmith('apply bp.json in.cs16 -o out.cs16 --variant q15')).toMatchObject({ status: 0, stderr: '' });
    expect(valuesIn(Int16Array, path('out.cs16'))).toEqual(
      multiply(integers, integersImag, Array.from(input)).map((sum) => Math.floor(sum / 2 ** 15)),
    );
  });

  test('apply keeps full scale from .cs16 to .cf32, and gives one real channel a Q of 0', () => {
    const input = Int16Array.from(noise(600), (value, n) => (n % 2 ? 0 : 30000 * value));
    const fractions = Array.from(input, (word) => word / 2 ** 15);
    const { tapsmith, path } = workspace({
      ...files,
      'in.cs16': input,
      'in.csv': fractions.filter((_, n) => n % 2 === 0).join('\n'),
    });
    const { b, bImag } = JSON.parse(tapsmith('design bp.json --json').stdout).filters.main;
    for (const name of ['in.cs16', 'in.csv']) {
      expect(tapsmith(`apply bp.json ${name} -o out.cf32`).status).toBe(0);
      expect(largestDifference(valuesIn(Float32Array, path('out.cf32')), multiply(b, bImag, fractions))).toBeLessThan(
        1e-7,
      );
    }
  });
});

describe('other methods', () => {
  const quantize = [{ name: 'narrow', bits: 7 }];
  const measured = ({ checks }, name) => checks.find((check) => check.name === name).measured;

  test("a pulse's interference counts both rails of its complex integers", async () => {
    const pulse = { method: 'root-raised-cosine', samplesPerSymbol: 4, rolloff: 0.5, span: 8, peakIsi: '-10 dB' };
    const [variant] = (await design({ ...pulse, shift: 0.11, quantize })).variants;
    const { b, bImag } = variant.filters.main;
    const sizeAt = (lag) => {
      const sum = (term) => b.slice(lag).reduce((total, _, k) => total + term(k + lag, k), 0);
      return Math.hypot(
        sum((i, j) => b[i] * b[j] + bImag[i] * bImag[j]),
        sum((i, j) => bImag[i] * b[j] - b[i] * bImag[j]),
      );
    };
    const others = [4, 8, 12, 16, 20, 24, 28, 32].reduce((total, lag) => total + 2 * sizeAt(lag), 0);
    expect(measured(variant, 'peakIsi')).toBeCloseTo(20 * Math.log10(others / sizeAt(0)), 8);
  });

  test('a half-band filter keeps its zeros', async () => {
    const halfBand = {
      method: 'nyquist',
      samplesPerSymbol: 2,
      rolloff: 0.4,
      attenuation: 50,
      shift: 0.25,
      quantize: 'q15',
    };
    expect((await design(halfBand)).ok).toBe(true);
  });

  test('a minimum-phase filter is measured on both sides', async () => {
    const [variant] = (await design({ ...spec, method: 'magnitude', quantize })).variants;
    const gain = (frequency) => magnitude(variant.filters.main, spec.shift + frequency);
    expect(measured(variant, 'band 2 attenuation')).toBeCloseTo(
      -20 * Math.log10(largest(extrema(gain, 0.1, 0.9, 45))),
      5,
    );
  });
});
