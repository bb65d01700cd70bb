import { InfeasibleError } from '../core/errors.js';
import { bitGrowth, worstCaseGain } from '../filter/datapath.js';
import { unscaled } from '../filter/scale.js';
import type { FirFilter } from '../filter/types.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { formatNumber } from '../spec/units.js';
import { FEWEST_BITS, type FixedSpec, MOST_BITS } from '../spec/variants.js';
import { verify } from '../verify/requirement.js';
import { optimize } from './optimize.js';
import { TapWords } from './taps.js';
import type { Original, Variant } from './variant.js';
import { Alphabet, adderCount, mostFractionBits } from './words.js';

const sumOf = ({ b }: FirFilter): number => b.reduce((sum, tap) => sum + tap, 0);

/** The fewest bits that hold the largest tap at the fraction bits that the spec gives. */
export function fewestFittingBits({ filters }: Original, fractionBits: number): number {
  const largest = largestMagnitude(filters.main.b);
  let bits = FEWEST_BITS;
  while (bits < MOST_BITS && mostFractionBits(largest, bits) < fractionBits) bits++;
  return bits;
}

function chooseFractionBits(
  original: Original,
  spec: FixedSpec,
  bits: number,
): { fractionBits: number; warnings: string[] } {
  const largest = largestMagnitude(original.filters.main.b);
  const most = mostFractionBits(largest, bits);
  const {
    name,
    fractionBits = Math.min(most, spec.usualFractionBits ?? most),
    usualFractionBits = fractionBits,
  } = spec;
  if (fractionBits > most) {
    const wider = bits + fractionBits - most;
    throw new InfeasibleError(
      `${name}: a tap of ${formatNumber(largest)} does not fit ${bits} bits with ${fractionBits} fraction bits; ` +
        `set fractionBits: ${most}${wider <= MOST_BITS ? `, or bits: ${wider}` : ''}`,
    );
  }
  const warning =
    `${name}: a tap of ${formatNumber(largest)} leaves room for ${fractionBits} fraction bits, not ${usualFractionBits}; ` +
    `shift the sums right by ${fractionBits}, or the output left by ${usualFractionBits - fractionBits}`;
  return { fractionBits, warnings: fractionBits < usualFractionBits ? [warning] : [] };
}

/** A design in words of one length. `isQuick` settles for the first integers that pass. */
export function fixedVariant(original: Original, spec: FixedSpec, bits: number, isQuick: boolean): Variant {
  const { scale, requirements, interpolate, dcGain = sumOf(original.filters.main) } = original;
  const freedom = original.structure.roles.main;
  const { fractionBits, warnings } = chooseFractionBits(original, spec, bits);
  const alphabet = new Alphabet(bits, spec.terms);
  const words = new TapWords(original.filters.main.b, freedom, bits, fractionBits, alphabet);
  const exactSum = spec.exactDc ? words.exactSum(dcGain * 2 ** fractionBits) : undefined;
  const start = words.round(exactSum);

  const progress = (activity: string): void =>
    original.progress(`${spec.name}, ${words.steps.length} taps of ${bits} bits, ${activity}`);
  const { symmetry } = freedom;
  const searched =
    spec.strategy === 'optimize' && symmetry
      ? optimize(original, {
          words,
          fractionBits,
          symmetry,
          alphabet,
          exactSum,
          start,
          isQuick,
          effort: spec.effort * (isQuick ? 1 : 2),
          progress,
        })
      : undefined;
  const main = words.filterOf(searched?.best.values ?? start);
  const { integers } = main.fixed;

  const checksOf = (filter: FirFilter): Variant['checks'] => verify(requirements, unscaled({ main: filter }, scale));
  const checks = [...checksOf(main)];
  if (spec.exactDc) {
    const wanted = dcGain * 2 ** fractionBits;
    const total = words.nearestSum(wanted);
    const measure = (): number => Math.abs(sumOf(main) * 2 ** fractionBits - total);
    checks.push(...verify([{ name: 'exactDc error', unit: 'LSB', sense: 'at most', limit: 0, measure }], { main }));
    if (Math.abs(total - wanted) > 1e-6) {
      warnings.push(
        `${spec.name}: these integers cannot sum to ${formatNumber(wanted, 12)}, so exactDc takes ${total}`,
      );
    }
  }
  const metrics = {
    ...(searched && { weightedError: searched.best.error, roundedError: searched.rounded.error }),
    safeInputLevel: Math.min(1, 1 / worstCaseGain(main.b, interpolate)),
    bitGrowth: bitGrowth(integers, interpolate),
    ...(spec.terms !== undefined && { adders: adderCount(integers) }),
  };
  const roundedChecks = searched && checksOf(words.filterOf(start));
  return { spec, bits, filters: { main }, checks, roundedChecks, metrics, warnings, excess: searched?.best.excess };
}
