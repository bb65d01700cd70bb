import { valueAt } from '../filter/bands.js';
import { reachOf } from '../filter/complex.js';
import { bitGrowth } from '../filter/datapath.js';
import { scaleOfFilter, unscaled } from '../filter/scale.js';
import type { Filters, FirFilter, FixedPoint } from '../filter/types.js';
import { formatNumber } from '../spec/units.js';
import type { FixedSpec } from '../spec/variants.js';
import { type Check, verify } from '../verify/requirement.js';
import { roundComplex } from './complex.js';
import { safeInputLevel } from './headroom.js';
import { optimize } from './optimize.js';
import type { ExactSum } from './search/problem.js';
import { TapWords } from './taps.js';
import { type Original, type Variant, withRole } from './variant.js';
import { chooseFractionBits } from './word-format.js';
import { Alphabet, adderCount } from './words.js';

const sumOf = ({ b }: FirFilter): number => b.reduce((sum, tap) => sum + tap, 0);

/** Each part of a complex filter runs on both I and Q, and two adders join the four. */
function addersOf({ integers, integersImag }: FixedPoint): number {
  return integersImag ? 2 * (adderCount(integers) + adderCount(integersImag) + 1) : adderCount(integers);
}

interface QuantizedRole {
  readonly filter: FirFilter;
  readonly rounded: FirFilter;
  readonly searched?: ReturnType<typeof optimize>;
  readonly checks: readonly Check[];
  readonly warnings: readonly string[];
}

function wantedDcGain({ filters, structure, scale, dcGain }: Original, role: string): number {
  const { objective, dcGain: stated } = structure.free[role];
  const atDc = objective?.find(({ from }) => from === 0);
  const nominal = stated ?? (atDc && valueAt(atDc.gain, 0));
  return dcGain ?? (nominal === undefined ? sumOf(filters[role]) : nominal * scaleOfFilter(filters[role], scale));
}

function quantizeRole(
  original: Original,
  filters: Filters,
  role: string,
  spec: FixedSpec,
  bits: number,
  isQuick: boolean,
): QuantizedRole {
  const freedom = original.structure.free[role];
  const ofRole = role === 'main' ? '' : `${role} `;
  const label = role === 'main' ? spec.name : `${spec.name}, ${role}`;
  const { fractionBits, warnings } = chooseFractionBits(filters[role], spec, bits, label);
  const alphabet = new Alphabet(bits, spec.terms);
  const { b, bImag } = filters[role];
  if (bImag) {
    const filter = roundComplex(b, bImag, alphabet, bits, fractionBits);
    return { filter, rounded: filter, checks: [], warnings };
  }
  const words = new TapWords(filters[role], freedom, bits, fractionBits, alphabet);
  const wanted = wantedDcGain(original, role) * 2 ** fractionBits;
  const phases = spec.exactDc || spec.strategy === 'optimize' ? freedom.equalPhases : undefined;
  const sums: ExactSum[] = phases ? words.equalPhases(phases) : spec.exactDc ? [words.exactSum(wanted)] : [];
  const exactSums = sums.filter(({ weights }) => weights.some(Boolean));
  const start = words.round(exactSums);

  const progress = (activity: string): void =>
    original.progress(`${label}, ${words.steps.length} taps of ${bits} bits, ${activity}`);
  const effort = spec.effort * (isQuick ? 1 : 2);
  const searched =
    spec.strategy === 'optimize'
      ? optimize(original, { role, filters, words, exactSums, start, isQuick, effort, progress })
      : undefined;
  const filter = words.filterOf(searched?.best.values ?? start);

  const checks: Check[] = [];
  if (spec.exactDc) {
    const total = phases ? phases * words.steps[(words.steps.length - 1) / 2] : words.exactSum(wanted).reached;
    const measure = (): number => Math.abs(sumOf(filter) * 2 ** fractionBits - total);
    checks.push(
      ...verify([{ name: `${ofRole}exactDc error`, unit: 'LSB', sense: 'at most', limit: 0, measure }], filters),
    );
    if (Math.abs(total - wanted) > 1e-6) {
      warnings.push(`${label}: these integers cannot sum to ${formatNumber(wanted, 12)}, so exactDc takes ${total}`);
    }
  }
  return { filter, rounded: words.filterOf(start), searched, checks, warnings };
}

/** A design in words of one length, a role at a time. `isQuick` settles for the first integers that pass. */
export function fixedVariant(original: Original, spec: FixedSpec, bits: number, isQuick: boolean): Variant {
  const { scale, requirements, interpolate, structure } = original;
  const roles = Object.keys(structure.free);
  const made: QuantizedRole[] = [];
  let [filters, rounded] = [original.filters, original.filters];
  for (const role of roles) {
    const one = quantizeRole(original, filters, role, spec, bits, isQuick && role === roles.at(-1));
    made.push(one);
    filters = withRole(original, filters, role, one.filter);
    rounded = withRole(original, rounded, role, one.rounded);
  }

  const checksOf = (final: Filters): Check[] => verify(requirements, unscaled(final, scale));
  const searched = made.at(-1)?.searched;
  const words = structure.roles.flatMap((role) => {
    const { fixed, rate = interpolate } = filters[role];
    return fixed ? [{ ...fixed, branches: interpolate > 1 ? rate : 1 }] : [];
  });
  const hasObjective = roles.length === 1 && structure.free[roles[0]].objective;
  const metrics = {
    ...(searched && hasObjective && { weightedError: searched.best.error, roundedError: searched.rounded.error }),
    safeInputLevel: safeInputLevel(original, filters),
    bitGrowth: Math.max(
      0,
      ...words.map(({ integers, integersImag, branches }) => bitGrowth(reachOf(integers, integersImag), branches)),
    ),
    ...(spec.terms !== undefined && { adders: words.reduce((sum, word) => sum + addersOf(word), 0) }),
  };
  return {
    spec,
    bits,
    filters,
    checks: [...checksOf(filters), ...made.flatMap(({ checks }) => checks)],
    roundedChecks: searched && checksOf(rounded),
    excess: searched?.best.excess,
    metrics,
    warnings: made.flatMap(({ warnings }) => warnings),
  };
}
