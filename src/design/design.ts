import type { Filters, RateChange } from '../filter/types.js';
import type { Solution } from '../methods/method.js';
import type { Variant } from '../quantize/variant.js';
import type { Requirement } from '../verify/requirement.js';
import type { Result } from './result.js';

/** What files and reports are made from. */
export interface Design {
  readonly result: Result;
  /** The real filters, with their final scale. The solution's own have the nominal gain. */
  readonly filters: Filters;
  /** Requirements apply to the filters divided by this. */
  readonly scale: number;
  readonly rates: RateChange;
  readonly variants: readonly Variant[];
  readonly solution: Solution;
  readonly requirements: readonly Requirement[];
}
