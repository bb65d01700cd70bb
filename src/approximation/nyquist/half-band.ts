import { minimax } from '../remez/minimax.js';
import { type NyquistProblem, type NyquistShape, nyquistTaps } from './problem.js';

export function isPlainHalfBand({ samplesPerSymbol, nulls, isFactorable }: NyquistShape): boolean {
  return samplesPerSymbol === 2 && !nulls.length && !isFactorable;
}

/**
 * The odd taps of a half-band filter are a filter G of their own, with H(f) = (1 - G(1 - 2 f)) / 2. So G approximates
 * 1 over a single band, which the Remez exchange solves at any length (Vaidyanathan and Nguyen, 1987).
 */
export function halfBand({ stopband, progress }: NyquistProblem, reach: number): Float64Array {
  const bands = stopband.toReversed().map(({ from, to, weight }) => ({
    from: 1 - 2 * to,
    to: 1 - 2 * from,
    gain: 1,
    weight: typeof weight === 'number' ? weight : (frequency: number) => weight((1 - frequency) / 2),
  }));
  const { b } = minimax({ bands, symmetry: 'even', algorithm: 'barycentric', progress }, reach + 1);
  return nyquistTaps(reach, 2, (lag) => b[(reach - lag) / 2] / 2);
}
