import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { examples } from '../../bench/examples/magnitude.js';
import { design, SolverError, SpecError } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { amplitude, extrema, largest, magnitude, peakGain } from '../support/oracle.js';

const example = (name) => examples.find((entry) => entry.name.startsWith(name)).spec;
const made = (spec) => design({ method: 'magnitude', ...spec });
const band = (from, to, more) => ({ from, to, ...more });
const decibels = (gain) => 20 * Math.log10(gain);
const levelsOf = (b, from, to, change = (level) => level) =>
  extrema((frequency) => change(magnitude(b, frequency), frequency), from, to, b.length);
const PASSBAND = band(0, 0.06, { lower: 1 / 1.1, upper: 1.1 });

function largestZero([first, ...rest]) {
  const companion = rest.map((_, row) =>
    rest.map((tap, column) => (row === 0 ? -tap / first : Number(column === row - 1))),
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return largest(realEigenvalues.map((real, k) => Math.hypot(real, imaginaryEigenvalues[k])));
}

describe("Wu, Boyd and Vandenberghe's figures", () => {
  test('Fig. 2: 30 taps beat the published -56 dB, with minimum phase and a closed gap', async () => {
    const { filters, metrics } = await design(example('Fig. 2, lowpass'));
    const { b } = filters.main;
    expect(decibels(peakGain(b, 0.12))).toBeCloseTo(-56.85, 2);
    expect(metrics.objective).toBeCloseTo(decibels(peakGain(b, 0.12)), 5);
    expect(metrics.dualityGap).toBeLessThan(1e-3);
    expect(largestZero(b)).toBeLessThan(1.0001);
    expect(b[0]).toBeGreaterThan(0);
  });

  test('Fig. 3: pink noise within a factor of 1.12 in power', async () => {
    const { b } = (await design(example('Fig. 3'))).filters.main;
    const error = largest(
      levelsOf(b, 0.005, 0.5, (level, frequency) => decibels(level * Math.sqrt(2 * Math.PI * frequency))),
    );
    expect(10 ** (error / 10)).toBeCloseTo(1.12, 2);
  });

  test('Fig. 10: the array beats the published -19 dB, in complex weights', async () => {
    const { b, bImag } = (await design(example('Fig. 10'))).filters.main;
    const pattern = (degrees) => {
      const part = (taps, symmetry) => amplitude(taps, -0.45 * Math.cos((Math.PI * degrees) / 180), symmetry);
      return decibels(Math.hypot(part(b, 'even') - part(bImag, 'odd'), part(b, 'odd') + part(bImag, 'even')));
    };
    const over = (from, to) => Array.from({ length: 20 * (to - from) + 1 }, (_, k) => pattern(from + k / 20));
    expect(largest(over(0, 30))).toBeLessThanOrEqual(2);
    expect(Math.max(...over(45, 180))).toBeCloseTo(-28.86, 1);
  });
});

describe('closed forms', () => {
  test('the lowest stopband under one exact gain is the Dolph-Chebyshev window', async () => {
    const bands = [band(0, 0, { gain: 1, lower: 0.5 }), band(0.08, 0.5, { gain: 0 })];
    const { b } = (await made({ taps: 21, objective: 'stopband', exactAt: [0], bands })).filters.main;
    expect(peakGain(b, 0.08) * Math.cosh(20 * Math.acosh(1 / Math.cos(0.08 * Math.PI)))).toBeCloseTo(1, 5);
  });

  test.each(['ripple', 'power-error'])('objective: %s undoes an all-pole system exactly', async (objective) => {
    const equalize = [{ b: [1], a: [1, -0.9, 0.5] }];
    const { b } = (await made({ taps: 4, objective, equalize, bands: [band(0, 0.5, { gain: 1 })] })).filters.main;
    expect(b).toEqual([1, -0.9, 0.5, 0].map((tap) => expect.closeTo(tap, 5)));
  });

  test('two systems a factor of 4 apart are each missed by a factor of 2', async () => {
    const equalize = [
      {
        points: [
          [0, 1],
          [0.5, 1],
        ],
      },
      { b: [4] },
    ];
    for (const objective of ['ripple', 'band-average']) {
      const { metrics } = await made({ taps: 3, objective, equalize, bands: [band(0, 0.5, { gain: 1 })] });
      expect(metrics.objective).toBeCloseTo(decibels(2), 4);
    }
  });
});

describe('limits', () => {
  const stopband = band(0.12, 0.5, { gain: 0 });

  test('a monotone response has no turning point', async () => {
    const bands = [PASSBAND, band(0.06, 0.12), stopband].map((entry) => ({ ...entry, monotone: 'falling' }));
    const { ok, filters } = await made({ taps: 30, objective: 'stopband', bands });
    const levels = Array.from({ length: 2001 }, (_, k) => magnitude(filters.main.b, k / 4000));
    expect([ok, levels.every((level, k) => !(level > levels[k - 1]))]).toEqual([true, true]);
  });

  test("a slope is in amplitude for each unit of the spec's frequency", async () => {
    const bands = [
      band(0, 60, { lower: 0.9, upper: 1.1 }),
      band(60, 120, { slope: [-0.022, 0.022] }),
      band(120, 500, { gain: 0 }),
    ];
    const { b } = (await made({ sampleRate: 1000, taps: 30, objective: 'stopband', bands })).filters.main;
    const steps = Array.from(
      { length: 600 },
      (_, k) => (magnitude(b, 0.06 + (k + 1) / 1e4) - magnitude(b, 0.06 + k / 1e4)) / 0.1,
    );
    expect(largest(steps)).toBeLessThanOrEqual(0.022);
    expect(largest(steps)).toBeGreaterThan(0.0219);
  });

  test('the edge that is found passes, and one a little further does not', async () => {
    const spec = example('Fig. 2, least edge');
    const { metrics, filters } = await design(spec);
    expect(decibels(peakGain(filters.main.b, metrics.edge))).toBeLessThanOrEqual(-50);
    const further = [spec.bands[0], { ...spec.bands[1], from: metrics.edge - 1e-5 }];
    expect((await made({ taps: 30, bands: further })).ok).toBe(false);
  });

  test('an infeasible mask is exit 1, naming the limits that conflict and the length that would do', () => {
    const spec = { ...example('Fig. 2, least length'), taps: 29 };
    const { status, stderr } = workspace().tapsmith('design -', { input: JSON.stringify(spec) });
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /cannot be met by any filter of 29 taps: .*band 2's upper limit.* conflict\..* They need 30 taps/,
    );
  });

  test('variants keep the limits, and do not give away a free stopband', async () => {
    const bands = [band(0, 0.06, { gain: 1, ripple: 1 }), stopband];
    const { ok, variants } = await made({
      taps: 30,
      objective: 'stopband',
      bands,
      quantize: [{ name: 'word', bits: 14 }],
    });
    expect(ok).toBe(true);
    expect(decibels(peakGain(variants[0].filters.main.b, 0.12))).toBeLessThan(-48);
  });

  test('below -140 dB it names remez, and claims no infeasibility', async () => {
    const error = await made({ taps: 70, bands: [PASSBAND, { ...stopband, attenuation: 150 }] }).catch(
      (reason) => reason,
    );
    expect([error instanceof SolverError, error.message]).toEqual([true, expect.stringMatching(/precision.*remez/)]);
  });
});

test.each([
  [{ bands: [band(0, 0.1, { lower: 1.1, upper: 0.9 })] }, /^bands\[0\].lower/],
  [{ bands: [band(0, 0.1, { gain: 0, attenuation: 9 })] }, /no passband/],
  [{ bands: [band(0, 0.1, { gain: 1 })] }, /objective: ripple/],
  [{ objective: 'stopband' }, /^objective: .*gain 0/],
  [{ objective: 'ripple', taps: 'auto', bands: [band(0, 0.1, { gain: 1 })] }, /^taps: /],
  [{ objective: 'ripple', bands: [band(0, 0.1, { gain: 1, tilt: -3 })] }, /^bands\[0\].tilt/],
  [{ objective: 'ripple', bands: [band(0, 0.5, { gain: 1 })], equalize: [{ b: [1, 1] }] }, /^equalize\[0\]: .*null/],
  [{ equalize: [{ b: [1] }] }, /^equalize: .*no part/],
  [{ exactAt: [0.3] }, /^exactAt\[0\]/],
  [{ taps: 513 }, /limit of 512/],
  [{ array: { spacing: 0.7, sectors: [] }, bands: undefined }, /array.spacing/],
])('refuses %j', async (keys, message) => {
  const error = await made({ taps: 9, bands: [PASSBAND], ...keys }).catch((reason) => reason);
  expect([error instanceof SpecError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test('a random mask is met, or is proved infeasible and no linear-phase filter meets it either', async () => {
  const range = (min, max) => fc.noBias(fc.integer({ min, max }));
  const part = fc.record({ width: range(4, 10), gap: range(3, 8), level: range(0, 100) });
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.array(part, { minLength: 2, maxLength: 3 }),
      range(2, 12),
      range(0, 1),
      async (parts, half, first) => {
        const total = 2 * parts.reduce((sum, { width, gap }, k) => sum + width + (k ? gap : 0), 0);
        let edge = -parts[0].gap;
        const bands = parts.map(({ width, gap, level }, k) => {
          edge += gap + width;
          return band(
            (edge - width) / total,
            edge / total,
            (k + first) % 2 ? { gain: 1, ripple: 0.2 + level / 50 } : { gain: 0, attenuation: 20 + level / 2 },
          );
        });
        const taps = 2 * half + 1;
        const { ok, filters, advice } = await made({ taps, bands });
        verdicts.add(ok);
        if (!ok) {
          expect(advice).toContain('cannot be met');
          expect((await design({ taps, bands, maxGain: 1.01 })).ok).toBe(false);
          return;
        }
        for (const { from, to, gain, ripple, attenuation } of bands) {
          const error = largest(levelsOf(filters.main.b, from, to, (level) => level - gain));
          expect(gain ? decibels((1 + error) / (1 - error)) : decibels(error)).toBeLessThanOrEqual(
            gain ? ripple : -attenuation,
          );
        }
      },
    ),
    { seed: 8, numRuns: 30 },
  );
  expect(verdicts.size).toBe(2);
});
