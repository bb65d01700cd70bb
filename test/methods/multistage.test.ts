import { describe, expect, test } from 'vitest';
import { amplitudeOf } from '../../src/filter/response.js';
import { peakError } from '../../src/filter/weighted-error.js';
import { design, InfeasibleError, SpecError } from '../../src/index.js';
import { multistage } from '../../src/methods/multistage/method.js';
import { Reader } from '../../src/spec/reader.js';
import { amplitude, extrema, largest } from '../support/oracle.js';

/** The edges are shares of the low rate. */
function chain(factor, [pass, stop], ripple, attenuation, { direction = 'decimate', ...more } = {}) {
  const bands = [
    { from: 0, to: pass / factor, gain: 1, ripple },
    { from: stop / factor, to: 0.5, gain: 0, attenuation },
  ];
  return { method: 'multistage', [direction]: factor, bands, ...more };
}

const stagesOf = (filters) => Object.entries(filters).flatMap(([role, filter]) => (role === 'main' ? [] : [filter]));

/** Measures the stages themselves, by direct sums. */
function expectMet(spec, filters) {
  const factor = spec.decimate ?? spec.interpolate;
  const stages = spec.interpolate ? stagesOf(filters).reverse() : stagesOf(filters);
  expect(stages.reduce((product, { rate }) => product * rate, 1)).toBe(factor);
  const gain = (frequency, count = stages.length) => {
    let [product, stride] = [1, 1];
    for (const { b, rate } of stages.slice(0, count)) {
      product *= amplitude(b, frequency * stride) / (spec.interpolate ? rate : 1);
      stride *= rate;
    }
    return product;
  };
  const peak = (curve, from, to) => largest(extrema(curve, from, to, filters.main.b.length / 2));
  const [{ to: pass, ripple }, { from: stop, attenuation }] = spec.bands;
  expect(peak((frequency) => gain(frequency) - 1, 0, pass)).toBeLessThan(Math.tanh((ripple * Math.LN10) / 40));
  const homes = [[-pass, pass], ...(stop <= 0.5 / factor ? [[stop, 1 / factor - stop]] : [])];
  const stopped = spec.transitionAliasing
    ? Array.from({ length: factor }, (_, k) =>
        homes.map(([from, to]) => [Math.max(stop, k / factor + from), Math.min(0.5, k / factor + to)]),
      ).flat()
    : [[stop, 0.5]];
  const leaks = stopped
    .filter(([from, to]) => from <= to)
    .map(([from, to]) => peak((frequency) => gain(frequency), from, to));
  expect(largest(leaks)).toBeLessThan(10 ** (-attenuation / 20));
  for (let count = 1; count <= stages.length; count++)
    expect(peak((frequency) => gain(frequency, count), 0, 0.5)).toBeLessThan(1.15);
  const probe = 0.37 / factor;
  expect(amplitude(filters.main.b, probe) / (spec.interpolate ?? 1)).toBeCloseTo(gain(probe), 10);
}

async function planned(spec) {
  const result = await design(spec);
  expect(result.ok).toBe(true);
  for (const { filters } of [result, ...result.variants]) expectMet(spec, filters);
  return result;
}

const CIC = { cic: { rate: 16, stages: 5 } };
const MATHWORKS = [48, [10 / 30.72, 20.72 / 30.72], 0.01, 90];

describe('costs', () => {
  test("MathWorks' example by 48 takes fewer than its 7.27 multiplies and 78 coefficients", async () => {
    const { metrics } = await planned(chain(...MATHWORKS));
    expect(metrics.unfoldedMultiplies).toBeLessThan(4.3);
    const smallest = await planned(chain(...MATHWORKS, { objective: 'coefficients' }));
    expect(smallest.metrics.coefficients).toBeLessThanOrEqual(27);
    expect(metrics.coefficients).toBeGreaterThan(27);
  });

  test("Lyons' example by 100 takes under half of his 197 taps", async () => {
    const { filters } = await planned(chain(100, [0.45, 0.55], 0.1, 60));
    expect(stagesOf(filters).reduce((sum, { b }) => sum + b.length, 0)).toBeLessThan(98);
  });

  test('a prime factor takes one stage, as short as remez finds', async () => {
    const spec = chain(7, [0.35, 0.63], 0.1, 60);
    const single = await design({ bands: spec.bands });
    expect((await planned(spec)).metrics.coefficients).toBe(Math.ceil(single.filters.main.b.length / 2));
  });

  test('transitionAliasing makes a chain cheaper', async () => {
    const costOf = async (transitionAliasing) =>
      (await planned(chain(24, [0.3, 0.7], 0.01, 90, { transitionAliasing }))).metrics.multiplies;
    expect(await costOf(true)).toBeLessThan(await costOf(false));
  });

  test('a factor in the thousands', async () => {
    const { ok, metrics } = await design(chain(2048, [0.3, 0.7], 0.1, 80));
    expect(ok).toBe(true);
    expect(metrics.multiplies).toBeLessThan(1.2);
  });
});

describe('stages', () => {
  test('a half-band stage has exact zeros and a centre of a half, in fixed point too', async () => {
    const result = await planned(chain(2, [0.4, 0.6], 0.001, 80, { quantize: [{ name: 'q', bits: 18 }] }));
    for (const { filters } of [result, ...result.variants]) {
      const { b } = filters.stage1;
      expect(b.length % 4).toBe(3);
      expect([...b].filter((tap, k) => k % 2 && tap !== 0)).toEqual([0.5]);
    }
  });

  test("an interpolator's CIC stage is last, and is not quantized", async () => {
    const more = { direction: 'interpolate', cic: { rate: 25, stages: 5 }, quantize: [{ name: 'q', bits: 16 }] };
    const { variants, metrics } = await planned(chain(100, [0.3, 0.7], 0.05, 80, more));
    expect(stagesOf(variants[0].filters).map(({ cic, integers }) => [cic?.rate, integers !== undefined])).toEqual([
      [undefined, true],
      [undefined, true],
      [25, false],
    ]);
    expect(metrics).toMatchObject({ multiplies: 18, cicBitGrowth: 24 });
  });

  test('a variant that misses makes the plan tighter', async () => {
    const { metrics } = await planned(chain(64, [0.4, 0.6], 0.1, 80, { ...CIC, quantize: [{ name: 'q', bits: 12 }] }));
    expect(metrics.coefficients).toBeGreaterThan(
      (await design(chain(64, [0.4, 0.6], 0.1, 80, CIC))).metrics.coefficients,
    );
  });

  test('cic: allow serves a prime too large for any FIR stage', async () => {
    const { ok, filters } = await design(chain(2003, [0.2, 0.8], 0.1, 60, { cic: 'allow' }));
    expect([ok, filters.stage1.cic.rate, filters.stage2.rate]).toEqual([true, 2003, 1]);
  });

  test('a given CIC filter may only just stop the images', async () => {
    await planned(chain(2, [0.3, 0.7], 0.1, 15, { cic: { rate: 2, stages: 3 } }));
  });

  test('the waiver leaves the low Nyquist frequency, if the stopband starts there', async () => {
    await planned(chain(6, [0.25, 0.5], 0.1, 100, { transitionAliasing: true }));
  });
});

describe('refusals', () => {
  const good = chain(64, [0.4, 0.6], 0.1, 90);
  test.each([
    [{ interpolate: 2 }, /not both/],
    [{ decimate: undefined }, /decimate or interpolate/],
    [{ decimate: 2.5 }, /decimate/],
    [{ decimate: 65 }, /alias/],
    [{ cic: { rate: 24, stages: 5 } }, /divide/],
    [{ bands: [good.bands[0]] }, /^bands/],
    [{ bands: [good.bands[0], { from: 0.009, to: 0.5, gain: 0 }] }, /requirement/],
  ])('%j', async (change, message) => {
    const error = await design(JSON.parse(JSON.stringify({ ...good, ...change }))).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SpecError);
    expect(error.message).toMatch(message);
  });

  // The image at 3.6 MHz is (sin(pi 0.4 / 64) / sin(pi 3.6 / 64))^3 of 400 kHz: 19.04 dB for each stage.
  test('a weak CIC filter is told how many stages would do', async () => {
    await expect(design({ ...good, cic: { rate: 16, stages: 3 } })).rejects.toThrow(/57.1 dB down.*use 5 stages/);
  });

  test.each([
    [2003, [0.4, 0.6], 60],
    [65_536, [0.49, 0.5], 60],
    [4, [0.4, 0.6], 260],
  ])('no chain by %i', async (factor, edges, attenuation) => {
    await expect(design(chain(factor, edges, 0.1, attenuation))).rejects.toThrow(InfeasibleError);
  });
});

test('random chains meet their specs, and the masks that each stage is quantized on', () => {
  let state = Number(process.env.SEED ?? 1);
  const pick = (choices) => {
    state = (state * 48271) % 2147483647;
    return choices[(state >> 8) % choices.length];
  };
  for (let run = 0; run < Number(process.env.RUNS ?? 12); run++) {
    const pass = pick([0.05, 0.25, 0.4]);
    const edges = [pass, pick([0.47, 0.5, 0.55, 1 - pass])];
    const spec = chain(pick([2, 4, 6, 8, 9, 16, 22, 30]), edges, pick([0.01, 0.1, 3]), pick([20, 60, 100]), {
      transitionAliasing: pick([false, true]),
      cic: pick(['never', 'allow']),
      objective: pick(['multiplies', 'coefficients']),
    });
    const [{ filters, structure }] = multistage.read(spec, new Reader(undefined, [])).solve(() => {});
    expectMet(spec, filters);
    for (const [role, { masks }] of Object.entries(structure.free)) {
      const error = peakError(amplitudeOf(filters[role].b, 'even'), masks(filters));
      expect(error, `${role} of ${JSON.stringify(spec)}`).toBeLessThan(1.02);
    }
  }
});
