import { InfeasibleError } from '../core/errors.js';
import type { Filter } from '../filter/types.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { formatNumber } from '../spec/units.js';
import { FEWEST_BITS, type FixedSpec, MOST_BITS } from '../spec/variants.js';
import { mostFractionBits } from './words.js';

function largestTap({ b, bImag }: Filter): number {
  return Math.max(largestMagnitude(b), largestMagnitude(bImag ?? []));
}

/** The fewest bits that hold the largest tap at these fraction bits. */
export function fewestFittingBits(filter: Filter, fractionBits: number): number {
  const largest = largestTap(filter);
  let bits = FEWEST_BITS;
  while (bits < MOST_BITS && mostFractionBits(largest, bits) < fractionBits) bits++;
  return bits;
}

/** `label` names the variant, and the role if there are several. */
export function chooseFractionBits(
  filter: Filter,
  spec: FixedSpec,
  bits: number,
  label: string,
): { fractionBits: number; warnings: string[] } {
  const largest = largestTap(filter);
  const most = mostFractionBits(largest, bits);
  const { fractionBits = Math.min(most, spec.usualFractionBits ?? most), usualFractionBits = fractionBits } = spec;
  if (fractionBits > most) {
    const wider = bits + fractionBits - most;
    throw new InfeasibleError(
      `${label}: a tap of ${formatNumber(largest)} does not fit ${bits} bits with ${fractionBits} fraction bits; ` +
        `set fractionBits: ${most}${wider <= MOST_BITS ? `, or bits: ${wider}` : ''}`,
    );
  }
  const warning =
    `${label}: a tap of ${formatNumber(largest)} leaves room for ${fractionBits} fraction bits, not ${usualFractionBits}; ` +
    `shift the sums right by ${fractionBits}, or the output left by ${usualFractionBits - fractionBits}`;
  return { fractionBits, warnings: fractionBits < usualFractionBits ? [warning] : [] };
}
