import { SpecError } from '../core/errors.js';
import { suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import { REAL, type VariantSpec } from '../spec/variants.js';

/** Why a name picks no variant, or nothing if it picks one. It can be asked before any design is made. */
export function unknownVariant(
  specs: readonly VariantSpec[],
  name: string,
): { cause: string; fix: string } | undefined {
  const names = [...specs.map((spec) => spec.name), REAL];
  if (names.includes(name)) return undefined;
  const fix = specs.length
    ? suggest(name, names)
    : `add it to the spec, as in quantize: [${/^(q7|q31|float32)$/.test(name) ? name : 'q15'}]`;
  return { cause: `the spec has no variant ${quote(name)}`, fix };
}

/** The variant of that name, or by default the first that the spec lists. Nothing stands for the real filter. */
export function selectVariant<Variant extends { spec: VariantSpec }>(
  variants: readonly Variant[],
  name?: string,
): Variant | undefined {
  if (name === undefined) return variants.find(({ spec }) => !(spec.kind === 'float32' && spec.isImplied));
  const mistake = unknownVariant(
    variants.map(({ spec }) => spec),
    name,
  );
  if (mistake) throw new SpecError([{ path: [], ...mistake }]);
  return variants.find(({ spec }) => spec.name === name);
}
