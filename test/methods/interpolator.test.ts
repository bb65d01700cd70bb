import { expect, test } from 'vitest';
import { design } from '../../src/index.js';
import { Random } from '../../src/numeric/random.js';

const SHORT = { method: 'interpolator', interpolate: 5, taps: 29, spectrum: { flatTo: 0.08, zeroFrom: 0.1 } };
const measured = ({ measurements }, name) => measurements.find((one) => one.name === name).measured;
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each([
  [{}, 20.22, 6.63, 17.12],
  [{ exactAt: [0, 0.05] }, 19.82, 7.29, 18.79],
  [{ exactAt: [0, 0.05], taps: undefined, phaseTaps: [5, 7, 7, 5] }, 19.97, 12.03, 13.13],
])("Kabal and Dubois's short interpolator, with %j", async (more, ratio, ...errors) => {
  const result = await design({ ...SHORT, ...more });
  expect(measured(result, 'signal-to-noise ratio')).toBeCloseTo(ratio, 2);
  for (const [k, error] of errors.entries())
    expect(1000 * measured(result, `phase ${k + 1} mean-square error`)).toBeCloseTo(error, 2);
  expect(result.filters.main.b).toEqual(result.filters.main.b.toReversed());
});

test('the length is the one asked for, where the end taps are zero crossings too', async () => {
  expect((await design({ ...SHORT, taps: 31 })).filters.main.b).toEqual([
    0,
    ...(await design(SHORT)).filters.main.b,
    0,
  ]);
});

test('a Markov signal needs only its two nearest samples', async () => {
  const autocorrelation = Array.from({ length: 20 }, (_, lag) => 0.9 ** lag);
  const { b } = (await design({ ...SHORT, interpolate: 2, taps: 7, spectrum: { autocorrelation } })).filters.main;
  for (const [k, tap] of [0, 0, 0.9 / 1.81, 1, 0.9 / 1.81, 0, 0].entries()) expect(b[k]).toBeCloseTo(tap, 9);
});

test("each phase's error is orthogonal to its samples, for random phases and a flat spectrum", async () => {
  const random = new Random(3);
  const below = (count) => Math.abs(random.integer()) % count;
  for (let run = 0; run < 30; run++) {
    const interpolate = 2 + below(60);
    const phaseTaps = Array.from({ length: interpolate - 1 }, () => 1 + below(9));
    const flatTo = (0.2 + below(50) / 100) / interpolate;
    const { b } = (await design({ method: 'interpolator', interpolate, phaseTaps, spectrum: { flatTo } })).filters.main;
    const correlation = (lag) => (lag ? Math.sin(2 * Math.PI * flatTo * lag) / (2 * Math.PI * flatTo * lag) : 1);
    const centre = b.length >> 1;
    const lags = b.flatMap((tap, k) => (tap ? [k - centre] : []));
    expect([b[centre], lags.length]).toEqual([1, 1 + sum(phaseTaps)]);
    for (const lag of lags) {
      const own = lags.filter((other) => (other - lag) % interpolate === 0);
      expect(sum(own.map((other) => b[centre + other] * correlation(other - lag)))).toBeCloseTo(correlation(lag), 9);
    }
  }
});

test('integers keep DC exact in every phase, with no symmetry too', async () => {
  const spec = { ...SHORT, interpolate: 4, taps: undefined, phaseTaps: [4, 5, 6], exactAt: [0] };
  const { integers } = (await design({ ...spec, quantize: [{ name: 'small', bits: 8 }] })).variants[0].filters.main;
  expect([0, 1, 2, 3].map((phase) => sum(integers.filter((_, k) => k % 4 === phase)))).toEqual([64, 64, 64, 64]);
});

test.each([
  ['taps', { taps: 30 }],
  ['taps', { taps: 3 }],
  ['taps', { taps: 9, exactAt: [0, 0.05] }],
  ['phaseTaps', { taps: undefined, phaseTaps: [5, 5] }],
  ['phaseTaps', { taps: undefined, phaseTaps: [5, 0, 5, 5] }],
  ['exactAt', { exactAt: [0.1] }],
  ['spectrum', { spectrum: {} }],
  ['spectrum', { spectrum: { flatTo: 0 } }],
  ['spectrum', { spectrum: { flatTo: 0.6 } }],
  [
    'spectrum',
    {
      spectrum: {
        points: [
          [0.1, 1],
          [0, 1],
        ],
      },
    },
  ],
  [
    'spectrum',
    {
      spectrum: {
        points: [
          [0, 1],
          [0.1, -1],
        ],
      },
    },
  ],
  ['spectrum', { spectrum: { autocorrelation: [1, 1, 1, 1, 1] } }],
])('refuses a wrong %s', async (key, more) => {
  await expect(design({ ...SHORT, ...more })).rejects.toThrow(new RegExp(`^${key}`));
});
