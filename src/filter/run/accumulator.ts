import { dot } from '../../numeric/vectors.js';
import { bitGrowth, worstCaseGain } from '../datapath.js';
import type { RateChange } from '../types.js';
import { type Convolution, firRunner } from './fir.js';
import { transformSize } from './overlap-save.js';
import { depthOf } from './polyphase.js';
import { scratch } from './runner.js';

/** Exact integers, each high 2^lowBits + low with 0 <= low < 2^lowBits. */
export interface Sums {
  readonly high: Float64Array;
  readonly low: Float64Array;
}

export interface Accumulator {
  /** No input overflows this width. */
  readonly bits: number;
  readonly lowBits: number;
  readonly stride: number;
  start(): (words: Float64Array) => Sums;
}

interface Split {
  readonly parts: readonly { readonly place: number; readonly taps: Float64Array }[];
  readonly digitBits: number;
}

/** Leaves a double room for carries, and for one bit below the last. */
export const HIGH_BITS = 51;
/**
 * An FFT convolution errs by less than the product of the two norms times 2^-43, for any size that fits in memory:
 * 3 log2(size) stages, each with the errors of a sum, a product and a twiddle factor, 12 2^-53 in all.
 */
const LARGEST_NORMS = 2 ** 42;

/** A digit of a word's magnitude, with the word's sign, so that no partial sum outgrows the whole. */
function digitOf(word: number, place: number, base: number): number {
  const rest = Math.trunc(word / place);
  return rest - Math.trunc(rest / base) * base;
}

/** The widest input digits that these taps convolve with to an exact integer. */
function exactBits(taps: Float64Array, rates: RateChange, convolution: Convolution): number {
  const largest =
    convolution === 'direct'
      ? 2 ** 51 / worstCaseGain(taps, rates.interpolate)
      : LARGEST_NORMS / Math.sqrt(2 * transformSize(depthOf(taps, rates)) * dot(taps, taps));
  return Math.min(32, Math.floor(Math.log2(largest)));
}

/** Cuts taps and inputs into digits, so that there are fewest pairs to convolve and doubles are exact for each. */
function split(integers: Int32Array, inputBits: number, rates: RateChange, convolution: Convolution): Split {
  const splits = [32, 16, 11, 8].map((tapBits) => {
    const parts = Array.from({ length: Math.ceil(32 / tapBits) }, (_, index) => {
      const place = 2 ** (index * tapBits);
      return { place, taps: Float64Array.from(integers, (tap) => digitOf(tap, place, 2 ** tapBits)) };
    }).filter(({ taps }, index) => index === 0 || taps.some(Boolean));
    const digitBits = Math.max(0, Math.min(...parts.map(({ taps }) => exactBits(taps, rates, convolution))));
    return { parts, digitBits, pairs: parts.length * Math.ceil(inputBits / digitBits) };
  });
  return splits.reduce((best, other) => (other.pairs < best.pairs ? other : best));
}

function addPartial({ high, low }: Sums, partial: Float64Array, place: number, unit: number): void {
  for (let m = 0; m < partial.length; m++) {
    const term = Math.floor(partial[m] + 0.5) * place;
    const above = Math.floor(term / unit);
    const below = low[m] + (term - above * unit);
    const carry = below >= unit ? 1 : 0;
    high[m] += above + carry;
    low[m] = below - carry * unit;
  }
}

/** The exact sums of products of integer taps and input words, however wide. */
export function accumulator(
  integers: Int32Array,
  inputBits: number,
  rates: RateChange,
  convolution: Convolution,
  bits = inputBits + bitGrowth(integers, rates.interpolate),
): Accumulator {
  const lowBits = Math.max(0, bits - HIGH_BITS);
  const { parts, digitBits } = split(integers, inputBits, rates, convolution);
  const runners = parts.map(({ place, taps }) => ({ place, runner: firRunner(taps, rates, convolution) }));
  const places = Array.from({ length: Math.ceil(inputBits / digitBits) }, (_, index) => 2 ** (index * digitBits));
  const base = 2 ** digitBits;
  return {
    bits,
    lowBits,
    stride: runners[0].runner.stride,
    start() {
      const [digitsOf, highOf, lowOf] = [scratch(), scratch(), scratch()];
      const channels = places.map(() => runners.map(({ runner }) => runner.start()));
      return (words) => {
        let sums: Sums | undefined;
        for (const [index, place] of places.entries()) {
          const digits = places.length > 1 ? digitsOf(words.length) : words;
          if (digits !== words) for (let n = 0; n < words.length; n++) digits[n] = digitOf(words[n], place, base);
          for (const [part, channel] of channels[index].entries()) {
            const partial = channel(digits);
            sums ??= { high: highOf(partial.length).fill(0), low: lowOf(partial.length).fill(0) };
            addPartial(sums, partial, place * runners[part].place, 2 ** lowBits);
          }
        }
        return sums as Sums;
      };
    },
  };
}
