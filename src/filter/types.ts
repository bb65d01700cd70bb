import type { Cic } from './cic.js';

/** Taps as two's complement words: b is exactly integers / 2^fractionBits. */
export interface FixedPoint {
  readonly integers: Int32Array;
  readonly integersImag?: Int32Array;
  /** With the sign. */
  readonly bits: number;
  /** It may exceed `bits`, or be negative. */
  readonly fractionBits: number;
}

/** b[0] multiplies the newest sample. The taps are never changed once they are in a filter. */
export interface FirFilter {
  readonly kind: 'fir';
  readonly b: Float64Array;
  /** The imaginary parts, if the taps are complex. */
  readonly bImag?: Float64Array;
  readonly fixed?: FixedPoint;
  /** For a stage of a chain: its own factor, which is 1 if it keeps the rate. */
  readonly rate?: number;
  /** If the taps are those of a CIC filter, which needs no multiplier and is never quantized. */
  readonly cic?: Cic;
}

export type Filter = FirFilter;

/** A design's filters by role. */
export interface Filters {
  readonly main: Filter;
  readonly [role: string]: Filter;
}

/** The filter runs between a rise of the rate by `interpolate` and a fall by `decimate`. Both are 1 by default. */
export interface RateChange {
  readonly interpolate: number;
  readonly decimate: number;
}
