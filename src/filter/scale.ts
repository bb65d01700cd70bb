import type { Filters } from './types.js';

function mapTaps(filters: Filters, change: (tap: number) => number): Filters {
  const entries = Object.entries(filters).map(([role, { kind, b }]) => [role, { kind, b: b.map(change) }]);
  return Object.fromEntries(entries);
}

export function scaled(filters: Filters, scale: number): Filters {
  return scale === 1 ? filters : mapTaps(filters, (tap) => tap * scale);
}

/** Requirements are stated for the nominal gain, so final coefficients are measured with their scale divided out. */
export function unscaled(filters: Filters, scale: number): Filters {
  return scale === 1 ? filters : mapTaps(filters, (tap) => tap / scale);
}
