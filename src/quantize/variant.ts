import type { Progress } from '../core/progress.js';
import type { Structure } from '../filter/structure.js';
import type { Filter, Filters } from '../filter/types.js';
import type { VariantSpec } from '../spec/variants.js';
import type { Check, Requirement } from '../verify/requirement.js';

/** A real design, and all that quantizing it needs to know. */
export interface Original {
  /** With their final scale. */
  readonly filters: Filters;
  /** Requirements and objectives apply to the filters divided by this. */
  readonly scale: number;
  /** The gain at DC, if the scale was chosen to give one. */
  readonly dcGain?: number;
  readonly interpolate: number;
  readonly structure: Structure;
  readonly requirements: readonly Requirement[];
  readonly progress: Progress;
}

/** A design in one number format. */
export interface Variant {
  readonly spec: VariantSpec;
  readonly bits: number;
  readonly filters: Filters;
  /** The design's requirements in their order, and then the variant's own. */
  readonly checks: readonly Check[];
  /** The design's requirements on plainly rounded taps, if the integers were searched for. */
  readonly roundedChecks?: readonly Check[];
  /** The largest error over what a requirement allows, if the integers were searched for. */
  readonly excess?: number;
  readonly metrics: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

export function passes({ checks }: Pick<Variant, 'checks'>): boolean {
  return checks.every(({ ok }) => ok);
}

/** The filters with one role replaced, and whatever follows from it. */
export function withRole({ structure }: Original, filters: Filters, role: string, filter: Filter): Filters {
  const changed = { ...filters, [role]: filter };
  return structure.derive?.(changed) ?? changed;
}
