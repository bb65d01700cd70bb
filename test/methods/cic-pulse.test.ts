import { expect, test } from 'vitest';
import { design } from '../../src/index.js';
import { largest } from '../support/oracle.js';
import { attenuation, decibels, figure, interference, lag, seeded } from '../support/pulse.js';

const PAPER = { method: 'cic-pulse', samplesPerSymbol: 4, rolloff: 0.25, taps: 71, cic: { rate: 3, stages: 4 } };

const convolve = (one, other) =>
  Array.from({ length: one.length + other.length - 1 }, (_, n) =>
    other.reduce((sum, tap, k) => sum + tap * (one[n - k] ?? 0), 0),
  );

function cascadeOf(b, { cic: { rate, stages, delay = 1 }, fixedFilter = [1] }) {
  let fixed = fixedFilter;
  for (let stage = 0; stage < stages; stage++) fixed = convolve(fixed, Array(rate * delay).fill(1));
  const scale = rate / fixed.reduce((sum, tap) => sum + tap);
  const spread = Array.from({ length: (b.length - 1) * rate + 1 }, (_, k) => (k % rate ? 0 : scale * b[k / rate]));
  return convolve(spread, fixed);
}

/** What the iteration minimises, from the cascade's own lags: the paper's cost with both squared weights halved. */
function costOf(b, spec) {
  const { samplesPerSymbol, rolloff, cic, isiWeight, tailWeight } = spec;
  const cascade = cascadeOf(b, spec);
  const symbol = samplesPerSymbol * cic.rate;
  const edge = (1 + rolloff) / symbol;
  const lags = cascade.map((_, k) => lag(cascade, k));
  const leakage = lags.reduce(
    (sum, g, k) => sum + g * (k ? (-2 * Math.sin(Math.PI * edge * k)) / (Math.PI * k) : 1 - edge),
    0,
  );
  const weightOf = (k) => (k % symbol === 0 ? isiWeight : k > symbol ? tailWeight : 0);
  const squares = lags.reduce((sum, g, k) => sum + (weightOf(k) * g) ** 2 / 2, 0);
  // The least over the scale, which the result has lost by being normalized.
  const linear = isiWeight ** 2 * lags[0] - leakage;
  return isiWeight ** 2 / 2 - linear ** 2 / (4 * squares);
}

test('two-step gives the middle of table 3, and direct does better', async () => {
  const published = [52, 167, 194, 82, -134, -335, -364, -115, 402, 1035, 1555, 1756];
  const twoStep = await design({ ...PAPER, algorithm: 'two-step' });
  const middle = twoStep.filters.main.b.slice(24, 36);
  const scale = lag(published, 0) / middle.reduce((sum, tap, k) => sum + tap * published[k], 0);
  expect(largest(middle.map((tap, k) => tap * scale - published[k]))).toBeLessThan(0.6);
  const direct = await design(PAPER);
  for (const name of ['stopband energy', 'peakIsi']) expect(figure(direct, name)).toBeLessThan(figure(twoStep, name));
  expect(figure(direct, 'stopband energy') / 2.357e-7).toBeCloseTo(1, 3);
});

test('on random specs, no change of a tap lowers the cost at the high rate', async () => {
  const { pick } = seeded(11);
  for (let run = 0; run < 16; run++) {
    const spec = {
      method: 'cic-pulse',
      samplesPerSymbol: pick(2, 3, 4),
      rolloff: pick(0.3, 0.5, 0.9),
      taps: pick(9, 12, 17),
      cic: { rate: pick(2, 3, 14), stages: pick(1, 2, 4), delay: pick(1, 1, 2) },
      fixedFilter: pick([1], [-1, -1], [1, 2, 1]),
      isiWeight: pick(1, 2, 5),
      tailWeight: pick(0, 0.1),
    };
    const { main, cascade } = (await design(spec)).filters;
    expect(largest(cascadeOf(main.b, spec).map((tap, k) => tap - cascade.b[k]))).toBeLessThan(1e-14);
    expect(lag(cascade.b, 0)).toBeCloseTo(1, 12);
    const cost = costOf(main.b, spec);
    for (let tap = 0; 2 * tap < spec.taps; tap++) {
      for (const step of [1e-5, -1e-5]) {
        const moved = main.b.map((value, k) => (k === tap || k === spec.taps - 1 - tap ? value + step : value));
        expect(costOf(moved, spec), JSON.stringify(spec)).toBeGreaterThan(cost - 1e-13);
      }
    }
  }
});

test('a rate in the hundreds does as well as a low one', async () => {
  const result = await design({ ...PAPER, cic: { rate: 400, stages: 5 }, attenuation: 50, peakIsi: '-57 dB' });
  expect([result.ok, result.warnings]).toEqual([true, []]);
});

test('12 bits keep both limits on their own cascade, where rounding does not', async () => {
  const quantize = ['optimize', 'round'].map((strategy) => ({ name: strategy, bits: 12, strategy }));
  const { variants } = await design({ ...PAPER, attenuation: 50, peakIsi: '-50 dB', quantize });
  expect(variants.map(({ ok }) => ok)).toEqual([true, false]);
  const cascade = cascadeOf(variants[0].filters.main.b, PAPER);
  expect(figure(variants[0], 'peakIsi')).toBeCloseTo(decibels(interference(cascade, 12)), 8);
  expect(figure(variants[0], 'attenuation')).toBeCloseTo(attenuation(cascade, 1.25 / 24), 4);
});

test('warns when the eye is closed, or the images stay', async () => {
  expect((await design({ ...PAPER, taps: 9, cic: { rate: 3, stages: 0 } })).warnings[0]).toContain('images');
  expect((await design({ ...PAPER, isiWeight: 1e-4 })).warnings[0]).toContain('isiWeight');
});

test.each([
  [{ cic: { rate: 8, stages: 3, delay: 7 } }, /cic.*null/],
  [{ samplesPerSymbol: 1 }, 'samplesPerSymbol'],
  [{ rolloff: 0 }, 'rolloff'],
  [{ fixedFilter: [1, 2] }, 'not symmetric'],
  [{ fixedFilter: [1, -2, 1] }, 'sum to zero'],
  [{ isiWeight: 0 }, 'isiWeight'],
  [{ tailWeight: -1 }, 'tailWeight'],
  [{ cic: { rate: 100, stages: 4 }, algorithm: 'two-step' }, 'use direct'],
  [{ cic: { rate: 60000, stages: 4 } }, 'the limit is'],
])('refuses %j', async (change, message) => {
  await expect(design({ ...PAPER, ...change })).rejects.toThrow(message);
});
