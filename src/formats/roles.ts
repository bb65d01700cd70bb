import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import { type Part, partsIn } from '../design/parts.js';
import { selectVariant } from '../design/select.js';
import { partsOf } from '../filter/complex.js';
import { listOf } from '../spec/suggest.js';
import type { Selection } from './format.js';

/** The roles by which a file names the two parts of a complex filter. */
export const COMPLEX_ROLES = ['real', 'imag'];

/** A complex filter comes as two real ones. */
export function selectParts(design: Design, { role, variant: name }: Selection): Part[] {
  const variant = selectVariant(design.variants, name);
  if (!design.filters.main.bImag) return partsIn(design, variant, role);
  const isHalf = role !== undefined && COMPLEX_ROLES.includes(role);
  const [whole] = partsIn(design, variant, isHalf ? 'main' : role);
  const halves = partsOf(whole.filter).map((filter, index) => ({ ...whole, role: COMPLEX_ROLES[index], filter }));
  return halves.filter((half) => !isHalf || half.role === role);
}

/** For a format that holds one filter: its only part, or both of a complex one if the format can pair them. */
export function selectOneFilter(design: Design, selection: Selection, takesComplex = true): Part[] {
  const parts = selectParts(design, selection);
  if (parts.length === 1 || (takesComplex && design.filters.main.bImag)) return parts;
  throw new SpecError(
    `this format holds one filter; set role to ${listOf(
      parts.map(({ role }) => role),
      'or',
    )}`,
  );
}

/** The taps for a format that stores float32. One that it would round was never measured, and so is refused. */
export function float32Taps({ role, filter: { b }, variant }: Part): Float64Array {
  const inexact = b.findIndex((tap) => Math.fround(tap) !== tap);
  if (inexact < 0) return b;
  const fix =
    variant?.spec.kind === 'float32' ? `${role} is not quantized, so choose another role` : 'set variant to float32';
  throw new SpecError(`float32 cannot hold tap ${inexact}, ${b[inexact]}, exactly; ${fix}`);
}

/** Each tap's parts side by side. */
export function tapsAcross<Value>(parts: readonly ArrayLike<Value>[]): Value[][] {
  return Array.from(parts[0], (_, k) => parts.map((part) => part[k]));
}
