import { convolve } from '../numeric/convolution.js';
import { symmetryOf } from './linear-phase.js';
import type { FirFilter } from './types.js';

export function reversed({ kind, b, fixed }: FirFilter): FirFilter {
  return { kind, b: b.toReversed(), ...(fixed && { fixed: { ...fixed, integers: fixed.integers.toReversed() } }) };
}

/** One filter, then another whose taps are `stride` samples apart. A symmetry that it must have is made exact. */
export function cascadeOf(first: FirFilter, second: FirFilter, stride = 1): FirFilter {
  const b = convolve(first.b, second.b, stride);
  const [one, other] = [symmetryOf(first.b), symmetryOf(second.b)];
  const isMatched =
    stride === 1 && first.b.length === second.b.length && first.b.every((tap, k) => tap === second.b.at(-1 - k));
  if (!isMatched && !(one && other)) return { kind: 'fir', b };
  const sign = isMatched || one === other ? 1 : -1;
  return { kind: 'fir', b: b.map((tap, k) => (tap + sign * b[b.length - 1 - k]) / 2) };
}

/** The one filter, at the highest rate, that does what some stages do. They are listed from that rate down. */
export function equivalentOf(stages: readonly FirFilter[]): FirFilter {
  let whole: FirFilter = { kind: 'fir', b: Float64Array.of(1) };
  let stride = 1;
  for (const stage of stages) {
    whole = cascadeOf(whole, stage, stride);
    stride *= stage.rate ?? 1;
  }
  return whole;
}
