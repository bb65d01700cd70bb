import { largestMagnitude } from '../numeric/vectors.js';
import { type Symmetry, symmetryOf } from './linear-phase.js';
import type { Filter } from './types.js';

/** Mirrored taps that differ by this share of the largest were rounded apart, as by printing five digits. */
const PRINTED_SHARE = 1e-4;
/** Integers may differ by their last bit, unless that is more than this share of the largest. */
const COARSEST_SHARE = 0.01;

/** The linear-phase filter that some taps are, but for rounding and for zeros at one end. */
export interface Mirror {
  readonly symmetry: Symmetry;
  /** Exactly symmetric. */
  readonly b: Float64Array;
  /** The zeros that come before it. */
  readonly start: number;
  /** The largest difference between mirrored taps. */
  readonly mismatch: number;
}

/** The taps without the zeros at their ends. */
export function unpadded(b: Float64Array): Float64Array {
  return b.subarray(b.findIndex(Boolean), b.findLastIndex(Boolean) + 1);
}

export function mismatchOf(b: Float64Array, symmetry: Symmetry): number {
  const sign = symmetry === 'odd' ? -1 : 1;
  return largestMagnitude(b.map((tap, index) => tap - sign * b[b.length - 1 - index]));
}

export function mirrorOf({ b, fixed }: Filter): Mirror | undefined {
  const exact = symmetryOf(b);
  if (exact) return { symmetry: exact, b, start: 0, mismatch: 0 };
  const peak = largestMagnitude(b);
  const lastBit = fixed ? 2 ** -fixed.fractionBits : 0;
  const tolerance = Math.max(PRINTED_SHARE * peak, lastBit <= COARSEST_SHARE * peak ? lastBit : 0);
  const candidates = [b, unpadded(b)].flatMap((taps) =>
    (['even', 'odd'] as const).map((symmetry) => ({ taps, symmetry, mismatch: mismatchOf(taps, symmetry) })),
  );
  const { taps, symmetry, mismatch } = candidates.reduce((best, next) => (next.mismatch < best.mismatch ? next : best));
  if (mismatch > tolerance) return undefined;
  const sign = symmetry === 'odd' ? -1 : 1;
  const mean = taps.map((tap, index) => (tap + sign * taps[taps.length - 1 - index]) / 2);
  return { symmetry, b: mean, start: taps === b ? 0 : b.findIndex(Boolean), mismatch };
}
