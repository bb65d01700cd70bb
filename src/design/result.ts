import type { RuledOut } from '../methods/evidence.js';
import type { Check, Measurement } from '../verify/requirement.js';

export interface FirResult {
  kind: 'fir';
  /** b[0] multiplies the newest sample. */
  b: number[];
  /** In a fixed-point variant, b is exactly integers / 2^fractionBits. */
  integers?: number[];
  /** If the taps are complex: their imaginary parts, and those as integers. */
  bImag?: number[];
  integersImag?: number[];
  fractionBits?: number;
  /** For a stage of a chain: its own factor. */
  rate?: number;
  cic?: { rate: number; stages: number; delay: number };
}

export interface VariantResult {
  name: string;
  /** The word length with the sign; 32 for float32. */
  bits: number;
  ok: boolean;
  filters: Result['filters'];
  metrics: Record<string, number>;
  checks: Check[];
  measurements: Measurement[];
}

/** The result document. Later releases may add fields, and keep these. */
export interface Result {
  formatVersion: 1;
  name: string;
  description?: string;
  method: string;
  /** Every requirement was measured on the final coefficients, and holds. */
  ok: boolean;
  /** In hertz, or 1 if the spec gives none. */
  sampleRate: number;
  /** Present if the spec changes the rate. `sampleRate` is that between the two steps, where the filter runs. */
  interpolate?: number;
  decimate?: number;
  /** What the taps were multiplied by, if not 1. Checks are made with it divided out. */
  scale?: number;
  /** The frequency that the response was moved up by, in the unit of `sampleRate`. */
  shift?: number;
  filters: { main: FirResult; [role: string]: FirResult };
  /** The method's own figures. */
  metrics: Record<string, number>;
  checks: Check[];
  /** Figures on which the spec sets no limit. */
  measurements: Measurement[];
  /** With `taps: auto`, the proof that fewer taps cannot meet the requirements. */
  ruledOut?: RuledOut[];
  variants: VariantResult[];
  warnings: string[];
  /** What would meet the requirements, if `ok` is false. */
  advice?: string;
}
