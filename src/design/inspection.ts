import type { Filter } from '../filter/types.js';
import type { Fact } from '../methods/evidence.js';
import type { Requirement } from '../verify/requirement.js';
import type { Result } from './result.js';

/** What `check` or `analyze` found in taps that were not designed here. */
export interface Inspection {
  readonly result: Result;
  /** As it was measured: with the result's scale divided out. */
  readonly filter: Filter;
  readonly requirements: readonly Requirement[];
  readonly facts: readonly Fact[];
}
