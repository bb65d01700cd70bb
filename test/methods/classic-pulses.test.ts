import { expect, test } from 'vitest';
import { design } from '../../src/index.js';
import { attenuation, decibels, figure, interference, seeded } from '../support/pulse.js';

const ROOT = { method: 'root-raised-cosine', samplesPerSymbol: 4, rolloff: 0.35, span: 16 };

const INNER = {
  cosine: (u) => Math.cos((Math.PI * u) / 4) ** 2,
  'flipped-exponential': (u) => 2 ** -u,
  'flipped-sech': (u) => 1 / Math.cosh(Math.acosh(2) * u),
  'flipped-arcsech': (u) => 1 - Math.acosh(1 / (1 - u / 2)) / (2 * Math.acosh(2)),
};

/** The inverse transform of the spectrum's definition, by the midpoint rule in the root of the depth. */
function pulseAt(time, { rolloff, shape, method }) {
  const level = method === 'raised-cosine' ? (power) => power : Math.sqrt;
  const wave = (cycles) => Math.cos(Math.PI * cycles * time);
  const count = 3000;
  let sum = 0;
  for (let k = 0; k < count; k++) {
    const root = (k + 0.5) / count;
    const [inner, side] = [INNER[shape](root ** 2), rolloff * (1 - root ** 2)];
    sum += (1 - rolloff) * wave((1 - rolloff) * root);
    sum += 2 * root * rolloff * (level(inner) * wave(1 - side) + level(1 - inner) * wave(1 + side));
  }
  return sum / count;
}

test('random pulses are the transforms of their spectra, on singular samples too', async () => {
  const { pick } = seeded(5);
  for (let run = 0; run < 60; run++) {
    const spec = {
      method: pick('raised-cosine', 'root-raised-cosine'),
      shape: pick(...Object.keys(INNER)),
      rolloff: pick(0, 0.25, 0.25 + 1e-13, 0.35, 0.5, 1),
      samplesPerSymbol: pick(2, 3, 4, 8),
      taps: pick(1, 2, 17, 24, 33),
    };
    const { b } = (await design(spec)).filters.main;
    const wanted = b.map((_, k) => pulseAt((k - (spec.taps - 1) / 2) / spec.samplesPerSymbol, spec));
    const scale = spec.method === 'raised-cosine' ? 1 : Math.hypot(...wanted);
    for (const [k, tap] of b.entries()) expect(tap, JSON.stringify(spec)).toBeCloseTo(wanted[k] / scale, 4);
    expect(b).toEqual(b.toReversed());
  }
});

test.each([
  ['cosine', 1.3896e-6],
  ['flipped-exponential', 5.4021e-7],
  ['flipped-sech', 1.0944e-6],
  ['flipped-arcsech', 4.458e-7],
])('Toma and Antreich, table IV: %s', async (shape, published) => {
  const result = await design({ ...ROOT, method: 'raised-cosine', shape, span: 256, peakIsi: 0 });
  expect(figure(result, 'error probability 0.1 symbol off') / published).toBeCloseTo(1, 3);
  expect([result.ok, result.filters.main.b[512], result.filters.main.b[516]]).toEqual([true, 1, 0]);
});

test.each([{}, { normalize: 'peak' }, { outputGain: '-20 dB', interpolate: 4 }])(
  'limits are measured from the gain at DC, at the scale %j',
  async (scaling) => {
    const result = await design({ ...ROOT, attenuation: 30, peakIsi: 0.02, ...scaling });
    const { b } = result.filters.main;
    expect(figure(result, 'attenuation')).toBeCloseTo(attenuation(b, 1.35 / 8), 5);
    expect(figure(result, 'peakIsi')).toBeCloseTo(decibels(interference(b, 4)), 8);
    expect(result.ok).toBe(true);
  },
);

test('a miss names a span that passes', async () => {
  const { ok, advice } = await design({ ...ROOT, attenuation: 40 });
  expect(ok).toBe(false);
  expect((await design({ ...ROOT, attenuation: 40, span: Number(/span: (\d+)/.exec(advice)[1]) })).ok).toBe(true);
});

test('a search keeps both limits with fewer bits than rounding', async () => {
  const quantize = ['optimize', 'round'].map((strategy) => ({ name: strategy, bits: 'auto', strategy }));
  const { variants } = await design({ ...ROOT, span: 32, attenuation: 35, peakIsi: '-45 dB', quantize });
  expect(variants[0].bits).toBeLessThan(variants[1].bits);
  expect(decibels(interference(variants[0].filters.main.b, 4))).toBeLessThanOrEqual(-45);
  expect(attenuation(variants[0].filters.main.b, 1.35 / 8)).toBeGreaterThanOrEqual(35);
});

test('a Gaussian pulse has half power at its bandwidth, or warns', async () => {
  const spec = { method: 'gaussian', bt: 0.3, samplesPerSymbol: 8, span: 6 };
  const result = await design(spec);
  expect(result.filters.main.b.reduce((sum, tap) => sum + tap)).toBeCloseTo(1, 14);
  expect(figure(result, 'gain at the bandwidth')).toBeCloseTo(-3.0103, 4);
  expect((await design({ ...spec, span: 1 })).warnings[0]).toContain('span of 4');
  await expect(design({ ...spec, bt: 5 })).rejects.toThrow('bt: a bandwidth of 5');
});

test.each([
  [{ taps: 33 }, 'span: taps and span both'],
  [{ span: undefined }, 'taps: the pulse has no length'],
  [{ span: 1e6 }, 'span: 4000001 taps are over'],
  [{ peakIsi: -25 }, 'write -25 dB'],
  [{ peakIsi: '25 dB' }, 'such as -25 dB'],
])('refuses %j', async (change, message) => {
  await expect(design({ ...ROOT, ...change })).rejects.toThrow(message);
});
