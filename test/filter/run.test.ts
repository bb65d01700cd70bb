import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firRunner } from '../../src/filter/run/fir.js';
import { fixedFirRunner } from '../../src/filter/run/fixed-fir.js';
import { root } from '../support/command.js';
import { convolve, fixedModel, largestDifference, noise } from '../support/signal-model.js';

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.RUNS ?? 400);
const upTo = (min, max) => fc.integer({ min, max });
const anyRates = fc.record({
  interpolate: fc.constantFrom(1, 1, 2, 3, 4, 7),
  decimate: fc.constantFrom(1, 1, 2, 3, 6),
});
const anyConvolution = fc.constantFrom('direct', 'fft');
const anyBlocks = fc.array(fc.oneof(upTo(1, 9), upTo(100, 5000)), { minLength: 1, maxLength: 4 });

function inBlocks(runner, x, lengths) {
  const channel = runner.start();
  const y = [];
  for (let start = 0, turn = 0; start < x.length; turn++) {
    const end = start + lengths[turn % lengths.length];
    for (const value of channel(x.slice(start, end))) y.push(value);
    start = end;
  }
  return y;
}

const scipy = JSON.parse(readFileSync(join(root, 'fixtures/scipy/upfirdn.json'), 'utf8'));

test.each(scipy.cases)('up $interpolate and down $decimate agrees with upfirdn', ({ b, y, ...rates }) => {
  // upfirdn stops at the last output that a tap reaches; any after it are 0.
  const length = Math.ceil((scipy.x.length * rates.interpolate) / rates.decimate);
  const expected = Array.from({ length }, (_, m) => y[m] ?? 0);
  for (const convolution of ['direct', 'fft']) {
    const runner = firRunner(Float64Array.from(b), rates, convolution);
    expect(largestDifference(inBlocks(runner, Float64Array.from(scipy.x), [37]), expected)).toBeLessThan(1e-13);
  }
});

test('doubles follow the definition, in blocks of any length', () => {
  const cases = fc.tuple(upTo(1, 600), upTo(1, 6000), anyRates, anyConvolution, anyBlocks);
  const property = fc.property(cases, ([taps, length, rates, convolution, blocks]) => {
    const [b, x] = [noise(taps, length), noise(length, taps)];
    const y = inBlocks(firRunner(b, rates, convolution), x, [...blocks, 300]);
    expect(largestDifference(y, convolve(b, x, rates))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed, numRuns: numRuns / 4 });
});

/** Noise, words of few bits, which make ties, or the extremes, which fill the accumulator. */
function wordsOf(shape, length, bits, start) {
  const limit = 2 ** (bits - 1);
  return noise(length, start).map((value) => {
    if (shape === 'noise') return Math.floor(value * limit);
    if (shape === 'coarse') return Math.floor((Math.floor(4 * value) * limit) / 4);
    return shape === 'lowest' || value < 0 ? -limit : limit - 1;
  });
}

test('fixed point matches a BigInt model at every width', () => {
  const anyShape = fc.constantFrom('noise', 'noise', 'coarse', 'extremes', 'lowest');
  const anyWidth = fc.oneof(upTo(2, 32), fc.constant(32));
  const cases = fc.record({
    taps: upTo(1, 70),
    length: upTo(1, 200),
    bits: anyWidth,
    extraFractionBits: fc.oneof(upTo(-3, 6), upTo(-60, 90)),
    shapes: fc.tuple(anyShape, anyShape),
    datapath: fc.record({
      inputBits: anyWidth,
      outputBits: fc.oneof(fc.constantFrom(undefined, 'full'), upTo(2, 32), upTo(33, 64)),
      rounding: fc.constantFrom('truncate', 'half-up', 'convergent'),
      overflow: fc.constantFrom('saturate', 'wrap'),
    }),
    rates: anyRates,
    convolution: anyConvolution,
    blocks: anyBlocks,
  });
  const property = fc.property(cases, ({ taps, length, bits, shapes, datapath, rates, convolution, ...rest }) => {
    const integers = Int32Array.from(wordsOf(shapes[0], taps, bits, length));
    const fixed = { integers, bits, fractionBits: bits + rest.extraFractionBits };
    const x = wordsOf(shapes[1], length, datapath.inputBits, taps);
    const runner = fixedFirRunner(fixed, datapath, rates, convolution);
    const { words, overflowed } = fixedModel(fixed, x, datapath, rates);
    expect(inBlocks(runner, x, [...rest.blocks, 50]).join()).toBe(words.join());
    expect(runner.overflows[0]).toMatchObject({ count: overflowed.length, first: overflowed[0] ?? Infinity });
  });
  fc.assert(property, { seed, numRuns: 3 * numRuns });
});

test.each(['lowest', 'extremes'])('a long FFT convolution of %s 32-bit words is exact', (shape) => {
  const fixed = { integers: Int32Array.from(wordsOf(shape, 2001, 32, 1)), bits: 32, fractionBits: 31 };
  const x = wordsOf(shape, 20000, 32, 2);
  const [datapath, rates] = [
    { inputBits: 32, outputBits: 'full' },
    { interpolate: 1, decimate: 97 },
  ];
  const runner = fixedFirRunner(fixed, datapath, rates, 'fft');
  expect(inBlocks(runner, x, [x.length])).toEqual(fixedModel(fixed, x, datapath, rates).words);
});
