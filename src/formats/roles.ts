import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import { selectVariant } from '../design/select.js';
import type { Filter } from '../filter/types.js';
import type { Variant } from '../quantize/variant.js';
import { listOf, suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import type { Selection } from './format.js';

export interface Part {
  readonly role: string;
  readonly filter: Filter;
  /** Absent for the real filter. */
  readonly variant?: Variant;
}

/** The role that was asked for, or else those that a user runs. */
export function selectParts(design: Design, selection: Selection): Part[] {
  const { role } = selection;
  const variant = selectVariant(design.variants, selection.variant);
  const { filters } = variant ?? design;
  if (role !== undefined && !Object.hasOwn(filters, role)) {
    throw new SpecError(`the design has no role ${quote(role)}; ${suggest(role, Object.keys(filters))}`);
  }
  const roles = role === undefined ? design.solution.structure.roles : [role];
  return roles.map((name) => ({ role: name, filter: filters[name], variant }));
}

/** For a format that holds one filter. */
export function selectPart(design: Design, selection: Selection): Part {
  const parts = selectParts(design, selection);
  if (parts.length === 1) return parts[0];
  const roles = parts.map(({ role }) => role);
  throw new SpecError(`this format holds one filter; set role to ${listOf(roles, 'or')}`);
}

/** The taps for a format that stores float32. One that it would round was never measured, and so is refused. */
export function float32Taps({ filter: { b } }: Part): Float64Array {
  const inexact = b.findIndex((tap) => Math.fround(tap) !== tap);
  if (inexact < 0) return b;
  throw new SpecError(`float32 cannot hold tap ${inexact}, ${b[inexact]}, exactly; set variant to float32`);
}
