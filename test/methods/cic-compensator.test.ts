import { describe, expect, test } from 'vitest';
import { design, SpecError } from '../../src/index.js';
import { amplitude, extrema, largest } from '../support/oracle.js';

const band = (from, to, gain, more = {}) => ({ from, to, gain, ...more });
const compensator = (cic, more) => ({ method: 'cic-compensator', cic, ...more });
const LIMITED = [band(0, 0.2, 1, { ripple: 0.05 }), band(0.3, 0.5, 0, { attenuation: 80 })];
const CIC = { rate: 16, stages: 5 };

/** From the boxcar's own taps. */
function droop({ rate, stages, delay = 1 }, frequency) {
  return Math.abs(amplitude(Array(rate * delay).fill(1 / rate / delay), frequency / rate)) ** stages;
}

function cascadeErrors({ cic }, { from, to, gain, weight = 1 }, b) {
  const [first, last] = Array.isArray(gain) ? gain : [gain, gain];
  const wanted = (frequency) => first + ((last - first) * (frequency - from)) / (to - from);
  return extrema(
    (frequency) => weight * (droop(cic, frequency) * amplitude(b, frequency) - wanted(frequency)),
    from,
    to,
    b.length,
  );
}

/** The optimum's error alternates, at its full size, once more than there are free taps. */
async function expectOptimal(spec) {
  const { filters, metrics } = await design(spec);
  const errors = spec.bands.flatMap((one) => cascadeErrors(spec, one, filters.main.b));
  const signs = errors.filter((error) => Math.abs(error) > 0.999 * largest(errors)).map(Math.sign);
  expect(signs.filter((sign, k) => sign !== signs[k - 1]).length).toBeGreaterThan(Math.ceil(spec.taps / 2));
  expect(metrics.weightedError / largest(errors)).toBeCloseTo(1, 4);
  return metrics.weightedError;
}

describe('minimax', () => {
  // The figures are from a linear program on a dense grid.
  test.each([
    [{ rate: 8, stages: 4 }, 31, [band(0, 0.2, 1), band(0.28, 0.5, 0, { weight: 10 })], 0.014109],
    [{ rate: 2, stages: 4 }, 7, [band(0, 0.25, 1)], 2.356e-4],
    [{ rate: 32, stages: 3, delay: 2 }, 40, [band(0, 0.15, 1), band(0.22, 0.5, 0, { weight: 5 })], 0.0038181],
  ])('%j with %i taps', async (cic, taps, bands, error) => {
    expect((await expectOptimal(compensator(cic, { taps, bands }))) / error).toBeCloseTo(1, 2);
  });

  test('random designs, with slopes and nulls in the stopband, are optimal', async () => {
    let state = Number(process.env.SEED ?? 1);
    const pick = (choices) => {
      state = (state * 48271) % 2147483647;
      return choices[(state >> 8) % choices.length];
    };
    for (let run = 0; run < 20; run++) {
      const cic = { rate: pick([2, 5, 16]), stages: pick([1, 2, 4]), delay: pick([1, 2, 3]) };
      const edge = pick([0.05, 0.1, 0.15]);
      const bands = [band(0, edge, pick([1, [1, 0.8]])), band(edge + 0.08, 0.5, 0, { weight: pick([1, 30]) })];
      await expectOptimal(compensator(cic, { taps: pick([5, 12, 21, 30]), bands }));
    }
  });

  test('the shortest has 37 taps, and one too short is told so', async () => {
    expect((await design(compensator(CIC, { bands: LIMITED }))).filters.main.b).toHaveLength(37);
    const { ok, advice } = await design(compensator(CIC, { bands: LIMITED, taps: 31 }));
    expect([ok, advice]).toEqual([false, expect.stringContaining('needs 37 taps')]);
  });

  test('a high gain beyond a lone passband is a warning, and maxGain holds it', async () => {
    const spec = compensator({ ...CIC, delay: 2 }, { taps: 11, bands: [band(0, 0.1, 1)] });
    expect((await design(spec)).warnings).toEqual([expect.stringContaining('set maxGain')]);
    const { ok, warnings, filters } = await design({ ...spec, maxGain: 3 });
    expect([ok, warnings]).toEqual([true, []]);
    expect(largest(extrema((frequency) => amplitude(filters.main.b, frequency), 0, 0.5, 11))).toBeLessThanOrEqual(3);
  });
});

test("least squares leaves an error that is orthogonal to each tap's wave", async () => {
  const bands = [band(0, 0.2, 1), band(0.3, 0.5, 0, { weight: 3 })];
  const { b } = (await design(compensator(CIC, { taps: 24, bands, objective: 'least-squares' }))).filters.main;
  for (const lag of [0.5, 4.5, 11.5]) {
    let sum = 0;
    for (const { from, gain, weight = 1 } of bands) {
      for (let k = 0.5; k < 4000; k++) {
        const frequency = from + (0.2 * k) / 4000;
        const fixed = droop(CIC, frequency);
        sum += weight ** 2 * (fixed * amplitude(b, frequency) - gain) * fixed * Math.cos(2 * Math.PI * frequency * lag);
      }
    }
    expect(Math.abs(sum / 4000)).toBeLessThan(1e-7);
  }
});

describe('maximally flat', () => {
  const flat = async (cic, taps) =>
    (await design(compensator(cic, { taps, objective: 'maximally-flat' }))).filters.main.b;

  test('three taps are the closed form, with N (D^2 - 1 / R^2) / 24 at the ends', async () => {
    const end = (4 * (4 - 1 / 64)) / 24;
    const b = await flat({ rate: 8, stages: 4, delay: 2 }, 3);
    for (const [k, tap] of [-end, 1 + 2 * end, -end].entries()) expect(b[k]).toBeCloseTo(tap, 13);
  });

  test.each([5, 9])('the error of %i taps grows as the power one above', async (taps) => {
    const b = await flat(CIC, taps);
    const error = (frequency) => droop(CIC, frequency) * amplitude(b, frequency) - 1;
    expect(Math.log2(error(0.03) / error(0.015))).toBeCloseTo(taps + 1, 1);
  });
});

test.each([
  ['minimax', LIMITED],
  ['least-squares', LIMITED],
  ['maximally-flat', [LIMITED[0]]],
])('%s: the cascade meets the requirements at an automatic length, in fixed point too', async (objective, bands) => {
  const spec = compensator(CIC, { objective, bands, quantize: [{ name: 'q', bits: 15 }] });
  const result = await design(spec);
  expect(result.ok).toBe(true);
  for (const { filters } of [result, ...result.variants]) {
    const allowed = [Math.tanh((0.05 * Math.LN10) / 40), 1e-4];
    for (const [k, one] of bands.entries())
      expect(largest(cascadeErrors(spec, one, filters.main.b))).toBeLessThan(allowed[k]);
  }
});

test.each([
  [{ cic: { rate: 1, stages: 3 } }, /cic.rate/],
  [{ cic: { rate: 8, stages: 0 } }, /cic.stages/],
  [{ cic: { rate: 8, stages: 3, delay: 5 } }, /null/],
  [{ taps: 6, objective: 'maximally-flat' }, /odd/],
  [{ taps: 6, bands: [band(0, 0.5, 1)] }, /Nyquist/],
  [{ bands: [band(0, 0.2, 1)] }, /requirement/],
  [{ bands: undefined, objective: 'maximally-flat' }, /requirement/],
  [{ bands: undefined, taps: 9 }, /needs bands/],
  [{ taps: 2000, objective: 'least-squares' }, /at most 1024/],
])('refuses %j', async (change, message) => {
  const spec = JSON.parse(JSON.stringify({ ...compensator(CIC, { bands: LIMITED }), ...change }));
  const error = await design(spec).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(message);
});
