import { InfeasibleError } from '../core/errors.js';
import { bitGrowth, worstCaseGain } from '../filter/datapath.js';
import { unscaled } from '../filter/scale.js';
import type { FirFilter } from '../filter/types.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { formatNumber } from '../spec/units.js';
import { FEWEST_BITS, type FixedSpec, MOST_BITS } from '../spec/variants.js';
import { type Requirement, verify } from '../verify/requirement.js';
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

/** `exactDc`: the sum is as near the wanted one as the symmetry and the word allow. */
function dcRequirement(wanted: number, allowed: number): Requirement {
  return {
    name: 'exactDc',
    unit: '',
    sense: 'at most',
    limit: allowed,
    measure: ({ main }) => Math.abs(sumOf(main) - wanted),
  };
}

/** A design in words of one length. `isQuick` settles for the first integers that pass. */
export function fixedVariant(original: Original, spec: FixedSpec, bits: number, isQuick: boolean): Variant {
  const { scale, requirements, interpolate, dcGain = sumOf(original.filters.main) } = original;
  const freedom = original.structure.roles.main;
  const { fractionBits, warnings } = chooseFractionBits(original, spec, bits);
  const alphabet = new Alphabet(bits, spec.terms);
  const words = new TapWords(original.filters.main.b, freedom, bits, fractionBits, alphabet);
  const exactSum = spec.exactDc ? words.sumFor(dcGain) : undefined;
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
    const step = 2 ** -fractionBits;
    const isEvenOnly = exactSum ? !exactSum.weights.includes(1) : false;
    const [check] = verify([dcRequirement(dcGain, isEvenOnly ? step : step / 2)], { main });
    checks.push(check);
    if (check.ok && check.measured > 1e-6 * step) {
      warnings.push(
        `${spec.name}: no integers sum to ${formatNumber(dcGain / step, 12)}, so exactDc takes ${sumOf(main) / step}`,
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
