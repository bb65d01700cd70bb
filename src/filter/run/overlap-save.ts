import FFT from 'fft.js';
import { nextPowerOfTwo } from '../../numeric/fourier.js';
import type { RateChange } from '../types.js';
import { branchOf, depthOf, windowed } from './polyphase.js';
import type { Runner } from './runner.js';

/** Longer transforms overlap less, but fall out of the cache. */
export function transformSize(depth: number): number {
  return Math.max(1024, nextPowerOfTwo((depth > 65536 ? 2 : 4) * depth));
}

/** The conjugate of a product, so that a forward transform can stand for the inverse. */
function conjugateProduct(one: Float64Array, other: Float64Array, out: Float64Array): void {
  for (let k = 0; k < out.length; k += 2) {
    const re = one[k];
    const im = one[k + 1];
    out[k] = re * other[k] - im * other[k + 1];
    out[k + 1] = -re * other[k + 1] - im * other[k];
  }
}

/** Puts samples from `start` on in the real (0) or imaginary (1) places, and zeros after their end. */
function pack(samples: Float64Array, start: number, packed: Float64Array, part: 0 | 1): void {
  const end = Math.min(samples.length, start + (packed.length >> 1));
  let at: number = part;
  for (let n = start; n < end; n++, at += 2) packed[at] = samples[n];
  for (; at < packed.length; at += 2) packed[at] = 0;
}

/**
 * FFT convolution with each polyphase branch. Two stretches of one channel share a complex transform. Two channels
 * would do as well, but a loud one's rounding errors would then leak into a quiet one.
 */
export function overlapSaveRunner(b: Float64Array, rates: RateChange): Runner {
  const { interpolate, decimate } = rates;
  const depth = depthOf(b, rates);
  const size = transformSize(depth);
  const hop = size - depth + 1;
  const fft = new FFT(size);
  const [packed, spectrum, filtered] = [0, 1, 2].map(() => new Float64Array(2 * size));
  const responses = Array.from({ length: interpolate }, (_, branch) => {
    pack(branchOf(b, rates, branch), 0, packed, 0);
    fft.transform(spectrum, packed);
    return spectrum.map((value) => value / size);
  });
  // A branch serves every `period`-th output, and those are `step` inputs apart.
  let period = 1;
  while ((period * decimate) % interpolate) period++;
  const step = (period * decimate) / interpolate;

  /** Takes what one branch gives to the outputs from `first` on, the first of which falls on input `n` of the pair. */
  const unpack = (out: Float64Array, first: number, n: number): void => {
    let m = first;
    let at = 2 * (n + depth - 1);
    for (; at < 2 * size && m < out.length; at += 2 * step, m += period) out[m] = filtered[at];
    for (at += 1 - 2 * hop; at < 2 * size && m < out.length; at += 2 * step, m += period) out[m] = -filtered[at];
  };

  return windowed(depth, rates, 2 * hop, (window, phase, out) => {
    for (let start = 0; start + depth <= window.length; start += 2 * hop) {
      pack(window, start, packed, 0);
      pack(window, start + hop, packed, 1);
      fft.transform(spectrum, packed);
      const first = Math.max(0, Math.ceil((start * interpolate - phase) / decimate));
      for (let m = first; m < Math.min(first + period, out.length); m++) {
        const place = phase + m * decimate;
        conjugateProduct(spectrum, responses[place % interpolate], packed);
        fft.transform(filtered, packed);
        unpack(out, m, Math.floor(place / interpolate) - start);
      }
    }
  });
}
