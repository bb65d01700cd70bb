import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leastLength } from '../../src/methods/least-length.js';

test('finds what trying every length finds, in few trials, however poor the estimate', () => {
  const size = fc.integer({ min: 1, max: 3000 });
  const cases = fc.record({
    odd: size,
    even: size,
    estimate: size,
    max: size,
    multipleOf: fc.constantFrom(1, 3, 5),
    stair: fc.integer({ min: 1, max: 200 }),
    decay: fc.constantFrom(1e-4, 0.01, 1),
  });
  fc.assert(
    fc.property(cases, ({ odd, even, estimate, max, multipleOf, stair, decay }) => {
      const lacking = (taps) => (taps % 2 ? odd : even) - taps;
      const tried = new Set();
      const trial = (taps) => {
        tried.add(taps);
        return { verdict: lacking(taps) > 0 ? 'fail' : 'pass', error: 1.01 ** Math.ceil(lacking(taps) / stair) };
      };
      const lengths = { max, multipleOf, parities: ['odd', 'even'] };
      const allowed = Array.from({ length: Math.floor(max / multipleOf) }, (_, k) => (k + 1) * multipleOf);
      expect(leastLength({ lengths, shortest: 1, estimate, decay, trial }).taps).toBe(
        allowed.find((taps) => lacking(taps) <= 0),
      );
      expect(allowed).toEqual(expect.arrayContaining([...tried]));
      expect(tried.size).toBeLessThan(8 * Math.log2(3000));
    }),
    { seed: 1, numRuns: 400 },
  );
});
