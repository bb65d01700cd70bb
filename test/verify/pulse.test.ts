import { expect, test } from 'vitest';
import { afterMatchedFilter, matchedLink, symbolSampler, wholeLink } from '../../src/filter/link.js';
import { eyeDiagram } from '../../src/methods/pulses/figures.js';
import { errorProbability, pulseGauges } from '../../src/verify/pulse.js';
import { measure } from '../../src/verify/requirement.js';

const filtersOf = (b) => ({ main: { kind: 'fir', b: Float64Array.from(b) } });
const figuresOf = (link, b) =>
  Object.fromEntries(
    measure(pulseGauges(link, { from: 0.25 }), filtersOf(b)).map(({ name, measured }) => [name, measured]),
  );

/** The normal distribution's tail, by the midpoint rule. */
function tail(from) {
  let sum = 0;
  for (let x = from + 5e-4; x < 40; x += 1e-3) sum += Math.exp((-x * x) / 2);
  return (sum * 1e-3) / Math.sqrt(2 * Math.PI);
}

test.each([1, -7])('the figures of the pulse 1, 2, 1, times %d', (scale) => {
  const figures = figuresOf(matchedLink(2), [scale, 2 * scale, scale]);
  expect(figures.peakIsi).toBeCloseTo(20 * Math.log10(2 / 6), 10);
  expect(figures.rmsIsi).toBeCloseTo(20 * Math.log10(Math.SQRT2 / 6), 10);
  expect(figures.attenuation).toBeCloseTo(20 * Math.log10(2), 8);
  expect(figures['peak-to-average power']).toBeCloseTo(10 * Math.log10(8 / 6), 10);
});

test('taps that are all zero measure as the worst, never as NaN', () => {
  const figures = figuresOf(matchedLink(2), [0, 0, 0]);
  expect(figures).toMatchObject({ peakIsi: 400, attenuation: -400 });
  expect(Object.values(figures).every(Number.isFinite)).toBe(true);
});

test.each([0.1, 0.9, 4])('the error probability is the mean over all sequences, with interference of %d', (size) => {
  const levels = [1, -1].flatMap((before) => [1, -1].map((after) => 1 + before * size + after * 0.2));
  const expected = levels.reduce((sum, level) => sum + tail(level * 10 ** 0.75), 0) / 4;
  expect(errorProbability({ values: Float64Array.of(size, 1, 0.2), own: 1 }) / expected).toBeCloseTo(1, 5);
});

test('a response of even length is read between its samples', () => {
  const bell = (time) => Math.exp(-(time ** 2) / 32);
  const { values, own } = symbolSampler(
    Float64Array.from({ length: 64 }, (_, k) => bell(k - 31.5)),
    4,
  )(0.1);
  for (const symbol of [-1, 0, 2]) expect(values[own + symbol]).toBeCloseTo(bell(4 * symbol + 0.4), 10);
});

test('a long pulse is correlated by transform, to rounding', () => {
  const b = Float64Array.from({ length: 2048 }, (_, k) => Math.sin(k * k));
  for (const lag of [0, 1, 900, 2047]) {
    const expected = b.reduce((sum, tap, k) => sum + tap * (b[k + lag] ?? 0), 0);
    expect(afterMatchedFilter(b)[2047 + lag]).toBeCloseTo(expected, 10);
  }
});

test('every trace of the eye stays outside its worst case', () => {
  const [traces, worst] = eyeDiagram(wholeLink(2), filtersOf([0.1, 0.5, 1, 0.5, 0.1])).series;
  expect(worst.y[worst.x.indexOf(0)]).toBeCloseTo(0.8, 12);
  expect(Math.min(...traces.y.filter((_, k) => traces.x[k] === 0).map(Math.abs))).toBeCloseTo(0.8, 12);
});
