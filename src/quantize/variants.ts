import { InfeasibleError } from '../core/errors.js';
import { partsOf } from '../filter/complex.js';
import { unscaled } from '../filter/scale.js';
import { combine, norm } from '../numeric/vectors.js';
import { formatAtMost, formatCount, formatNumber } from '../spec/units.js';
import { FEWEST_BITS, type FixedSpec, type FloatSpec, MOST_BITS, type VariantSpec } from '../spec/variants.js';
import { verify } from '../verify/requirement.js';
import { fixedVariant } from './fixed.js';
import { type Original, passes, type Variant, withRole } from './variant.js';
import { fewestFittingBits } from './word-format.js';

function floatVariant(original: Original, spec: FloatSpec): Variant {
  let { filters } = original;
  for (const role of Object.keys(original.structure.free)) {
    const { b, bImag } = filters[role];
    filters = withRole(original, filters, role, {
      ...filters[role],
      b: b.map(Math.fround),
      bImag: bImag?.map(Math.fround),
    });
  }
  const checks = verify(original.requirements, unscaled(filters, original.scale));
  return { spec, bits: 32, filters, checks, metrics: {}, warnings: [] };
}

/** Taps this far from the real ones, as a share of their norm, are another filter. */
const FARTHEST = 0.1;

/**
 * How far a variant has strayed, if that is too far and no requirement holds a passband. A pulse that is rounded to a
 * rectangle has no interference at all, and taps of nearly 0 have a fine stopband.
 */
function strayOf(
  { filters: { main: real }, requirements }: Original,
  { filters: { main } }: Variant,
): number | undefined {
  if (requirements.some(({ band }) => band?.gain)) return undefined;
  const [before, after] = [real, main].map((filter) => partsOf(filter).map(({ b }) => b));
  const share =
    Math.hypot(...before.map((b, part) => norm(combine(1, b, -1, after[part])))) / Math.hypot(...before.map(norm));
  return share > FARTHEST ? share : undefined;
}

/** Bisects. Passing is not monotonic in the word length, so one and two bits fewer are tried too. */
function withFewestBits(original: Original, spec: FixedSpec, fewest: number): Variant {
  const tried = new Map<number, Variant>();
  const variantAt = (bits: number): Variant => {
    const variant = tried.get(bits) ?? fixedVariant(original, spec, bits, true);
    tried.set(bits, variant);
    return variant;
  };
  const isSound = (bits: number): boolean => passes(variantAt(bits)) && !strayOf(original, variantAt(bits));
  let [failing, passing] = [fewest - 1, MOST_BITS];
  if (!isSound(passing)) return variantAt(passing);
  while (passing - failing > 1) {
    const middle = Math.ceil((failing + passing) / 2);
    if (isSound(middle)) passing = middle;
    else failing = middle;
  }
  for (let bits = passing - 1; bits >= Math.max(fewest, passing - 2); bits--) if (isSound(bits)) passing = bits;
  return variantAt(passing);
}

/** A design in one number format, measured against the design's requirements. */
export function quantize(original: Original, spec: VariantSpec, isQuick: boolean): Variant {
  if (spec.kind === 'float32') return floatVariant(original, spec);
  if (spec.bits !== 'auto') {
    const variant = fixedVariant(original, spec, spec.bits, isQuick);
    const stray = strayOf(original, variant);
    // A search that minimises the passband's error may move the taps far, to good purpose.
    const isMinimised =
      original.structure.free.main?.objective?.some(({ gain }) => gain) && spec.strategy === 'optimize';
    if (!stray || isMinimised || !passes(variant)) return variant;
    const warning = `${spec.name}: its taps are ${formatNumber(100 * stray, 2)} % from the real ones, and no requirement holds its passband; use more bits`;
    return { ...variant, warnings: [...variant.warnings, warning] };
  }
  const { fractionBits } = spec;
  const free = Object.keys(original.structure.free).map((role) => original.filters[role]);
  const fitting = fractionBits === undefined ? [] : free.map((filter) => fewestFittingBits(filter, fractionBits));
  return withFewestBits(original, spec, Math.max(FEWEST_BITS, ...fitting));
}

/** Adds what no other length or word would change, and so has no part in choosing them. */
export function finish(variant: Variant): Variant {
  const { spec, filters, metrics } = variant;
  if (spec.kind === 'float32') return variant;
  if (passes(variant) && partsOf(filters.main).every(({ b }) => b.every((tap) => tap === 0))) {
    throw new InfeasibleError(`${spec.name}: every tap comes out as 0; use more fraction bits, or raise outputGain`);
  }
  if (spec.inputLevel === undefined) return variant;
  const measure = (): number => metrics.safeInputLevel;
  const check = verify(
    [{ name: 'safe inputLevel', unit: '', sense: 'at least', limit: spec.inputLevel, measure }],
    filters,
  );
  return { ...variant, checks: [...variant.checks, ...check] };
}

/** What would make a variant pass. Any word length that it names has been tried. */
export function adviseOn(original: Original, { spec, bits, checks, metrics }: Variant): string {
  if (spec.kind === 'float32')
    return 'float32 rounds too coarsely for these requirements; leave them more margin, or use doubles';
  if (checks.every(({ ok, name }) => ok || name === 'safe inputLevel')) {
    const safe = formatAtMost(metrics.safeInputLevel);
    return `${spec.name}: an input of ${formatNumber(spec.inputLevel ?? 1)} of full scale can overflow; up to ${safe} is safe, or lower outputGain`;
  }
  const taps =
    original.structure.topology === 'chain' ? 'this chain' : formatCount(original.filters.main.b.length, 'tap');
  const free = { ...spec, fractionBits: undefined, usualFractionBits: undefined };
  const wider = withFewestBits(original, free, spec.bits === 'auto' ? FEWEST_BITS : bits);
  if (!passes(wider))
    return `${spec.name}: no word length passes with ${taps}; allow more ${spec.terms === undefined ? 'taps' : 'terms or taps'}`;
  const { fixed } = wider.filters.main;
  return `${spec.name}: ${taps} would pass with bits: ${wider.bits}${fixed ? ` and fractionBits: ${fixed.fractionBits}` : ''}`;
}
