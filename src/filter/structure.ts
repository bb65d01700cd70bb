import type { WeightedBand } from './bands.js';
import type { Symmetry } from './linear-phase.js';
import type { Filters } from './types.js';

/** What may change in one filter when it is quantized, and what it should stay close to. Gains are nominal. */
export interface Freedom {
  /** Kept exactly. Without it, bands are on the magnitude. */
  readonly symmetry?: Symmetry;
  /** Taps whose value the method prescribes. They are rounded and not searched, like every tap that is 0. */
  readonly prescribed?: readonly number[];
  /** The weighted error that the method minimised, which the search then keeps small. Without it, the taps are
   * rounded, and searched only if that misses a requirement: a least-squares design must not become equiripple. */
  readonly objective?: readonly WeightedBand[];
  /** The requirements as bands on this filter, given the others as they stand. By default, each one's own `band`. */
  masks?(filters: Filters): WeightedBand[];
  /** For a pulse: outside the masks, the amplitude may move at most twice as far as rounding moves it. */
  readonly holdsShape?: boolean;
  /** For half of a matched pair: the same for its autocorrelation, at every multiple of this lag. */
  readonly holdsCrossings?: number;
  /** For an Nth-band filter that is exact at DC: the taps of each of this many phases sum to the centre tap. */
  readonly equalPhases?: number;
  /** What `exactDc` aims at. By default, the gain of a band that starts at 0, or else the real filter's. */
  readonly dcGain?: number;
}

/** How a design's filters are put together. Fixed point, files and reports go by this, never by the method. */
export interface Structure {
  /**
   * A pair has the roles `tx` and `rx`. Its `main` is what the requirements are on: their cascade, or the pulse itself.
   * A chain's `main` is its stages' equivalent.
   */
  readonly topology: 'single' | 'pair' | 'chain';
  /** The roles that a user runs, in the signal's order. They are those that a file holds. */
  readonly roles: readonly string[];
  /** The roles that are quantized, in the order in which that is done. */
  readonly free: Readonly<Record<string, Freedom>>;
  /** For a role that runs at so many times the spec's `sampleRate`. */
  readonly rateMultiples?: Readonly<Record<string, number>>;
  /** All the filters, with those that follow from the free ones made afresh. It must hold at any scale. */
  derive?(filters: Filters): Filters;
}

export function singleFilter(freedom: Freedom): Structure {
  return { topology: 'single', roles: ['main'], free: { main: freedom } };
}
