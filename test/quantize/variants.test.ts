import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { design, InfeasibleError, SpecError } from '../../src/index.js';
import { LOWPASS, workspace } from '../support/command.js';
import { amplitude, largest, minimaxBounds, peakGain } from '../support/oracle.js';

const band = (from, to, gain, more = {}) => ({ from, to, gain, ...more });
const lowpass = (taps, pass, stop, weight = 1) => ({ taps, bands: [band(0, pass, 1), band(stop, 0.5, 0, { weight })] });
const required = { taps: 61, bands: [band(0, 0.1, 1, { ripple: 0.2 }), band(0.15, 0.5, 0, { attenuation: 60 })] };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const errorOf = (spec, { b }) => minimaxBounds(spec, b).error;

async function quantized(spec, ...variants) {
  const result = await design({
    ...spec,
    quantize: variants.map((keys, k) => (typeof keys === 'string' ? keys : { name: `v${k}`, ...keys })),
  });
  return { result, words: result.variants.map(({ filters }) => filters.main) };
}

describe('the search', () => {
  test('finds what trying every set of integers nearby finds', async () => {
    const spec = lowpass(9, 0.1, 0.25, 3);
    const { words } = await quantized(
      spec,
      { bits: 7, fractionBits: 6 },
      { bits: 7, fractionBits: 6, strategy: 'round' },
    );
    const grid = Array.from({ length: 201 }, (_, k) => k / 400).filter(
      (frequency) => frequency <= 0.1 || frequency >= 0.25,
    );
    const gridError = (b) => largest(grid.map((f) => (f <= 0.1 ? amplitude(b, f) - 1 : 3 * amplitude(b, f))));
    let least = Infinity;
    for (let code = 0; code < 5 ** 5; code++) {
      const half = words[1].integers
        .slice(0, 5)
        .map((integer, k) => (integer + (Math.floor(code / 5 ** k) % 5) - 2) / 64);
      least = Math.min(least, gridError([...half, ...half.slice(0, 4).reverse()]));
    }
    expect(gridError(words[1].b)).toBeGreaterThan(least);
    expect(gridError(words[0].b)).toBeLessThanOrEqual(least);
  });

  test('meets 80 dB in Q15, which rounding does at no length', async () => {
    const spec = { bands: [band(0, 1 / 12, 1, { ripple: 0.1 }), band(1 / 8, 0.5, 0, { attenuation: 80 })] };
    const { result, words } = await quantized(spec, 'q15');
    expect(result).toMatchObject({ ok: true, metrics: { fewestRealTaps: 84 } });
    expect(words[0].b.length).toBeLessThanOrEqual(92);
    expect(errorOf(spec, words[0])).toBeLessThanOrEqual(1);
    expect((await quantized(spec, { bits: 16, fractionBits: 15, strategy: 'round' })).result.ok).toBe(false);
  });

  test('works in blocks on a long filter, with an exact sum too', async () => {
    const spec = lowpass(400, 0.1, 0.11, 10);
    const { words } = await quantized(spec, { bits: 13, strategy: 'round' }, { bits: 13 }, { bits: 13, exactDc: true });
    const [rounded, ...searched] = words.map((filter) => errorOf(spec, filter));
    expect(Math.max(...searched)).toBeLessThan(0.7 * rounded);
    expect(sum(words[2].b)).toBe(1);
  });

  test('keeps to maxGain where rounding does not', async () => {
    const spec = { taps: 70, maxGain: 1.1, bands: [band(0, 0.2, 0), band(0.24, 0.3, 1), band(0.42, 0.5, 0)] };
    const { words } = await quantized(spec, { bits: 8, strategy: 'round' }, { bits: 8 });
    expect(peakGain(words[0].b)).toBeGreaterThan(1.1);
    expect(peakGain(words[1].b)).toBeLessThanOrEqual(1.1);
  });

  test('turns to the requirements if the weights lead away from them', async () => {
    const bands = [band(0, 0.1, 1, { ripple: 1, weight: 1 }), band(0.15, 0.5, 0, { attenuation: 53, weight: 1 })];
    const { result, words } = await quantized({ taps: 71, bands }, { bits: 10 });
    expect(result.ok).toBe(true);
    expect(peakGain(words[0].b, 0.15)).toBeLessThan(10 ** (-53 / 20));
  });

  test('on random specs: exact, symmetric, in range, reproducible, measured truly and never worse than rounding', async () => {
    const cases = fc.record({
      taps: fc.integer({ min: 4, max: 30 }),
      bits: fc.integer({ min: 2, max: 14 }),
      symmetry: fc.constantFrom('even', 'odd'),
      terms: fc.constantFrom(undefined, undefined, 2),
      outputGain: fc.constantFrom(1, -3, 0.01),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ taps, bits, symmetry, terms, outputGain }) => {
        const spec = {
          taps,
          symmetry,
          outputGain,
          bands: [band(0, 0.08, 0, { weight: 4 }), band(0.16, 0.3, 1), band(0.38, 0.5, 0)],
        };
        const { result, words } = await quantized(
          spec,
          { bits, terms },
          { bits, terms, strategy: 'round' },
          { bits, terms },
        ).catch((error) => {
          // With very few bits, silence can be the best filter.
          expect([error.message, bits < 4]).toEqual([expect.stringContaining('every tap'), true]);
          return {};
        });
        if (!result) return;
        const [{ b, integers, fractionBits }, rounded, again] = words;
        expect(b).toEqual(integers.map((integer) => integer / 2 ** fractionBits));
        expect(integers.toReversed()).toEqual(integers.map((integer) => (symmetry === 'odd' ? 0 - integer : integer)));
        expect(largest(integers)).toBeLessThan(2 ** (bits - 1));
        expect(again.integers).toEqual(integers);
        const [error, roundedError] = [b, rounded.b].map((scaled) =>
          errorOf(spec, { b: scaled.map((tap) => tap / outputGain) }),
        );
        expect(error).toBeLessThanOrEqual(roundedError * (1 + 1e-6));
        expect(result.variants[0].metrics.weightedError).toBeCloseTo(error, 6);
      }),
      { seed: 5, numRuns: 40 },
    );
  });
});

describe('keys', () => {
  test('bits: auto passes, and rounding needs more', async () => {
    const { result, words } = await quantized(
      required,
      { bits: 'auto' },
      { bits: 'auto', strategy: 'round' },
      { bits: 'auto', fractionBits: 15 },
    );
    expect(result.variants[0].bits).toBeLessThan(result.variants[1].bits);
    expect(errorOf(required, words[0])).toBeLessThanOrEqual(1);
    // The largest tap is just under a quarter.
    expect(result.variants[2].bits).toBe(14);
  });

  test.each([
    [61, { bits: 10 }],
    [60, { bits: 10 }],
    [61, { bits: 10, strategy: 'round' }],
    [31, { bits: 10, terms: 3 }],
  ])('exactDc with %i taps and %j', async (taps, keys) => {
    const { words } = await quantized({ ...lowpass(taps, 0.1, 0.16), outputGain: 0.75 }, { ...keys, exactDc: true });
    expect(sum(words[0].b)).toBe(0.75);
  });

  test('bits: auto does not give away a band that has no requirement', async () => {
    const spec = { taps: 41, bands: [band(0, 0.1, 1, { ripple: 0.05, weight: 1 }), band(0.2, 0.5, 0)] };
    const { result, words } = await quantized(spec, { bits: 'auto' });
    const [rounded] = (await quantized(spec, { bits: result.variants[0].bits, strategy: 'round' })).words;
    expect(peakGain(words[0].b, 0.2)).toBeLessThanOrEqual(2 * peakGain(rounded.b, 0.2));
    expect(peakGain(words[0].b, 0.2)).toBeLessThan(0.2);
  });

  test('bits: auto does not round a pulse to a rectangle, and a given word that does so warns', async () => {
    const pulse = { method: 'root-raised-cosine', samplesPerSymbol: 4, rolloff: 0.5, span: 6, peakIsi: '-10 dB' };
    const { result, words } = await quantized(pulse, { bits: 'auto' });
    const real = result.filters.main.b;
    expect(Math.hypot(...real.map((tap, k) => tap - words[0].b[k]))).toBeLessThanOrEqual(0.1);
    const { warnings } = (await quantized({ ...pulse, peakIsi: undefined }, { bits: 2 })).result;
    expect(warnings).toEqual([expect.stringMatching(/^v0: its taps are \d+ % from the real ones/)]);
  });

  test('exactDc says when the wanted sum is no integer', async () => {
    const { result } = await quantized(
      { ...lowpass(11, 0.1, 0.3), outputGain: 0.9 },
      { bits: 8, fractionBits: 7, exactDc: true },
    );
    expect(result.warnings).toEqual(['v0: these integers cannot sum to 115.2, so exactDc takes 115']);
  });

  test('float32 is the nearest floats, and is measured', async () => {
    const spec = { taps: 101, bands: [band(0, 0.1, 1, { ripple: 0.001 }), band(0.22, 0.5, 0, { attenuation: 180 })] };
    const { result, words } = await quantized(spec, 'float32');
    expect(words[0]).toEqual({ kind: 'fir', b: result.filters.main.b.map(Math.fround) });
    expect([result.checks.every(({ ok }) => ok), result.ok]).toEqual([true, false]);
  });

  test("a half-band interpolator keeps its zeros and its tap of 1 in Q15, and each branch's sum is what can overflow", async () => {
    const { result, words } = await quantized({ ...lowpass(23, 0.18, 0.32), interpolate: 2 }, 'q15');
    expect(words[0].fractionBits).toBe(14);
    expect(words[0].b.filter((_, k) => k % 2)).toEqual([0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]);
    expect(result.warnings).toEqual([expect.stringContaining('14 fraction bits, not 15')]);
    expect(result.variants[0].metrics.safeInputLevel).toBeCloseTo(1 / (sum(words[0].b.map(Math.abs)) - 1), 12);
  });

  test.each([
    ['dc', sum],
    ['peak', largest],
    ['energy', (b) => Math.hypot(...b)],
  ])('normalize: %s, then outputGain, then interpolate; the requirements follow', async (normalize, size) => {
    const [plain, result] = await Promise.all([
      design(required),
      design({ ...required, normalize, outputGain: '-20 dB', interpolate: 3, decimate: 2 }),
    ]);
    expect(size(result.filters.main.b)).toBeCloseTo(0.3, 12);
    expect(result).toMatchObject({ ok: true, interpolate: 3, decimate: 2 });
    expect(result.checks[1].measured).toBeCloseTo(plain.checks[1].measured, 8);
  });
});

describe('refusals', () => {
  test.each([
    [{ quantize: ['q16'] }, /^quantize\[0\]: "q16" is not a number format/],
    [{ quantize: [{ name: 'a', bits: 33 }] }, /^quantize\[0\].bits: 33 is not/],
    [{ quantize: ['q15', { name: 'q15', bits: 8 }] }, /repeated/],
    [{ quantize: { name: 'real', bits: 8 } }, /^quantize.name: /],
    [{ quantize: [{ name: 'a', bits: 'auto' }] }, /needs a requirement/],
    [{ quantize: [{ name: 'a', bits: 8, inputLevel: 2 }] }, /share of full scale/],
    [{ outputGain: 0 }, /^outputGain: /],
    [{ normalize: 'dc', bands: [band(0, 0.1, 0), band(0.2, 0.5, 1)] }, /does not pass DC/],
  ])('%j', async (keys, message) => {
    const error = await design({ ...lowpass(31, 0.1, 0.2), ...keys }).catch((reason) => reason);
    expect([error instanceof SpecError, error.message]).toEqual([true, expect.stringMatching(message)]);
  });

  test.each([
    [{ bits: 8, fractionBits: 9 }, /^v0: a tap of 0.\d+ does not fit.*fractionBits: 8, or bits: 9/],
    [{ bits: 8, fractionBits: -2, strategy: 'round' }, /^v0: every tap/],
  ])('%j', async (keys, message) => {
    const error = await quantized(lowpass(31, 0.1, 0.2), keys).catch((reason) => reason);
    expect([error instanceof InfeasibleError, error.message]).toEqual([true, expect.stringMatching(message)]);
  });

  test('the word length that a miss names does pass', async () => {
    const { result } = await quantized(required, 'q31', 'q7');
    expect(result.variants.map(({ ok }) => ok)).toEqual([true, false]);
    const [, bits, fractionBits] = /^q7: 61 taps would pass with bits: (\d+) and fractionBits: (\d+)/
      .exec(result.advice)
      .map(Number);
    expect((await quantized(required, { bits, fractionBits })).result.ok).toBe(true);
  });

  test('an input that can overflow is exit 1, with the safe level, and no file', () => {
    const { tapsmith, list } = workspace();
    const input = `${LOWPASS}quantize: [{ name: loud, bits: 24, inputLevel: 0.9 }]`;
    const { status, stdout, stderr } = tapsmith('design - --json -o lp.h', { input });
    const safe = Number(/loud: .*can overflow; up to ([\d.]+) is safe/.exec(stderr)[1]);
    const gain = sum(JSON.parse(stdout).variants[0].filters.main.b.map(Math.abs));
    expect([status, list(), safe * gain <= 1, (safe + 0.001) * gain > 1]).toEqual([1, [], true, true]);
  });
});
