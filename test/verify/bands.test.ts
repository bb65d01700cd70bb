import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bandRequirements } from '../../src/verify/bands.js';
import { verify } from '../../src/verify/requirement.js';
import { formatMiss } from '../../src/verify/wording.js';
import { peakGain } from '../support/oracle.js';

const check = (taps, band, symmetry = 'even') =>
  verify(bandRequirements([band], symmetry), { main: { kind: 'fir', b: Float64Array.from(taps) } })[0];

// The amplitude of these taps is cos^2(pi f).
const HANN = [0.25, 0.5, 0.25];

test('measures each requirement as the closed form gives it', () => {
  expect(check(HANN, { from: 1 / 3, to: 0.5, gain: 0, attenuation: 12 }).measured).toBeCloseTo(20 * Math.log10(4), 10);
  expect(check(HANN, { from: 0, to: 1 / 6, gain: 1, deviation: 1 }).measured).toBeCloseTo(0.25, 12);
  expect(check(HANN, { from: 0, to: 1 / 6, gain: 1, ripple: 1 }).measured).toBeCloseTo(
    20 * Math.log10(1.25 / 0.75),
    10,
  );
});

test('a flat band at the wrong level, or of the wrong sign, misses its ripple', () => {
  expect(check([0.9], { from: 0, to: 0.5, gain: 1, ripple: 1 }).ok).toBe(false);
  expect(check([-1], { from: 0, to: 0.5, gain: 1, ripple: 1 }).ok).toBe(false);
});

test('a near miss is a miss, and reads as one', () => {
  const miss = check([0.0010000001], { from: 0, to: 0.5, gain: 0, attenuation: 60 });
  expect(formatMiss(miss)).toBe('band 1 attenuation is 59.999999 dB, and must be at least 60 dB');
});

test('taps that are not numbers pass nothing', () => {
  for (const limit of [{ attenuation: 1 }, { deviation: 9 }]) {
    expect(check([Number.NaN], { from: 0, to: 0.5, gain: 0, ...limit }).ok).toBe(false);
  }
});

test('finds the true peak of any taps in any band', () => {
  const tap = fc.integer({ min: -1000, max: 1000 }).map((step) => (step + 0.5) / 1000);
  const edge = fc.integer({ min: 0, max: 500 }).map((step) => step / 1000);
  fc.assert(
    fc.property(fc.array(tap, { minLength: 1, maxLength: 80, size: 'max' }), edge, edge, (taps, one, other) => {
      const [from, to] = [Math.min(one, other), Math.max(one, other)];
      const { measured } = check(taps, { from, to, gain: 0, attenuation: 1 });
      expect(10 ** (-measured / 20)).toBeCloseTo(peakGain(taps, from, to), 6);
    }),
    { seed: 2 },
  );
});
