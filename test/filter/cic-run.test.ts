import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cicScaling } from '../../src/filter/cic.js';
import { cicAccumulator } from '../../src/filter/run/cic.js';
import { convolve, noise } from '../support/signal-model.js';

function boxcars({ rate, stages, delay }) {
  let taps = [1n];
  const ones = Array(rate * delay).fill(1n);
  for (let stage = 0; stage < stages; stage++) taps = convolve(ones, [...taps, ...ones.slice(1).map(() => 0n)]);
  return taps;
}

test('wrapping integrators and combs give the exact convolution, at any width and in any blocks', () => {
  const range = (min, max) => fc.noBias(fc.integer({ min, max }));
  const cic = fc.record({ rate: range(2, 25), stages: range(1, 6), delay: range(1, 2) });
  fc.assert(
    fc.property(cic, range(2, 32), fc.boolean(), range(1, 50), (filter, bits, isRising, block) => {
      // Noise, and then the most negative word for long enough to reach the largest output.
      const settling = filter.stages * filter.delay * (isRising ? 1 : filter.rate) + 30;
      const words = [
        ...noise(60, bits).map((value) => Math.floor(value * 2 ** (bits - 1))),
        ...Array(settling).fill(-(2 ** (bits - 1))),
      ];
      const sums = cicAccumulator(filter, bits, isRising);
      const run = sums.start();
      const output = [];
      for (let start = 0; start < words.length; start += block) {
        const { high, low } = run(Float64Array.from(words.slice(start, start + block)));
        output.push(...Array.from(high, (part, n) => (BigInt(part) << BigInt(sums.lowBits)) + BigInt(low[n])));
      }
      expect(output).toEqual(
        convolve(boxcars(filter), words.map(BigInt), { [isRising ? 'interpolate' : 'decimate']: filter.rate }),
      );
    }),
    { seed: 7, numRuns: 60 },
  );
});

test('a decimator of rate 25 and 5 stages grows by 24 bits, and is left with a gain of 0.582', () => {
  const { growth, gain, correction } = cicScaling({ rate: 25, stages: 5, delay: 1 }, false);
  expect([growth, gain, (gain * correction) / 2 ** 16]).toEqual([24, expect.closeTo(0.582, 3), expect.closeTo(1, 5)]);
});
