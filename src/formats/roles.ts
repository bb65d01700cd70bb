import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import type { Filter } from '../filter/types.js';
import { listOf, suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import type { Selection } from './format.js';

export interface Part {
  readonly role: string;
  readonly filter: Filter;
}

/** The role that was asked for, or else those that a user runs. */
export function selectParts({ filters, solution: { structure } }: Design, { role }: Selection): Part[] {
  if (role !== undefined && !Object.hasOwn(filters, role)) {
    throw new SpecError(`the design has no role ${quote(role)}; ${suggest(role, Object.keys(filters))}`);
  }
  return (role === undefined ? Object.keys(structure.roles) : [role]).map((name) => ({
    role: name,
    filter: filters[name],
  }));
}

/** For a format that holds one filter. */
export function selectPart(design: Design, selection: Selection): Part {
  const parts = selectParts(design, selection);
  if (parts.length === 1) return parts[0];
  throw new SpecError(
    `this format holds one filter; set role to ${listOf(
      parts.map(({ role }) => role),
      'or',
    )}`,
  );
}
