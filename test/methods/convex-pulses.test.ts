import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { examples } from '../../bench/examples/convex-pulses.js';
import { design, SpecError } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { extrema, magnitude } from '../support/oracle.js';
import { decibels, figure, lag } from '../support/pulse.js';

const example = (method, name) => examples.find((entry) => entry.name.startsWith(`${method}-pulse, ${name}`)).spec;
const orthogonal = (spec) => design({ method: 'orthogonal-pulse', samplesPerSymbol: 4, ...spec });
const robust = (spec) => design({ method: 'robust-pulse', samplesPerSymbol: 4, ...spec });
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mask = (pass, ripple, stop, attenuation) => [
  { from: 0, to: pass, lower: `-${ripple} dB`, upper: `${ripple} dB` },
  { from: stop, to: 0.5, upper: `-${attenuation} dB` },
];
const LOOSE = mask(0.08, 1, 0.19, 30);
const IS95 = example('robust', 'Example 1').bands;

const peakIsi = (b, step = 4) => 2 * sum(range(1, b.length).map((k) => Math.abs(lag(b, step * k))));
const sensitivity = (b) => Math.sqrt(2 * sum(range(1, b.length).map((k) => lag(b, k) ** 2)));
const integral = (at, from, to, steps = 2000) =>
  (sum(range(0, steps - 1).map((k) => at(from + ((k + 0.5) * (to - from)) / steps))) * (to - from)) / steps;

/** In decibels. It is at most 0 exactly if some level of the mask's 0 dB fits. */
function maskExcess(at, bands, taps) {
  const worst = (key, sign) =>
    Math.max(
      ...bands
        .filter((band) => band[key])
        .flatMap((band) =>
          extrema(at, band.from, band.to, taps).map((level) => sign * (decibels(level) - Number.parseFloat(band[key]))),
        ),
    );
  return worst('upper', 1) + worst('lower', -1);
}
const excessOf = (b, bands) => maskExcess((frequency) => magnitude(b, frequency), bands, b.length);

/** The pair's samples through a channel whose main tap is `main`, over the symbol's own. */
function through(b, channel, main) {
  const at = (symbol) => sum(channel.map((tap, k) => tap * lag(b, Math.abs(4 * symbol - k + main))));
  return {
    own: at(0),
    others: range(-20, 20)
      .filter(Boolean)
      .map((symbol) => at(symbol) / at(0)),
  };
}

describe("Davidson, Luo and Wong's examples", () => {
  test('1: the least bandwidth, bracketed', async () => {
    const { filters, metrics } = await design(example('orthogonal', 'Example 1'));
    const { b } = filters.main;
    expect(metrics.bandwidth).toBeCloseTo(0.1291, 4);
    expect(metrics.dualityGap).toBeLessThan(2.1e-6);
    expect(2 * integral((frequency) => magnitude(b, frequency) ** 2, 0, metrics.bandwidth)).toBeCloseTo(0.99, 4);
    expect(peakIsi(b)).toBeLessThan(1e-9);
    expect([b.length, b[48], filters.tx.b, filters.rx.b]).toEqual([49, 0, b, b.toReversed()]);
  });

  test('2 and 3: 31 taps, and the energy that a semidefinite solver leaves', async () => {
    expect((await design(example('orthogonal', 'Example 2'))).filters.main.b).toHaveLength(31);
    const { metrics, warnings } = await design(example('orthogonal', 'Example 3'));
    expect(metrics.objective).toBeCloseTo(0.00242858, 7);
    expect(metrics.dualityGap).toBeLessThan(1e-8);
    expect(warnings.join()).toMatch(/sidelobes/);
  });

  test('4: the IS-95 mask takes 51 taps, and 50 are proved too few', async () => {
    const { b } = (await orthogonal({ bands: IS95 })).filters.main;
    expect(b).toHaveLength(51);
    expect(excessOf(b, IS95)).toBeLessThan(0);
    const { ok, advice } = await orthogonal({ bands: IS95, taps: 50 });
    expect(ok).toBe(false);
    expect(advice).toMatch(
      /cannot be met by any filter of 50 taps: the zero crossings.*band 3's upper limit.*need 51 taps/,
    );
  });

  test('5 and 6: the chip rate beats the published 9.11 %, and timing error falls', async () => {
    expect((await design(example('orthogonal', 'Example 5, chip'))).metrics.symbolRate * 4).toBeCloseTo(1.0949, 3);
    expect((await design(example('orthogonal', 'Example 6'))).metrics.objective).toBeCloseTo(0.00546, 5);
  });
});

describe("Davidson's examples", () => {
  test('1: the sensitivity that a semidefinite solver finds', async () => {
    const { filters, metrics } = await design(example('robust', 'Example 1'));
    expect(sensitivity(filters.main.b)).toBeCloseTo(1.682948, 5);
    expect(metrics.lowerBound).toBeCloseTo(1.682948, 5);
    expect(peakIsi(filters.main.b)).toBeLessThanOrEqual(0.049);
  });

  test('2: a sidelobe over 6.8 dB below that of the root-raised cosine', async () => {
    expect((await design(example('robust', 'Example 2, sidelobe'))).metrics.objective).toBeLessThan(-34.44 - 6.8);
  });

  test('4: a hedge costs its degradation and no more', async () => {
    const { modelUncertainty, ...plain } = example('robust', 'Example 4, hedged');
    const cost =
      figure(await design({ ...plain, modelUncertainty }), 'average ISI') / (await design(plain)).metrics.objective;
    expect(cost).toBeGreaterThan(1.009);
    expect(cost).toBeLessThanOrEqual(1.01);
  });
});

describe('beyond the examples', () => {
  const butterworth = (order, cutoff) => ({ response: 'butterworth', order, cutoff });
  /** Second order, less its delay at DC. */
  const second = (cutoff) => (frequency) => {
    const x = frequency / cutoff;
    return [1 / Math.sqrt(1 + x ** 4), Math.SQRT2 * x - Math.atan2(Math.SQRT2 * x, 1 - x * x)];
  };
  const rolled = (frequency) => [Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, 2 * frequency - 0.5))), 0];

  test.each([
    [butterworth(2, 0.4), second(0.4), 12],
    [{ response: 'root-raised-cosine', rolloff: 0.5 }, rolled, 0.75],
  ])('unlike analog filters have zeros on both sides: %j', async (antiAliasing, receive, top) => {
    const { ok, filters } = await orthogonal({
      taps: 24,
      bandwidth: 0.2,
      antiImaging: butterworth(2, 0.25),
      antiAliasing,
    });
    const at = (time) =>
      integral(
        (frequency) => {
          const [one, other] = [second(0.25)(frequency), receive(frequency)];
          return (
            one[0] *
            other[0] *
            magnitude(filters.main.b, frequency) ** 2 *
            Math.cos(2 * Math.PI * frequency * time + one[1] - other[1])
          );
        },
        0,
        top,
        2000 * top,
      );
    expect(ok).toBe(true);
    for (const time of [-8, -4, 4, 8]) expect(Math.abs(at(time) / at(0))).toBeLessThan(2e-5);
  });

  test('matched filters add just the noise to the timing error', async () => {
    const errorAt = async (snr) =>
      (await orthogonal({ taps: 24, bands: LOOSE, objective: 'timing', timingError: { peak: 0.1, ...snr } })).metrics
        .objective;
    expect((await errorAt({ snr: '20 dB' })) - (await errorAt())).toBeCloseTo(0.01, 6);
  });

  test('a shifted mask gives a complex pulse the optimum of the real one', async () => {
    const spec = { taps: 20, peakIsi: 0.02 };
    const real = await robust({ ...spec, bands: [LOOSE[0], { ...LOOSE[1], to: 0.45 }] });
    const bands = [
      { ...LOOSE[1], from: -0.42, to: -0.16 },
      { ...LOOSE[0], from: -0.05, to: 0.11 },
      { ...LOOSE[1], from: 0.22, to: 0.48 },
    ];
    const { filters, metrics } = await robust({ ...spec, bands, complex: true });
    const { b, bImag } = filters.main;
    expect(metrics.objective).toBeCloseTo(real.metrics.objective, 5);
    const unshifted = b.map((tap, k) => tap * Math.cos(0.06 * Math.PI * k) + bImag[k] * Math.sin(0.06 * Math.PI * k));
    for (const [k, tap] of unshifted.entries()) expect(tap).toBeCloseTo(real.filters.main.b[k], 2);
    expect(filters.rx.bImag).toEqual(bImag.map((tap) => 0 - tap).reverse());
  });

  test('through a nominal channel, interference and noise are those at the sampler', async () => {
    const mean = [0.1, 1.2, -0.3];
    const spec = { taps: 28, bands: LOOSE, channel: { mean, precursors: 1 } };
    expect((await robust({ ...spec, peakIsi: 0.1 })).advice).toMatch(/cannot be met.*peakIsi/);
    const limited = through((await robust({ ...spec, peakIsi: 0.2 })).filters.main.b, mean, 1);
    expect(sum(limited.others.map(Math.abs))).toBeCloseTo(0.2, 5);
    const { filters, metrics } = await robust({
      ...spec,
      objective: 'average-isi',
      snr: 10,
      noiseCorrelation: [1, 0.4],
    });
    const { own, others } = through(filters.main.b, mean, 1);
    const noise = (0.1 * (1 + 0.8 * lag(filters.main.b, 1))) / own;
    expect(metrics.lowerBound).toBeCloseTo(sum(others.map((value) => value ** 2)) + noise, 6);
  });

  test('worst-mse minimises equation 22, and equation 17 tends to the ideal error rate', async () => {
    const spec = { taps: 24, bands: LOOSE, snr: 10, errorSize: { isi: 0.1, gain: 0.05, noise: 0.2 } };
    const boundOf = ({
      filters: {
        main: { b },
      },
    }) => {
      const size = Math.hypot(1, sensitivity(b));
      const rms = Math.SQRT2 * Math.hypot(...range(1, 6).map((k) => lag(b, 4 * k)));
      return (rms + 0.1 * size) ** 2 + (0.05 * size) ** 2 + 0.1 * (1 + 0.2 * size);
    };
    const best = await robust({ ...spec, objective: 'worst-mse' });
    expect(best.metrics.lowerBound).toBeCloseTo(boundOf(best), 6);
    expect(boundOf(await robust({ ...spec, rmsIsi: 0.01 }))).toBeGreaterThan(boundOf(best));
    // Half of erfc(1).
    const ideal = await robust({ ...spec, peakIsi: 0, snr: 0, errorSize: {} });
    expect(figure(ideal, 'error probability bound')).toBeCloseTo(0.0786496035, 8);
  });

  test('a spectrum with two double zeros side by side has its factor', async () => {
    expect((await orthogonal({ taps: 32, objective: 'bandwidth', energyFraction: 0.01 })).ok).toBe(true);
  });

  test('a mask with only a lower limit passes', async () => {
    const bands = [
      { from: 0, to: 0.05, lower: '-0.05 dB' },
      { from: 0.2, to: 0.5, gain: 0 },
    ];
    const { checks } = await orthogonal({ taps: 20, objective: 'stopband', bands });
    expect(checks[0].margin).toBeGreaterThan(1e-10);
  });

  test('a stopband in two steps has a symbol rate at which it is met', async () => {
    const bands = [LOOSE[0], { ...LOOSE[1], to: 0.35 }, { from: 0.35, to: 0.5, upper: '-45 dB' }];
    const { filters, metrics } = await orthogonal({ taps: 24, objective: 'symbol-rate', bands });
    const move = (edge) => (edge < 0.5 ? edge * metrics.objective : edge);
    expect(metrics.objective).toBeLessThan(1);
    expect(
      excessOf(
        filters.main.b,
        bands.map((band) => ({ ...band, from: move(band.from), to: move(band.to) })),
      ),
    ).toBeCloseTo(0, 1);
  });

  test('a stopband that could be far too deep is held, and says so', async () => {
    const bands = [
      { from: 0, to: 0.0852, lower: '-1 dB' },
      { from: 0.3712, to: 0.5, gain: 0 },
    ];
    const { metrics, warnings } = await robust({
      samplesPerSymbol: 2,
      taps: 42,
      objective: 'stopband',
      bands,
      rmsIsi: 0.01,
    });
    expect([metrics.objective < -125, metrics.lowerBound]).toEqual([true, undefined]);
    expect(warnings.join()).toMatch(/over-specified/);
  });

  test('a miss by 50 dB still comes with the nearest pulse', async () => {
    expect((await orthogonal({ taps: { max: 2 }, bands: mask(0.055, 3, 0.14, 90) })).advice).toMatch(/2 taps: band/);
  });

  test('interference that can vanish does', async () => {
    expect(peakIsi((await robust({ taps: 32, bands: LOOSE, objective: 'rms-isi' })).filters.main.b)).toBeLessThan(1e-9);
  });

  test.each([
    [{ bands: mask(0.08, 1, 0.12, 30) }, /any length: the mask and the zero crossings conflict/],
    [{ bands: LOOSE, reference: 1 }, /any length.*gain of 2/],
    [{ bandwidth: 0.1 }, /any length.*at most 0.8 of the energy/],
  ])("Nyquist's criterion rules out every length of %j", async (spec, message) => {
    await expect(orthogonal(spec)).rejects.toThrow(message);
  });
});

test('random masks are met, or proved infeasible and then infeasible with a tap fewer', async () => {
  const share = (least, most) => fc.integer({ min: least, max: most }).map((percent) => percent / 100);
  const cases = fc.record({
    step: fc.integer({ min: 2, max: 5 }),
    taps: fc.integer({ min: 3, max: 28 }),
    pass: share(30, 90),
    stop: share(120, 190),
    ripple: share(10, 300),
    attenuation: fc.integer({ min: 10, max: 60 }),
    limit: fc.constantFrom(0, 0.01, 0.2),
  });
  const verdicts = new Set();
  const property = fc.asyncProperty(cases, async ({ step, taps, pass, stop, ripple, attenuation, limit }) => {
    const bands = mask(pass / step / 2, ripple, stop / step / 2, attenuation);
    const spec = { samplesPerSymbol: step, taps, bands };
    const made = (more) => (limit ? robust({ ...spec, peakIsi: limit, ...more }) : orthogonal({ ...spec, ...more }));
    const { ok, filters, advice } = await made();
    const { b } = filters.main;
    verdicts.add(ok);
    expect(excessOf(b, bands) <= 1e-9 && peakIsi(b, step) <= limit + 1e-9).toBe(ok);
    if (ok) return;
    expect(advice).toMatch(/cannot be met/);
    expect((await made({ taps: taps - 1 })).ok).toBe(false);
    const needed = /need (\d+) taps/.exec(advice);
    if (needed) expect((await made({ taps: Number(needed[1]) })).ok).toBe(true);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 20) });
  expect(verdicts.size).toBe(2);
});

describe('variants and files', () => {
  const spec = { method: 'orthogonal-pulse', samplesPerSymbol: 4, taps: 24, bands: LOOSE };

  test('a header holds both ends, check measures the pulse, and apply runs the pair', () => {
    const impulse = `1\n${'0\n'.repeat(46)}`;
    const { tapsmith, read } = workspace({
      'p.json': JSON.stringify(spec),
      'in.csv': impulse,
      'flat.txt': '1\n'.repeat(24),
    });
    const statusOf = (command) => tapsmith(command).status;
    expect(
      [
        'design p.json -o p.h',
        'design p.json -o p.txt --role tx',
        'check p.json p.txt',
        'check p.json flat.txt',
        'apply p.json in.csv -o out.csv',
      ].map(statusOf),
    ).toEqual([0, 0, 0, 1, 0]);
    expect(read('p.h')).toMatch(/p_tx_taps.*p_rx_taps/s);
    const received = read('out.csv').trim().split('\n').map(Number);
    for (const k of range(-5, 5)) expect(received[23 + 4 * k]).toBeCloseTo(k ? 0 : 1, 8);
  });

  test.each([
    ['orthogonal-pulse', 'least stopband edge, in symbol rates, against taps'],
    ['robust-pulse', 'least sensitivity, against peakIsi'],
  ])('%s draws its trade-off only when plots are asked for', (method, title) => {
    const { tapsmith } = workspace({ 'p.json': JSON.stringify({ ...spec, method, taps: 20, peakIsi: 0.1 }) });
    expect(tapsmith('design p.json --verbose').stdout).toContain(title);
    expect(tapsmith('design p.json').stdout).not.toContain(title);
  });

  test('a complex variant derives its matched filter', async () => {
    const bands = [{ ...LOOSE[1], from: -0.5, to: -0.16 }, { ...LOOSE[0], from: -0.05 }, LOOSE[1]];
    const { ok, variants } = await design({ ...spec, bands, complex: true, quantize: ['q15'] });
    const { main, rx } = variants[0].filters;
    expect([ok, rx.integersImag]).toEqual([true, main.integersImag.map((word) => 0 - word).reverse()]);
  });

  test('a variant of an optimum keeps the limits, with rx the reverse of tx', async () => {
    const { ok, variants, metrics } = await robust({
      taps: 24,
      bands: LOOSE,
      peakIsi: 0.02,
      quantize: [{ name: 'short', bits: 12 }],
    });
    const { main, tx, rx } = variants[0].filters;
    expect([ok, main.b, rx.integers]).toEqual([true, tx.b, tx.integers.toReversed()]);
    expect(excessOf(tx.b, LOOSE)).toBeLessThanOrEqual(0);
    expect(peakIsi(tx.b) / lag(tx.b, 0)).toBeLessThanOrEqual(0.02);
    expect(metrics.lowerBound).toBeCloseTo(
      (await robust({ taps: 24, bands: LOOSE, peakIsi: 0.02 })).metrics.objective,
      6,
    );
  });
});

test.each([
  ['energyFraction', orthogonal, { taps: 20, objective: 'bandwidth', energyFraction: 99 }],
  ['passband', orthogonal, { taps: 20, bands: [LOOSE[1]] }],
  ['nothing limits', orthogonal, { taps: 20 }],
  ['timingError', orthogonal, { taps: 20, bands: LOOSE, objective: 'timing' }],
  ['taps: auto', orthogonal, { bands: LOOSE, objective: 'symbol-rate' }],
  ['needs its order', orthogonal, { bands: LOOSE, antiImaging: { response: 'butterworth', cutoff: 0.3 } }],
  ['limit of 512', orthogonal, { span: 200, rolloff: 0.2 }],
  ['bands', robust, { taps: 20 }],
  ['-26 dB', robust, { taps: 20, bands: LOOSE, rmsIsi: -26 }],
  ['a channel', robust, { taps: 20, bands: LOOSE, objective: 'average-mse' }],
  ['correlation', robust, { taps: 20, bands: LOOSE, channel: { taps: 3, spread: 0.1, correlation: 1 } }],
  ['not both', robust, { taps: 20, bands: [{ ...LOOSE[0], weight: 2 }, LOOSE[1]], lagWeights: [2] }],
  ['no noise has', robust, { taps: 20, bands: LOOSE, snr: 10, noiseCorrelation: [1, 0.9] }],
])('a refusal says %s', async (words, made, spec) => {
  await expect(made(spec)).rejects.toThrow(SpecError);
  await expect(made(spec)).rejects.toThrow(words);
});
