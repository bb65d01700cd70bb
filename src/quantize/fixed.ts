import { InfeasibleError } from '../core/errors.js';
import { bitGrowth } from '../filter/datapath.js';
import { unscaled } from '../filter/scale.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { formatNumber } from '../spec/units.js';
import type { FixedSpec } from '../spec/variants.js';
import { verify } from '../verify/requirement.js';
import type { Original, Variant } from './variant.js';
import { Alphabet, mostFractionBits } from './words.js';

export function fixedVariant(original: Original, spec: FixedSpec, bits: number): Variant {
  const { b } = original.filters.main;
  const most = mostFractionBits(largestMagnitude(b), bits);
  const fractionBits = spec.fractionBits ?? Math.min(most, spec.usualFractionBits ?? most);
  if (fractionBits > most)
    throw new InfeasibleError(`${spec.name}: a tap of ${formatNumber(largestMagnitude(b))} does not fit`);
  const alphabet = new Alphabet(bits, spec.terms);
  const integers = Int32Array.from(b, (tap) => alphabet.nearest(tap * 2 ** fractionBits));
  const filters = {
    main: {
      kind: 'fir' as const,
      b: Float64Array.from(integers, (n) => n / 2 ** fractionBits),
      fixed: { integers, bits, fractionBits },
    },
  };
  const checks = verify(original.requirements, unscaled(filters, original.scale));
  return {
    spec,
    bits,
    filters,
    checks,
    metrics: { bitGrowth: bitGrowth(integers, original.interpolate) },
    warnings: [],
  };
}
