import { expect, test } from 'vitest';
import { minimaxFit } from '../../src/approximation/convex/minimax-fit.js';
import { LinearPhase } from '../../src/filter/linear-phase.js';
import { spectralFactor } from '../../src/filter/spectral-factor.js';
import { design } from '../../src/index.js';
import { correlate } from '../../src/numeric/convolution.js';
import { solutionsOf } from '../../src/numeric/least-squares.js';
import { extrema, largest, magnitude } from '../support/oracle.js';

function fitTo(taps, bands, within) {
  const phase = new LinearPhase(taps, 'even');
  const rowOf =
    ({ gain }) =>
    (frequency, row) => {
      phase.basisAt(frequency, row);
      return gain;
    };
  const size = phase.freeCount;
  return minimaxFit({
    size,
    taps,
    within,
    bands: bands.map((band) => ({ ...band, rowAt: rowOf(band) })),
    progress: () => {},
  });
}

test.each([
  [31, 0.15],
  [120, 0.19],
  [201, 0.12],
])('agrees with the Remez exchange at %i taps', async (taps, stop) => {
  const bands = [
    { from: 0, to: 0.1, gain: 1 },
    { from: stop, to: 0.5, gain: 0 },
  ];
  const { level, lowerBound } = fitTo(taps, bands);
  const { weightedError } = (await design({ taps, bands })).metrics;
  expect([level / weightedError, lowerBound / weightedError]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
});

test('a non-negative stopband under an exact gain at DC is a squared Dolph-Chebyshev window, and factors into one', () => {
  const atDc = solutionsOf([{ row: new Float64Array(31).fill(2).fill(1, 30), value: 1 }], 31);
  const { x, level, lowerBound } = fitTo(61, [{ from: 0.08, to: 0.5, gain: 0, below: 0 }], atDc);
  const sidelobe = 1 / Math.cosh(30 * Math.acosh(1 / Math.cos(0.08 * Math.PI)));
  expect(level / sidelobe ** 2).toBeCloseTo(1, 4);

  const autocorrelation = x.toReversed();
  autocorrelation[0] += 2 * (level - lowerBound);
  const taps = spectralFactor(autocorrelation);
  expect(largest(correlate(taps).map((lag, k) => lag - autocorrelation[k]))).toBeLessThan(1e-16);
  expect(largest(extrema((frequency) => magnitude(taps, frequency), 0.08, 0.5, 31)) / sidelobe).toBeCloseTo(1, 4);
});

test('limits that contradict each other give no fit', () => {
  const side = { from: 0.1, to: 0.2 };
  const bands = [
    { from: 0, to: 0.5, gain: 0 },
    { ...side, gain: 1, below: 0, above: Infinity },
    { ...side, gain: 0.5, below: -Infinity, above: 0 },
  ];
  expect(fitTo(11, bands)).toBeUndefined();
});

test('the spectral factor moves zeros inside the unit circle, and keeps those on it', () => {
  // (1 - 2 / z)(1 + 1 / z) has the magnitude of (2 - 1 / z)(1 + 1 / z).
  expect([...spectralFactor(correlate(Float64Array.of(1, -1, -2)))]).toEqual(
    [2, 1, -1].map((tap) => expect.closeTo(tap, 6)),
  );
  expect(() => spectralFactor(Float64Array.of(1, 0.6))).toThrow('no factor');
});
