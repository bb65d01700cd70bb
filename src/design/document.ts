import { SolverError } from '../core/errors.js';
import type { Filter, Filters } from '../filter/types.js';
import { passes, type Variant } from '../quantize/variant.js';
import type { Measurement } from '../verify/requirement.js';
import type { FirResult, Result, VariantResult } from './result.js';

function listOfTaps(b: Float64Array): number[] {
  const taps = new Array<number>(b.length);
  for (let index = 0; index < b.length; index++) {
    if (!Number.isFinite(b[index])) throw new SolverError(`tap ${index} came out as ${b[index]}`);
    // Adding 0 turns -0 into 0, as JSON would.
    taps[index] = b[index] + 0;
  }
  return taps;
}

function filterResult({ kind, b, bImag, fixed, rate, cic }: Filter): FirResult {
  return {
    kind,
    b: listOfTaps(b),
    ...(bImag && { bImag: listOfTaps(bImag) }),
    ...(fixed && { integers: Array.from(fixed.integers), fractionBits: fixed.fractionBits }),
    ...(fixed?.integersImag && { integersImag: Array.from(fixed.integersImag) }),
    ...(rate && { rate }),
    ...(cic && { cic: { ...cic } }),
  };
}

export function filterResults(filters: Filters): Result['filters'] {
  const entries = Object.entries(filters).map(([role, filter]) => [role, filterResult(filter)]);
  return Object.fromEntries(entries);
}

export function variantResult(variant: Variant, measurements: Measurement[]): VariantResult {
  const { spec, bits, filters, metrics, checks } = variant;
  return {
    name: spec.name,
    bits,
    ok: passes(variant),
    filters: filterResults(filters),
    metrics: { ...metrics },
    checks: [...checks],
    measurements,
  };
}
