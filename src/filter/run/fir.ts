import type { RateChange } from '../types.js';
import { overlapSaveRunner } from './overlap-save.js';
import { directRunner } from './polyphase.js';
import type { Runner } from './runner.js';

export type Convolution = 'direct' | 'fft';

/** What one transform costs for each input sample, in products. */
const TRANSFORM_COST = 8;
/** Up to this many products take no noticeable time, and direct sums keep a zero exactly zero. */
const FEW_PRODUCTS = 2e7;

/** The quicker way to filter this many samples. */
export function chooseConvolution(taps: number, { interpolate, decimate }: RateChange, length: number): Convolution {
  const products = taps / decimate;
  return products > TRANSFORM_COST * (1 + interpolate) && products * length > FEW_PRODUCTS ? 'fft' : 'direct';
}

/** Raises the rate, filters in doubles, and lowers the rate. */
export function firRunner(b: Float64Array, rates: RateChange, convolution: Convolution): Runner {
  return convolution === 'fft' ? overlapSaveRunner(b, rates) : directRunner(b, rates, 'double');
}
