import { describe, expect, test } from 'vitest';
import { byInteriorPoint } from '../../src/approximation/nyquist/interior-point.js';
import { bySimplex } from '../../src/approximation/nyquist/simplex.js';
import { design, InfeasibleError, SolverError } from '../../src/index.js';
import { Random } from '../../src/numeric/random.js';
import { workspace } from '../support/command.js';
import { amplitude, largest, magnitude, peakGain } from '../support/oracle.js';

const nyquist = (samplesPerSymbol, rolloff, taps, more = {}) => ({
  method: 'nyquist',
  samplesPerSymbol,
  rolloff,
  taps,
  ...more,
});
const pair = (...given) => ({ ...nyquist(...given), method: 'factorable-nyquist' });
const edgeOf = ({ samplesPerSymbol, rolloff }) => (1 + rolloff) / (2 * samplesPerSymbol);
const attenuation = (spec, b) => -20 * Math.log10(peakGain(b, edgeOf(spec)));
const reached = async (spec) => attenuation(spec, (await design(spec)).filters.main.b);
const measured = ({ measurements }, name) => measurements.find((one) => one.name === name).measured;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const crossings = (b, n) => b.filter((_, k) => k !== b.length >> 1 && (k - (b.length >> 1)) % n === 0);
const cascade = ({ tx, rx }) =>
  Array.from({ length: tx.b.length + rx.b.length - 1 }, (_, at) =>
    sum(tx.b.map((tap, k) => tap * (rx.b[at - k] ?? 0))),
  );

describe('nyquist', () => {
  test.each([
    [0.35, 15],
    [0.05, 107],
  ])("Mingazin's half-band stage at roll-off %d has 51 dB", async (rolloff, taps) => {
    expect(await reached(nyquist(2, rolloff, taps))).toBeCloseTo(51, 0);
  });

  test('three taps have a closed form', async () => {
    const { b } = (await design(nyquist(2, 0.5, 3))).filters.main;
    expect(b[0]).toBeCloseTo(0.5 / (1 + Math.SQRT1_2), 9);
  });

  test('the Remez trick and the iteration find one filter', async () => {
    const spec = nyquist(2, 0.15, 51, { stopbandWeight: [1, 6] });
    const [one, other] = await Promise.all([spec, { ...spec, algorithm: 'two-factor' }].map(design));
    expect(largest(one.filters.main.b.map((tap, k) => tap - other.filters.main.b[k]))).toBeLessThan(1e-7);
  });

  test.each([false, true])('both solvers of the linear program agree, factorable: %s', (isFactorable) => {
    const stopband = [{ from: 0.075, to: 0.5, gain: 0, weight: 1 }];
    const problem = { samplesPerSymbol: 8, stopband, nulls: [0.3], isFactorable, progress() {} };
    const [one, other] = [bySimplex, byInteriorPoint].map((solve) => peakGain(solve(problem, 33), 0.075));
    expect(one / other).toBeCloseTo(1, 4);
  });

  test('the default answers where the iteration does not settle', async () => {
    expect(await reached(nyquist(8, 0.2, 67))).toBeGreaterThan(38.5);
    await expect(design(nyquist(8, 0.2, 67, { algorithm: 'two-factor' }))).rejects.toThrow(SolverError);
  });

  test('auto is the shortest, and a miss names it', async () => {
    const spec = nyquist(4, 0.3, 'auto', { attenuation: 60 });
    const { length } = (await design(spec)).filters.main.b;
    expect(await reached(nyquist(4, 0.3, length - 2))).toBeLessThan(60);
    expect(await design({ ...spec, taps: 21 })).toMatchObject({
      ok: false,
      advice: expect.stringContaining(`needs ${length} taps`),
    });
  });

  test('a long half-band filter, and one that rounding cuts short', async () => {
    const long = await design(nyquist(2, 0.004, 3003));
    expect(largest(crossings(long.filters.main.b, 2))).toBe(0);
    expect(measured(long, 'attenuation')).toBeGreaterThan(95);
    const deep = await design(nyquist(3, 0.6, 301));
    expect(deep.warnings[0]).toContain('over-specified');
    expect(measured(deep, 'attenuation')).toBeGreaterThan(220);
  });

  test.each([3, 4])('integers keep the crossings, and equal phases for N = %d', async (n) => {
    const result = await design(nyquist(n, 0.4, 37, { exactAt: [0], quantize: [{ name: 'small', bits: 9 }] }));
    const { integers } = result.variants[0].filters.main;
    expect(largest(crossings(integers, n))).toBe(0);
    for (let phase = 0; phase < n; phase++) expect(sum(integers.filter((_, k) => k % n === phase))).toBe(integers[18]);
  });

  test('check refuses a lowpass filter without the crossings, and one that is merely small', async () => {
    const spec = nyquist(2, 0.4, 'auto', { attenuation: 50 });
    const { b } = (await design(spec)).filters.main;
    const poor = (await design(nyquist(2, 0.4, 7))).filters.main.b;
    const { tapsmith } = workspace({
      'spec.json': JSON.stringify(spec),
      'good.txt': b.join('\n'),
      'filled.txt': b.map((tap) => tap || 1e-6).join('\n'),
      'small.txt': poor.map((tap) => tap / 1024).join('\n'),
    });
    expect(['good', 'filled', 'small'].map((name) => tapsmith(`check spec.json ${name}.txt`).status)).toEqual([
      0, 1, 1,
    ]);
  });

  test.each([
    ['rolloff', nyquist(4, 0, 29)],
    ['rolloff', nyquist(2, 1, 29)],
    ['taps', nyquist(4, 0.5, 30)],
    ['taps', nyquist(4, 0.5, 'auto')],
    ['taps', nyquist(4, 0.5, 1027)],
    ['span', nyquist(3, 0.5, undefined, { span: 5 })],
    ['span', nyquist(4, 0.5, 'auto', { span: 6 })],
    ['exactAt', nyquist(4, 0.5, 29, { exactAt: [0.11] })],
    ['nulls', nyquist(4, 0.5, 29, { nulls: [0.1] })],
    ['taps', nyquist(8, 0.5, 7, { exactAt: [0] })],
    ['stopbandWeight', nyquist(4, 0.5, 29, { stopbandWeight: [1, 0] })],
    ['exactWeight', nyquist(4, 0.5, 29, { exactAt: [0], exactWeight: 9, algorithm: 'two-factor' })],
    ['exactWeight', pair(4, 0.5, 29, { exactAt: [0], exactWeight: 9, split: 'linear-phase' })],
  ])('refuses a wrong %s', async (key, spec) => {
    await expect(design(spec)).rejects.toThrow(new RegExp(`^${key}`));
  });

  test('a null that no tap can reach is not passed off as met', async () => {
    await expect(design(nyquist(4, 1, 3, { nulls: [0.25] }))).rejects.toThrow(InfeasibleError);
  });
});

describe('factorable-nyquist', () => {
  test.each(['auto', 'squared', 'nonnegative', 'linear-programming'])('example 1 by %s', async (algorithm) => {
    const spec = pair(6, 0.52, 59, { algorithm });
    const result = await design(spec);
    expect(attenuation(spec, cascade(result.filters))).toBeCloseTo(82.5, 1);
    expect(measured(result, 'tx delay variation')).toBeCloseTo(0.155, 2);
    expect(measured(result, 'passband ripple') / 2).toBeLessThan(0.003);
  });

  test("Kabal and Dubois's error at DC, and the 2.1 dB that it costs to remove", async () => {
    expect(amplitude((await design(pair(4, 0.5, 29))).filters.main.b, 0)).toBeCloseTo(1, 2);
    expect(measured(await design(pair(4, 0.5, 29)), 'phase error at DC')).toBeCloseTo(0.0016, 4);
    expect((await reached(pair(4, 0.5, 29))) - (await reached(pair(4, 0.5, 29, { exactAt: [0] })))).toBeCloseTo(2.1, 1);
  });

  test('the default beats the iteration just past a zero crossing, with either split', async () => {
    const iterated = await reached(pair(8, 0.5, 35, { algorithm: 'squared' }));
    for (const split of ['minimum-phase', 'linear-phase'])
      expect((await reached(pair(8, 0.5, 35, { split }))) - iterated).toBeGreaterThan(3.4);
  });

  test('a deep program with a forced null is feasible, as is one with nulls that nearly coincide', async () => {
    const stopband = [{ from: 0.25, to: 0.5, gain: 0, weight: 1 }];
    const problem = { samplesPerSymbol: 4, stopband, nulls: [0.25, 0.5], isFactorable: true, progress() {} };
    expect(peakGain(byInteriorPoint(problem, 23), 0.25)).toBeLessThan(1e-7);
    expect(
      await reached(pair(4, 0.99, 39, { exactAt: [0, 0.00024], algorithm: 'linear-programming' })),
    ).toBeGreaterThan(110);
  });

  test('a partial response has its own samples, which are no interference', async () => {
    const result = await design(pair(4, 0.5, 31, { partialResponse: 'class-5', peakIsi: '-200 dB' }));
    expect(result.ok).toBe(true);
    for (const [k, wanted] of [-0.25, 0, 0.5, 0, -0.25].entries())
      expect(4 * cascade(result.filters)[15 + 4 * k]).toBeCloseTo(wanted, 12);
  });

  test("the search spends the stopband's margin to meet peakIsi", async () => {
    const spec = pair(4, 0.35, 53, { attenuation: 70, peakIsi: '-60 dB' });
    const quantize = ['optimize', 'round'].map((strategy) => ({ name: strategy, bits: 11, strategy }));
    const [searched, rounded] = (await design({ ...spec, quantize })).variants;
    expect([searched.ok, rounded.ok]).toEqual([true, false]);
    const whole = cascade(searched.filters);
    expect(sum(crossings(whole, 4).map(Math.abs)) / whole[26]).toBeLessThan(1e-3);
    expect(searched.filters.rx.integers).toEqual(searched.filters.tx.integers.toReversed());
  });

  test('random pairs multiply to a Nyquist filter that keeps its nulls', async () => {
    const random = new Random(7);
    const below = (count) => Math.abs(random.integer()) % count;
    const specs = Array.from({ length: 40 }, () => {
      const n = 2 + below(7);
      const more = { split: below(2) ? 'linear-phase' : 'minimum-phase', exactAt: below(2) ? [0] : [] };
      return pair(n, 0.1 + below(80) / 100, 4 * n + 1 + 2 * below(25), more);
    });
    for (const spec of [pair(8, 0.5, 3, { exactAt: [] }), ...specs]) {
      const { filters } = await design(spec);
      const { b } = filters.main;
      const n = spec.samplesPerSymbol;
      const label = JSON.stringify(spec);
      expect([b.length, b[b.length >> 1], largest(crossings(b, n))], label).toEqual([spec.taps, 1 / n, 0]);
      expect(largest(cascade(filters).map((tap, k) => tap - b[k])), label).toBeLessThan(1e-11);
      expect(filters.tx.b, label).toEqual(filters[spec.split === 'linear-phase' ? 'tx' : 'rx'].b.toReversed());
      if (spec.exactAt.length) expect(magnitude(b, 1 / n), label).toBeLessThan(1e-12);
    }
  });
});
