import type { RateChange } from '../types.js';
import { outputLength, type Runner, scratch } from './runner.js';

/**
 * Fills `out` from a window that holds `depth - 1` past samples and then a block. Counted at the raised rate from the
 * block's start, out[m] falls at `phase + m decimate`.
 */
export type Kernel = (window: Float64Array, phase: number, out: Float64Array) => void;

/** The taps that meet an input sample, and not an inserted zero, for one output. */
export function depthOf(b: ArrayLike<number>, { interpolate }: RateChange): number {
  return Math.ceil(b.length / interpolate);
}

/** Branch p holds b[p], b[p + interpolate] and so on, filled with zeros to one depth. */
export function branchOf(b: Float64Array, rates: RateChange, branch: number): Float64Array {
  return Float64Array.from({ length: depthOf(b, rates) }, (_, k) => b[branch + k * rates.interpolate] ?? 0);
}

/** Keeps each channel's past and phase between blocks. */
export function windowed(depth: number, rates: RateChange, stride: number, kernel: Kernel): Runner {
  return {
    stride,
    start() {
      const [windowOf, outputOf] = [scratch(), scratch()];
      const past = new Float64Array(depth - 1);
      let phase = 0;
      return (input) => {
        const window = windowOf(past.length + input.length);
        window.set(past);
        window.set(input, past.length);
        const span = input.length * rates.interpolate;
        const out = outputOf(Math.max(0, outputLength(span - phase, { ...rates, interpolate: 1 })));
        kernel(window, phase, out);
        phase += out.length * rates.decimate - span;
        past.set(window.subarray(input.length));
        return out;
      };
    },
  };
}

type Dot = (taps: Float64Array, first: number, window: Float64Array, oldest: number, depth: number) => number;

/** Two sums, so that one addition need not wait for the last. */
const doubleDot: Dot = (taps, first, window, oldest, depth) => {
  let even = depth & 1 ? taps[first] * window[oldest] : 0;
  let odd = 0;
  for (let k = depth & 1; k < depth; k += 2) {
    even += taps[first + k] * window[oldest + k];
    odd += taps[first + k + 1] * window[oldest + k + 1];
  }
  return even + odd;
};

/** As a plain C loop on floats: the oldest sample first, with each product and each sum rounded. */
const singleDot: Dot = (taps, first, window, oldest, depth) => {
  let sum = 0;
  for (let k = 0; k < depth; k++)
    sum = Math.fround(sum + Math.fround(taps[first + k] * Math.fround(window[oldest + k])));
  return sum;
};

/** Sums of products, for the outputs that are kept only. */
export function directRunner(b: Float64Array, rates: RateChange, precision: 'double' | 'single'): Runner {
  const { interpolate, decimate } = rates;
  const depth = depthOf(b, rates);
  const taps = new Float64Array(depth * interpolate);
  for (let branch = 0; branch < interpolate; branch++) taps.set(branchOf(b, rates, branch).reverse(), branch * depth);
  const dot = precision === 'double' ? doubleDot : singleDot;
  const [wholeStep, branchStep] = [Math.floor(decimate / interpolate), decimate % interpolate];
  return windowed(depth, rates, 1, (window, phase, out) => {
    let oldest = Math.floor(phase / interpolate);
    let branch = phase % interpolate;
    for (let m = 0; m < out.length; m++) {
      out[m] = dot(taps, branch * depth, window, oldest, depth);
      oldest += wholeStep;
      branch += branchStep;
      if (branch >= interpolate) {
        branch -= interpolate;
        oldest++;
      }
    }
  });
}
