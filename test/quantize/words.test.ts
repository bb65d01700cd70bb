import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitGrowth } from '../../src/filter/datapath.js';
import { Alphabet, adderCount, mostFractionBits, termCount } from '../../src/quantize/words.js';

function sumsOfPowers(terms, top) {
  let sums = new Set([0]);
  for (let term = 0; term < terms; term++) {
    sums = new Set(
      [...sums].flatMap((sum) => [sum, ...Array.from({ length: 10 }, (_, k) => [sum + 2 ** k, sum - 2 ** k]).flat()]),
    );
  }
  return [...sums].filter((sum) => Math.abs(sum) <= top).sort((one, other) => one - other);
}

test.each([1, 2, 3])('an alphabet of %i terms is the sums of so many signed powers of two', (terms) => {
  const alphabet = new Alphabet(9, terms);
  const values = sumsOfPowers(terms, 255);
  expect(values.map((value) => alphabet.beside(value, 1))).toEqual([...values.slice(1), values.at(-1)]);
  expect(values.map((value) => alphabet.beside(value, -1))).toEqual([values[0], ...values.slice(0, -1)]);
  for (let real = -300; real <= 300; real += 0.25) {
    const byDistance = values.toSorted(
      (one, other) => Math.abs(one - real) - Math.abs(other - real) || Math.abs(other) - Math.abs(one),
    );
    expect(alphabet.nearest(real)).toBe(byDistance[0]);
  }
});

test('the count of terms is the number of ones in n XOR 3n, up to 32 bits', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 31 - 1 }), (n) => {
      expect(termCount(-n)).toBe((BigInt(n) ^ (3n * BigInt(n))).toString(2).replaceAll('0', '').length);
    }),
    { seed: 3 },
  );
});

test('ties round away from zero, and the most negative word is never used', () => {
  expect([1.5, -1.5, -0.2, -128].map((value) => new Alphabet(8).nearest(value))).toEqual([2, -2, 0, -127]);
});

test('a tap that rounds up to full scale costs a fraction bit', () => {
  expect([0.99, 0.999, 1, 0.01, 300].map((tap) => mostFractionBits(tap, 8))).toEqual([7, 6, 6, 13, -2]);
});

test('taps that differ by a shift or a sign share their adders', () => {
  // 7 = 8 - 1 takes one, 11 = 8 + 4 - 1 takes two, and five products take four.
  expect(adderCount(Int32Array.of(7, -14, 0, 11, 4, 7))).toBe(7);
});

test('bit growth is the least that holds the worst input', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 1, maxLength: 4 }), (taps) => {
      const [least, most] = [-(2 ** 15), 2 ** 15 - 1];
      const highest = taps.reduce((sum, tap) => sum + tap * (tap < 0 ? least : most), 0);
      const lowest = taps.reduce((sum, tap) => sum + tap * (tap < 0 ? most : least), 0);
      const needed = [0, 1, 2, 3, 4, 5, 6].find(
        (growth) => highest < 2 ** (15 + growth) && lowest >= -(2 ** (15 + growth)),
      );
      expect(bitGrowth(Int32Array.from(taps), 1)).toBe(needed);
    }),
    { seed: 4, numRuns: 300 },
  );
});
