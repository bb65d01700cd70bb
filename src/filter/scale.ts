import type { Filter, Filters } from './types.js';

/** A design's scale as it falls on one filter. A chain is scaled only to interpolate, and each stage takes its rate. */
export function scaleOfFilter({ rate }: Filter, scale: number): number {
  return scale === 1 ? 1 : (rate ?? scale);
}

function mapTaps(filters: Filters, scale: number, change: (tap: number, factor: number) => number): Filters {
  if (scale === 1) return filters;
  const entries = Object.entries(filters).map(([role, filter]) => {
    const factor = scaleOfFilter(filter, scale);
    const [b, bImag] = [filter.b, filter.bImag].map((taps) => taps?.map((tap) => change(tap, factor)));
    return [role, { ...filter, b, bImag, fixed: undefined }];
  });
  return Object.fromEntries(entries);
}

/** A centre tap of 1 / N becomes exactly 1 under a scale of N, which the product alone misses for N = 49. */
export function scaled(filters: Filters, scale: number): Filters {
  return mapTaps(filters, scale, (tap, factor) => (tap === 1 / factor ? 1 : tap * factor));
}

/** Requirements are stated for the nominal gain, so final coefficients are measured with their scale divided out. */
export function unscaled(filters: Filters, scale: number): Filters {
  return mapTaps(filters, scale, (tap, factor) => tap / factor);
}
