import type { Progress } from '../../core/progress.js';
import type { WeightedBand } from '../../filter/bands.js';

/** Minimise the weighted stopband peak of a symmetric filter with a centre of 1 / N and zeros at every Nth tap from it. */
export interface NyquistShape {
  /** N. */
  readonly samplesPerSymbol: number;
  /** Touching pieces that end at Nyquist, each with a smooth weight. */
  readonly stopband: readonly WeightedBand[];
  /** Rising and distinct frequencies of the stopband at which the amplitude is 0. */
  readonly nulls: readonly number[];
  /** With this, the nulls are not forced, but join the stopband with this weight. */
  readonly nullWeight?: number;
  /** The amplitude is nowhere negative, so that it splits into a matched pair. */
  readonly isFactorable: boolean;
}

export interface NyquistProblem extends NyquistShape {
  readonly progress: Progress;
}

/** The distance from the centre to the last tap that is no zero crossing. Solvers take this in place of the length. */
export function reachOf(taps: number, samplesPerSymbol: number): number {
  const half = (taps - 1) / 2;
  return half % samplesPerSymbol ? half : half - 1;
}

/** The distances from the centre of the taps that are unknown. */
export function freeLags(reach: number, samplesPerSymbol: number): number[] {
  return Array.from({ length: reach }, (_, k) => k + 1).filter((lag) => lag % samplesPerSymbol);
}

export function forcedNulls({ nulls, nullWeight }: NyquistShape): readonly number[] {
  return nullWeight === undefined ? nulls : [];
}

/** The least length with an unknown for each equation. An amplitude that cannot be negative has no slope at a null. */
export function fewestTaps(problem: NyquistShape): number {
  const equations = forcedNulls(problem).reduce((sum, at) => sum + (problem.isFactorable && at < 0.5 ? 2 : 1), 0);
  const unknowns = Math.max(1, equations);
  return 2 * (unknowns + Math.floor((unknowns - 1) / (problem.samplesPerSymbol - 1))) + 1;
}

/** The stopband, and the nulls that are weighted. */
export function weightedBands({ stopband, nulls, nullWeight }: NyquistShape): WeightedBand[] {
  const points = nullWeight === undefined ? [] : nulls.map((at) => ({ from: at, to: at, gain: 0, weight: nullWeight }));
  return [...stopband, ...points];
}

/** All of the taps, with an exact centre and exact crossings. */
export function nyquistTaps(reach: number, samplesPerSymbol: number, tapAt: (lag: number) => number): Float64Array {
  const b = new Float64Array(2 * reach + 1);
  b[reach] = 1 / samplesPerSymbol;
  for (const lag of freeLags(reach, samplesPerSymbol)) b[reach - lag] = b[reach + lag] = tapAt(lag);
  return b;
}

/** The amplitude of each pair of taps. */
export function cosineRow(lags: readonly number[], frequency: number): Float64Array {
  return Float64Array.from(lags, (lag) => 2 * Math.cos(2 * Math.PI * frequency * lag));
}

/** The same, from the taps at the free lags. */
export function tapsFromFree(reach: number, samplesPerSymbol: number, free: Float64Array): Float64Array {
  return nyquistTaps(reach, samplesPerSymbol, (lag) => free[lag - 1 - Math.floor(lag / samplesPerSymbol)]);
}

/** Below this frequency lies about this share of the stopband's ripples: halfway between Chebyshev's and an even spread. */
export function stopbandSpread({ stopband: [{ from: edge }] }: NyquistShape, share: number): number {
  const crowded = Math.acos(Math.cos(Math.PI * edge) * Math.cos((Math.PI * share) / 2)) / Math.PI;
  return (crowded + edge + (0.5 - edge) * share) / 2;
}
