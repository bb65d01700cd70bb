import { describe, expect, test } from 'vitest';
import scipy from '../../fixtures/scipy/remez.json';
import { design, InfeasibleError, SolverError } from '../../src/index.js';
import { amplitude, largest, minimaxBounds, peakGain } from '../support/oracle.js';

const band = (from, to, gain, more = {}) => ({ from, to, gain, ...more });
const tapsOf = async (spec) => (await design(spec)).filters.main.b;
const distance = (one, other) => largest(one.map((tap, k) => tap - other[k]));

async function expectOptimal(spec) {
  const result = await design(spec);
  const { error, bound } = minimaxBounds(spec, result.filters.main.b);
  expect(error / bound).toBeLessThan(1.0001);
  expect(result.metrics.weightedError / error).toBeCloseTo(1, 5);
  expect(result.metrics.lowerBound).toBeLessThanOrEqual(error * (1 + 1e-6));
  return result;
}

describe('against references', () => {
  test.each(scipy.cases)('SciPy: $name', async ({ spec, b }) => {
    for (const algorithm of ['barycentric', 'projection']) {
      expect(distance(await tapsOf({ ...spec, algorithm }), b)).toBeLessThan(1e-6);
    }
  });

  // Lai, Table 2. He works on a grid, and his errors lie up to 0.2 % above the optimum.
  test.each([
    [133, 3.55056],
    [137, 2.93102],
    [141, 2.4007],
    [143, 1.99443],
    [147, 1.98332],
    [151, 1.94307],
    [153, 1.81749],
  ])("Lai's example 2 at %i taps", async (taps, published) => {
    const bands = [band(0, '0.28 pi', 0), band('0.32 pi', '0.44 pi', 1), band('0.48 pi', 'nyquist', 0)];
    const { metrics } = await design({ taps, bands, algorithm: 'projection' });
    expect(Math.abs((1000 * metrics.weightedError) / published - 1)).toBeLessThan(0.002);
  });

  test('a single-frequency passband gives the Dolph-Chebyshev level', async () => {
    const { metrics } = await design({ taps: 41, bands: [band(0, 0, 1), band(0.05, 0.5, 0)] });
    expect(metrics.weightedError * (1 + Math.cosh(40 * Math.acosh(1 / Math.cos(0.05 * Math.PI))))).toBeCloseTo(1, 6);
  });

  test('one tap is the weighted mean of the gains', async () => {
    const [tap] = await tapsOf({ taps: 1, bands: [band(0, 0.1, 1, { weight: 3 }), band(0.3, 0.5, 0)] });
    expect(tap).toBeCloseTo(0.75, 12);
  });
});

describe('is optimal', () => {
  test.each([
    ['sloped gain and weight', { taps: 45, bands: [band(0, 0.2, [1, 0.4]), band(0.27, 0.5, 0, { weight: [1, 20] })] }],
    ['negative gain', { taps: 40, bands: [band(0, 0.1, -2), band(0.2, 0.3, 1), band(0.4, 0.5, 0)] }],
    ['touching bands', { taps: 51, bands: [band(0, 0.1, 1), band(0.1, 0.2, [1, 1.5]), band(0.26, 0.5, 0)] }],
    ['differentiator', { taps: 32, symmetry: 'odd', bands: [band(0, 0.5, [0, Math.PI], { weight: 'relative' })] }],
    ['more bands than extrema', { taps: 5, bands: [0, 1, 2, 3, 4].map((k) => band(k / 10, k / 10 + 0.04, k % 2)) }],
    ['a length that uses the tree sums', { taps: 901, bands: [band(0, 0.2, 1), band(0.205, 0.5, 0)] }],
  ])('%s', (_, spec) => expectOptimal(spec));
});

describe('odd symmetry is j times the gain', () => {
  test('a gain of -1 turns a cosine into a sine, and a centred band leaves exact zeros', async () => {
    const b = await tapsOf({ taps: 31, symmetry: 'odd', bands: [band(0.05, 0.45, -1)] });
    expect(b.reduce((sum, tap, k) => sum + tap * Math.cos(40 - k), 0)).toBeCloseTo(Math.sin(40 - 15), 2);
    expect(b.filter((_, k) => k % 2 === 1)).toEqual(Array(15).fill(0));
  });

  test('a gain of 2 pi f gives a ramp a slope of 1', async () => {
    const b = await tapsOf({
      taps: 16,
      symmetry: 'odd',
      bands: [band(0, 0.25, [0, Math.PI / 2], { weight: 'relative' })],
    });
    expect(b.reduce((sum, tap, k) => sum - tap * k, 0)).toBeCloseTo(1, 5);
  });
});

test('a half-band filter has exact zeros and a centre of one half', async () => {
  const b = await tapsOf({ taps: 43, bands: [band(0, 0.2, 1), band(0.3, 0.5, 0)] });
  expect(b.filter((_, k) => k % 2 === 1)).toEqual([...Array(10).fill(0), 0.5, ...Array(10).fill(0)]);
});

test('a line between levels in decibels is straight in decibels', async () => {
  const b = await tapsOf({ taps: 61, bands: [band(0.1, 0.4, ['0 dB', '-20 dB'], { weight: 'relative' })] });
  expect(20 * Math.log10(amplitude(b, 0.25))).toBeCloseTo(-10, 3);
});

describe('taps: auto', () => {
  const bands = [band(0, 1 / 12, 1, { ripple: 0.1 }), band(1 / 8, 0.5, 0, { attenuation: 80 })];

  test('is the least length, and proves it', async () => {
    const result = await expectOptimal({ bands });
    expect(result.filters.main.b).toHaveLength(84);
    expect(result.ruledOut.map(({ taps }) => taps)).toEqual([83, 82]);
    for (const { taps, lowerBound } of result.ruledOut) {
      const { bound } = minimaxBounds({ bands }, await tapsOf({ taps, bands }));
      expect(bound).toBeGreaterThan(1);
      expect(lowerBound).toBeCloseTo(bound, 4);
    }
  });

  test.each([
    [{ parity: 'odd' }, 85],
    [{ multipleOf: 16 }, 96],
    [{ multipleOf: 5, parity: 'even' }, 90],
    [{ max: 84 }, 84],
  ])('keeps to %j', async (taps, length) => {
    expect(await tapsOf({ taps, bands })).toHaveLength(length);
  });

  test('leaves out the parity that is zero at Nyquist', async () => {
    const result = await design({ bands: [band(0, 0.2, 0, { attenuation: 50 }), band(0.3, 0.5, 1, { ripple: 1 })] });
    expect(result.filters.main.b.length % 2).toBe(1);
    expect(result.ruledOut).toHaveLength(1);
  });

  test.each([61, { max: 61 }])('a miss at %j says what would do', async (taps) => {
    const result = await design({ taps, bands });
    const reached = -20 * Math.log10(peakGain(result.filters.main.b, 1 / 8));
    expect(result.ok).toBe(false);
    expect(result.advice).toBe(`needs 84 taps; 61 reach ${Number(reached.toPrecision(3))} dB`);
  });

  test('a miss that is the fault of the weights says so', async () => {
    const result = await design({ taps: 85, bands: bands.map((entry) => ({ ...entry, weight: 1 })) });
    expect(result.advice).toMatch(/^remove the weights/);
  });

  test.each([
    ['taps', [band(0, 0.2, 1, { ripple: 0.1 }), band(0.200001, 0.5, 0, { attenuation: 80 })]],
    ['precision', [band(0, 0.2, 1, { ripple: 0.1 }), band(0.3, 0.5, 0, { attenuation: 330 })]],
  ])('refuses what is beyond its %s', async (word, hopeless) => {
    const refusal = design({ bands: hopeless });
    await expect(refusal).rejects.toThrow(InfeasibleError);
    await expect(refusal).rejects.toThrow(word);
  });
});

describe('hard specs', () => {
  const uneven = { taps: 200, bands: [band(0, 0.29, 0), band(0.301, 0.36, 1), band(0.402, 0.5, 0)] };

  test('overshoot between the bands is measured and warned of', async () => {
    const { filters, metrics, warnings } = await design(uneven);
    expect(metrics.transitionPeak / peakGain(filters.main.b)).toBeCloseTo(1, 6);
    expect(warnings).toEqual([expect.stringMatching(/transition band from 0.36 to 0.402; set maxGain/)]);
  });

  test('maxGain is used in full, and never exceeded', async () => {
    const { ok, filters, warnings } = await design({ ...uneven, maxGain: 1.1 });
    expect({ ok, warnings }).toEqual({ ok: true, warnings: [] });
    expect(peakGain(filters.main.b)).toBeLessThanOrEqual(1.1);
    expect(peakGain(filters.main.b)).toBeGreaterThan(1.0999);
  });

  test('maxGain is checked inside the bands', async () => {
    const { ok, checks } = await design({ taps: 9, maxGain: 1.001, bands: [band(0, 0.2, 1), band(0.3, 0.5, 0)] });
    expect([ok, checks[0].name]).toEqual([false, 'maxGain']);
  });

  test('a band edge above maxGain is a miss, not a failure of the solver', async () => {
    const bands = [
      band(0, 0.1697, 0, { weight: 7.39 }),
      band(0.1722, 0.2361, 1, { weight: 3.05 }),
      band(0.2955, 0.5, 0, { weight: 6.12 }),
    ];
    expect((await design({ taps: 46, maxGain: 1.2, bands })).ok).toBe(false);
  });

  test('an over-easy spec is met to rounding, padded with zeros', async () => {
    const spec = { taps: 501, bands: [band(0, 0.1, 1), band(0.35, 0.5, 0)] };
    const { filters, warnings } = await design(spec);
    expect(warnings[0]).toContain('over-specified');
    expect(filters.main.b[0]).toBe(0);
    expect(minimaxBounds(spec, filters.main.b).error).toBeLessThan(1e-12);
  });

  test('an optimum that doubles cannot hold is refused, and the cure works', async () => {
    const spec = { taps: 301, bands: [band(0, 0.1, 1), band(0.105, 0.2, 0), band(0.42, 0.5, 1)] };
    await expect(design(spec)).rejects.toThrow(SolverError);
    await expect(design(spec)).rejects.toThrow('maxGain');
    expect(peakGain(await tapsOf({ ...spec, maxGain: 1.5 }))).toBeLessThanOrEqual(1.5);
  });

  test('40,001 taps reach the level that the same transition gives at any length', async () => {
    const { filters, metrics } = await design({
      taps: 40_001,
      bands: [band(0, 0.2, 1), band(0.2 + 4.6 / 40_000, 0.5, 0)],
    });
    expect(metrics.weightedError).toBeCloseTo(1.03e-4, 6);
    expect(metrics.weightedError / metrics.lowerBound).toBeLessThan(1.0001);
    expect((1 - amplitude(filters.main.b, 0.2)) / metrics.weightedError).toBeCloseTo(1, 4);
  });
});
