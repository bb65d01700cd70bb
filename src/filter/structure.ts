import type { WeightedBand } from './bands.js';
import type { Symmetry } from './linear-phase.js';

/** What may change in one filter when it is quantized, and what it should stay close to. */
export interface Freedom {
  /** Kept exactly. */
  readonly symmetry?: Symmetry;
  /** Taps whose value the method prescribes. They are rounded and not searched, like every tap that is 0. */
  readonly prescribed?: readonly number[];
  /** Whether integers are searched for, or only when plain rounding misses a requirement. */
  readonly search: 'always' | 'on-miss';
  /** The weighted error that the search keeps small. */
  readonly objective: readonly WeightedBand[];
}

/** How a design's filters are put together. Fixed point, files and reports go by this, never by the method. */
export interface Structure {
  readonly topology: 'single';
  /** The roles that a user runs, which are those that a file holds. */
  readonly roles: Readonly<Record<string, Freedom>>;
}
