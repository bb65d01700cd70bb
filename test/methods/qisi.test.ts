import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { silent } from '../../src/core/progress.js';
import { matchedLink } from '../../src/filter/link.js';
import { design } from '../../src/index.js';
import { qisi } from '../../src/methods/pulses/qisi.js';
import { Reader } from '../../src/spec/reader.js';
import { errorProbabilityGauge } from '../../src/verify/pulse.js';
import { magnitude } from '../support/oracle.js';
import { decibels, figure, interference, lag, seeded } from '../support/pulse.js';

const PAPER = { method: 'qisi', samplesPerSymbol: 4, rolloff: 0.35, zeroCrossings: 11, span: 256 };

const range = (count, value) => Array.from({ length: count }, (_, k) => value(k));
const sum = (values) => values.reduce((total, value) => total + value, 0);

const errorAt = ({ filters }, offset) =>
  errorProbabilityGauge(matchedLink(4), offset).measure({
    main: { kind: 'fir', b: Float64Array.from(filters.main.b) },
  });

/**
 * The optimum with no basis. Its spectrum is that of its own middle symbol, over a cosine series whose coefficients
 * are the multipliers. Newton's method finds those, between power iterations, on a midpoint rule.
 */
function optimumOnGrid({ rolloff, zeroCrossings }) {
  const [band, count, instants] = [(1 + rolloff) / 2, 2000, 100];
  const wave = (time) => range(count, (k) => Math.cos((2 * Math.PI * time * band * (k + 0.5)) / count));
  const integral = (one, other) => (2 * band * one.reduce((total, value, k) => total + value * other[k], 0)) / count;
  const mix = (waves, amounts) => range(count, (k) => waves.reduce((total, one, j) => total + one[k] * amounts[j], 0));
  const lags = range(zeroCrossings + 1, wave);
  const inside = range(instants, (k) => wave((k + 0.5) / instants / 2));
  let multipliers = lags.map((_, k) => (k ? 0 : 0.8));
  let spectrum = range(count, () => 1);
  for (let round = 0; round < 30; round++) {
    const middle = mix(
      inside,
      inside.map((one) => integral(one, spectrum) / instants),
    );
    const price = mix(lags, multipliers);
    const power = middle.map((value, k) => (value / price[k]) ** 2);
    const slopes = lags.map((one) => one.map((value, k) => (2 * value * power[k]) / price[k]));
    const step = solve(
      new Matrix(slopes.map((slope) => lags.map((one) => integral(one, slope)))),
      Matrix.columnVector(lags.map((one, k) => integral(one, power) - (k ? 0 : 1))),
    );
    multipliers = multipliers.map((value, k) => value + step.get(k, 0));
    const next = mix(lags, multipliers);
    spectrum = middle.map((value, k) => value / next[k]);
  }
  return { concentration: multipliers[0], at: (time) => integral(wave(time), spectrum) };
}

test.each([
  [0.25, 6.7985e-8, 9.9934e-7, 1.912e-4],
  [0.35, 4.0431e-8, 3.9518e-7, 5.6022e-5],
  [0.5, 2.5105e-8, 1.4241e-7, 1.29e-5],
  [0.75, 1.4655e-8, 4.5241e-8, 2.7108e-6],
  [1, 1.2667e-8, 3.256e-8, 1.4673e-6],
])('roll-off %s has the error probabilities of table I, or lower', async (rolloff, ...published) => {
  const result = await design({ ...PAPER, rolloff });
  for (const [k, offset] of [0.05, 0.1, 0.2].entries()) {
    expect(errorAt(result, offset) / published[k]).toBeLessThan(1.02);
    expect(errorAt(result, offset) / published[k]).toBeGreaterThan(0.85);
  }
});

test('16 crossings beat table II, and a small basis says that it is only a local optimum', async () => {
  const spec = { ...PAPER, zeroCrossings: 16 };
  const [full, small] = [await design(spec), await design({ ...spec, basisSize: 22 })];
  expect(errorAt(full, 0.2)).toBeLessThan(0.62 * 9.3709e-5);
  expect(full.warnings).toEqual([]);
  expect(small.warnings).toEqual([expect.stringContaining('only proved local')]);
  expect(small.metrics.idealConcentration).toBeLessThan(full.metrics.idealConcentration - 1e-3);
});

test('random pulses are the optimum that another algorithm finds with no basis', async () => {
  const { pick, random } = seeded(11);
  for (let run = 0; run < 6; run++) {
    const spec = { ...PAPER, rolloff: random(), zeroCrossings: pick(1, 2, 5, 9), samplesPerSymbol: pick(2, 3, 4) };
    const taps = pick(240, 241);
    const { filters, metrics } = await design({ ...spec, span: undefined, taps });
    const other = optimumOnGrid(spec);
    expect(metrics.idealConcentration).toBeCloseTo(other.concentration, 4);
    expect(metrics.dualityGap).toBeLessThan(1e-10);
    const wanted = range(taps, (k) => other.at((k - (taps - 1) / 2) / spec.samplesPerSymbol));
    const size = Math.hypot(...wanted);
    for (const [k, tap] of filters.main.b.entries()) expect(tap).toBeCloseTo(wanted[k] / size, 3);
  }
}, 30_000);

test('the figures are those of the taps', async () => {
  const result = await design({ ...PAPER, span: 64 });
  const { b } = result.filters.main;
  const largest = (first, count) => decibels(Math.max(...range(count, (k) => Math.abs(lag(b, 4 * (first + k))))));
  expect(lag(b, 0)).toBeCloseTo(1, 12);
  expect(figure(result, 'interference at the kept crossings')).toBeCloseTo(largest(1, 11), 6);
  expect(figure(result, 'interference beyond them')).toBeCloseTo(largest(12, 60), 6);
  const width = (0.5 - 1.35 / 8) / 8000;
  const beyond = 2 * width * sum(range(8000, (k) => magnitude(b, 0.5 - (k + 0.5) * width) ** 2));
  expect(figure(result, 'leakage')).toBeCloseTo(decibels(beyond) / 2, 2);
  // The cut takes energy from the tails alone.
  const kept = 1 - 2 * 10 ** (figure(result, 'leakage') / 10);
  expect(figure(result, 'concentration') * kept).toBeCloseTo(result.metrics.idealConcentration, 3);
});

test('the error probability is drawn beside a root-raised cosine, which has seven times as much', () => {
  const [solution] = qisi.read(PAPER, new Reader(undefined, [])).solve(silent);
  const [ours, root] = solution.figures()[1].series;
  const at = ours.x.indexOf(0.2);
  expect(10 ** (root.y[at] - ours.y[at])).toBeCloseTo(7, 0);
});

test('tx and rx are main, scaled and quantized too, and a variant keeps the requirements', async () => {
  const limits = { peakIsi: '-19 dB', attenuation: 11 };
  const result = await design({
    ...PAPER,
    span: 32,
    ...limits,
    outputGain: 0.5,
    quantize: ['q15', { name: 'fpga', bits: 12 }],
  });
  expect(result.ok).toBe(true);
  for (const { filters } of [result, ...result.variants]) {
    expect([filters.tx.b, filters.rx.b, filters.main.b.toReversed()]).toEqual(range(3, () => filters.main.b));
    expect(decibels(interference(filters.main.b, 4))).toBeLessThan(-19);
  }
});

test('a miss says what would help, and a short span warns', async () => {
  const result = await design({ ...PAPER, span: 22, attenuation: 40 });
  expect(result).toMatchObject({ ok: false, advice: expect.stringContaining("the step at the band's edge") });
  expect(result.warnings).toEqual([expect.stringContaining('raise span')]);
});

test('a search that does not converge returns no pulse', async () => {
  const spec = { ...PAPER, rolloff: 0.3, zeroCrossings: 64, basisSize: 65 };
  await expect(design(spec)).rejects.toMatchObject({
    name: 'SolverError',
    message: expect.stringContaining('raise basisSize'),
  });
});

test.each([
  [{ rolloff: 0 }, /^rolloff/],
  [{ rolloff: 1.1 }, /^rolloff/],
  [{ zeroCrossings: 0 }, /^zeroCrossings/],
  [{ zeroCrossings: 65 }, /^zeroCrossings/],
  [{ span: 21 }, /^span.*22 or more/],
  [{ span: undefined, taps: 88 }, /^taps.*89 or more/],
  [{ samplesPerSymbol: 1 }, /^samplesPerSymbol/],
  [{ basisSize: 11 }, /^basisSize/],
])('%o is refused', async (change, message) => {
  await expect(design({ ...PAPER, ...change })).rejects.toThrow(message);
});
