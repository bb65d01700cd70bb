/** b[0] multiplies the newest sample. The taps are never changed once they are in a filter. */
export interface FirFilter {
  readonly kind: 'fir';
  readonly b: Float64Array;
}

export type Filter = FirFilter;

/** A design's filters by role. */
export interface Filters {
  readonly main: Filter;
  readonly [role: string]: Filter;
}
