import { SpecError } from '../core/errors.js';
import { type Timing, timingOf } from '../filter/stages.js';
import type { Filter } from '../filter/types.js';
import type { Variant } from '../quantize/variant.js';
import { suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import type { Design } from './design.js';

/** One of a design's filters, in one number format. */
export interface Part {
  readonly role: string;
  readonly filter: Filter;
  readonly timing: Timing;
  /** Absent for the real filter. */
  readonly variant?: Variant;
}

/** The role that was asked for, or else those that a user runs. */
export function partsIn(design: Design, variant: Variant | undefined, role?: string): Part[] {
  const { filters } = variant ?? design;
  const { roles, rateMultiples = {} } = design.solution.structure;
  if (role !== undefined && !Object.hasOwn(filters, role)) {
    throw new SpecError(`the design has no role ${quote(role)}; ${suggest(role, Object.keys(filters))}`);
  }
  const stages = roles.map((name) => filters[name]);
  return (role === undefined ? roles : [role]).map((name) => {
    const whole = { ...design.rates, sampleRate: design.result.sampleRate * (rateMultiples[name] ?? 1) };
    return { role: name, filter: filters[name], timing: timingOf(whole, stages, filters[name]), variant };
  });
}

/** For whatever takes integers, and meets a role that has none. */
export function noIntegers({ role }: Part): SpecError {
  return new SpecError(
    `${role} is a CIC filter or follows from other roles, and so has no integers; choose another role`,
  );
}
