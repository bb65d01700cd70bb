import fc from 'fast-check';
import { expect, test } from 'vitest';
import { design, SolverError } from '../../src/index.js';
import { largest, minimaxBounds, peakGain } from '../support/oracle.js';

const settings = { seed: Number(process.env.SEED ?? 1973), numRuns: Number(process.env.RUNS ?? 150) };
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((step) => low + ((high - low) * step) / 1000);

/** Bands that cover the axis but for their transitions, with gain 0 wherever the filter's type forces it. */
function layOut(parts, symmetry, zeroAtNyquist) {
  const total = parts.reduce((sum, { width, gap }, k) => sum + width + (k ? gap : 0), 0);
  let edge = 0;
  return parts.map(({ width, gap, level }, k) => {
    const from = k ? edge + gap / total / 2 : 0;
    edge = k === parts.length - 1 ? 0.5 : from + width / total / 2;
    const isPass = (k + (symmetry === 'odd' ? 0 : 1)) % 2 === 1;
    return {
      from,
      to: isPass && edge === 0.5 && zeroAtNyquist ? (from + 2 * edge) / 3 : edge,
      gain: isPass ? level : 0,
    };
  });
}

const part = fc.record({
  width: between(0.2, 1),
  gap: between(0.05, 0.3),
  level: fc.constantFrom(1, 0.5, -1, 3),
  exponent: between(0, 2),
});
const shape = { parts: fc.array(part, { minLength: 2, maxLength: 5 }), symmetry: fc.constantFrom('even', 'odd') };

test('a random spec of any type is optimal, exact to rounding, or refused for a true reason', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.record({ ...shape, taps: between(3, 220).map(Math.round) }),
      async ({ parts, symmetry, taps }) => {
        const bands = layOut(parts, symmetry, (symmetry === 'odd') === (taps % 2 === 1));
        const spec = { taps, symmetry, bands: bands.map((band, k) => ({ ...band, weight: 10 ** parts[k].exponent })) };
        const rounding =
          1e-13 * largest(spec.bands.map(({ weight }) => weight)) * largest(bands.map(({ gain }) => gain));
        const result = await design(spec).catch((error) => error);
        if (result instanceof Error) {
          // The reason given is a huge gain in a transition band. The shorter filter that it offers must show that.
          expect(result).toBeInstanceOf(SolverError);
          const shorter = await design({ ...spec, taps: Number(/use (\d+) taps/.exec(result.message)[1]) });
          expect(peakGain(shorter.filters.main.b)).toBeGreaterThan(100);
          return;
        }
        const { error, bound } = minimaxBounds(spec, result.filters.main.b);
        // The oracle's own sums round at this level.
        const noise = 1e-14 * largest(spec.bands.map(({ weight }) => weight)) * peakGain(result.filters.main.b);
        if (result.warnings.some((warning) => warning.includes('over-specified')))
          expect(error).toBeLessThan(10 * rounding + noise);
        else expect(error - bound).toBeLessThan(1e-4 * error + rounding + noise);
        seen.add(`${symmetry} ${taps % 2}`);
      },
    ),
    settings,
  );
  expect(seen.size).toBe(4);
});

test('taps: auto meets random requirements, and the two lengths below it cannot', async () => {
  await fc.assert(
    fc.asyncProperty(fc.record(shape), async ({ parts, symmetry }) => {
      const bands = layOut(parts.slice(0, 3), symmetry, false).map((band, k) => ({
        ...band,
        ...(band.gain ? { ripple: 10 ** -parts[k].exponent } : { attenuation: 30 + 25 * parts[k].exponent }),
      }));
      const spec = { symmetry, bands };
      const result = await design(spec);
      const { b } = result.filters.main;
      expect(result.ok).toBe(true);
      expect(minimaxBounds(spec, b).error).toBeLessThanOrEqual(1);
      const isZeroAtNyquist = (taps) => (symmetry === 'odd') === (taps % 2 === 1);
      for (const taps of [b.length - 1, b.length - 2].filter((taps) => !(bands.at(-1).gain && isZeroAtNyquist(taps)))) {
        expect(minimaxBounds(spec, (await design({ ...spec, taps })).filters.main.b).bound).toBeGreaterThan(1);
      }
    }),
    { ...settings, numRuns: settings.numRuns / 3 },
  );
});
