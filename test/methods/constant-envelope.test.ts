import { expect, test } from 'vitest';
import { silent } from '../../src/core/progress.js';
import { design } from '../../src/index.js';
import { constantEnvelope } from '../../src/methods/pulses/constant-envelope.js';
import { envelopeErrorGauge } from '../../src/methods/pulses/envelope/measures.js';
import { Reader } from '../../src/spec/reader.js';
import { decibels, figure, seeded } from '../support/pulse.js';

const PULSE = { method: 'constant-envelope', samplesPerSymbol: 64 };
const INTERPOLATED = 'peak-to-average power after interpolation';

const range = (count, value) => Array.from({ length: count }, (_, k) => value(k));
const tapsOf = async (more) => (await design({ ...PULSE, ...more })).filters.main.b;
const leakageOf = async (more) => figure(await design({ ...PULSE, ...more }), 'leakage');

/** The envelope of an OQPSK signal of random symbols, away from its ends. */
function envelopeOf(b, samplesPerSymbol, symbols, random) {
  const rail = (delay) => {
    const signal = new Float64Array(symbols * samplesPerSymbol + b.length + delay);
    for (let symbol = 0; symbol < symbols; symbol++) {
      const sign = random() < 0.5 ? -1 : 1;
      for (let k = 0; k < b.length; k++) signal[delay + symbol * samplesPerSymbol + k] += sign * b[k];
    }
    return signal;
  };
  const [inPhase, quadrature] = [rail(0), rail(samplesPerSymbol / 2)];
  return inPhase.map((value, k) => Math.hypot(value, quadrature[k])).slice(2 * b.length, -2 * b.length);
}

function strayOf(envelope) {
  const [low, high] = [Math.min(...envelope), Math.max(...envelope)];
  return (high - low) / (high + low);
}

test('the half-sine and SFSK are equations 1 and 3, and straight phasePoints give the half-sine', async () => {
  const expectTaps = (b, phase) => {
    for (const [k, tap] of b.entries()) expect(tap).toBeCloseTo(Math.cos(phase(k / 32 - 1)), 14);
  };
  const straight = (time) => (Math.PI * time) / 2;
  expectTaps(await tapsOf({}), straight);
  expectTaps(await tapsOf({ shape: 'sfsk' }), (time) => straight(time) - Math.sin(2 * Math.PI * time) / 4);
  const phasePoints = [
    [0, 0],
    [0.125, Math.PI / 16],
    [0.5, 0.7854],
  ];
  expectTaps(await tapsOf({ phasePoints }), straight);
  const bent = await tapsOf({ phasePoints: [[0.25, 0.2]] });
  expect([bent[36], bent[40], bent[56]]).toEqual([Math.cos(0.1), Math.cos(0.2), Math.sin(0.2)]);
});

test('random pulses keep a signal constant, and a variant reports how far it does not', async () => {
  const { pick, random } = seeded(3);
  for (let run = 0; run < 40; run++) {
    const samplesPerSymbol = pick(4, 6, 10, 16, 64);
    const shape = pick({ alpha: 4 * random() }, { shape: 'sfsk' }, { phasePoints: [[random() / 2, random() - 0.2]] });
    const { filters, variants } = await design({ ...PULSE, samplesPerSymbol, ...shape, quantize: [pick('q7', 'q15')] });
    expect(strayOf(envelopeOf(filters.main.b, samplesPerSymbol, 12, random))).toBeLessThan(1e-15);
    const { b } = variants[0].filters.main;
    const stray = strayOf(envelopeOf(b, samplesPerSymbol, 12, random));
    expect(10 ** (figure(variants[0], 'envelopeError') / 20)).toBeCloseTo(stray, 12);
    expect([b[0], b[samplesPerSymbol / 2]]).toEqual([0, 1]);
    expect(b.slice(1)).toEqual(b.slice(1).reverse());
  }
});

test('taps that overlap the next symbol are measured over all symbols', () => {
  const b = Float64Array.of(0.1, 0.7, 1, 0.7, 0.2, -0.1, 0.05);
  const stray = strayOf(envelopeOf(b, 4, 400, seeded(1).random));
  expect(envelopeErrorGauge(4).measure({ main: { kind: 'fir', b } })).toBeCloseTo(decibels(stray), 9);
});

test('alpha 1.5 leaks less than both older pulses at 1.75 / T, as the paper claims', async () => {
  const bandwidth = 1.75 / 32;
  expect(await leakageOf({ bandwidth, alpha: 1.5 })).toBeCloseTo(-41.66, 1);
  expect(await leakageOf({ bandwidth, shape: 'sfsk' })).toBeCloseTo(-36.04, 1);
  expect(await leakageOf({ bandwidth })).toBeCloseTo(-33.8, 1);
});

test.each([0.6, 1, 1.75, 3, 6])('alpha: auto leaks no more beyond %s / T than any alpha of a sweep', async (cycles) => {
  const bandwidth = cycles / 32;
  const result = await design({ ...PULSE, alpha: 'auto', bandwidth });
  const { alpha } = result.metrics;
  expect(await tapsOf({ alpha })).toEqual(result.filters.main.b);
  for (const other of [0.999 * alpha, 1.001 * alpha, ...range(40, (k) => (k + 1) / 8)]) {
    expect(figure(result, 'leakage')).toBeLessThanOrEqual(await leakageOf({ alpha: other, bandwidth }));
  }
});

test('the peak power after interpolation is the most that a long signal reaches', async () => {
  const result = await design({ ...PULSE, samplesPerSymbol: 8, alpha: 2 });
  const sinc = (x) => (Math.abs(x) > 10 ? 0 : x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);
  const { b } = result.filters.main;
  const fine = range(136, (n) => b.reduce((total, tap, k) => total + tap * sinc((n - 50 - 5 * k) / 5), 0));
  const powers = envelopeOf(fine, 40, 2000, seeded(2).random).map((value) => value ** 2);
  const ratio = (powers.reduce((a, c) => Math.max(a, c)) * powers.length) / powers.reduce((a, c) => a + c);
  expect(figure(result, INTERPOLATED)).toBeCloseTo(decibels(ratio) / 2, 2);
});

test('spectrum, leakage and peak power are drawn beside the half-sine and SFSK', () => {
  const [solution] = constantEnvelope.read({ ...PULSE, alpha: 1.5 }, new Reader(undefined, [])).solve(silent);
  const figures = solution.figures().slice(0, 3);
  for (const { series } of figures) expect(series.map(({ name }) => name)).toEqual(['this pulse', 'half-sine', 'SFSK']);
  expect(figures[1].series.map(({ x, y }) => y[x.indexOf(1)].toFixed(1))).toEqual(['-23.4', '-26.0', '-18.9']);
});

test('a peak of 1 takes 14 fraction bits of q15, and envelopeError bounds a variant', async () => {
  const quantize = ['q15', 'q7', { name: 'least', bits: 'auto' }];
  const result = await design({ ...PULSE, alpha: 1.5, envelopeError: '-60 dB', quantize });
  expect(result.variants.map(({ ok }) => ok)).toEqual([true, false, true]);
  expect(result.ok).toBe(false);
  expect(result.variants[0].filters.main.fractionBits).toBe(14);
  expect(result.warnings[0]).toMatch(/q15: a tap of 1 leaves room for 14 fraction bits/);
  expect(strayOf(envelopeOf(result.variants[2].filters.main.b, 64, 8, seeded(4).random))).toBeLessThan(1e-3);
});

test.each([
  [{ samplesPerSymbol: 7 }, /^samplesPerSymbol: 7 is odd/],
  [{ alpha: 0 }, /^alpha/],
  [{ alpha: 'auto' }, /^bandwidth: alpha: auto needs/],
  [{ attenuation: 30 }, /^bandwidth: attenuation needs/],
  [{ bandwidth: 'nyquist' }, /^bandwidth/],
  [{ shape: 'sfsk', alpha: 2 }, /^alpha: sfsk has no/],
  [{ shape: 'sfsk', phasePoints: [[0.2, 0.2]] }, /both give/],
  [{ phasePoints: [[0, 0.1]] }, /jump/],
  [{ phasePoints: [[0.5, 0.5]] }, /must be pi\/4/],
  [{ phasePoints: [[0.6, 0.5]] }, /outside the first half/],
  [{ phasePoints: [[0.25, 20]] }, /radians/],
  [{ phasePoints: range(2, () => [0.2, 0.2]) }, /rising/],
  [{ envelopeError: '60 dB' }, /^envelopeError/],
  [{ shift: 0.1 }, /^shift/],
])('%o is refused', async (change, message) => {
  await expect(design({ ...PULSE, ...change })).rejects.toThrow(message);
});
