import type { Prospect } from '../design/job.js';
import { unknownVariant } from '../design/select.js';
import { listOf } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import { type FloatSpec, REAL, type VariantSpec } from '../spec/variants.js';
import type { Format, Refusal, Selection } from './format.js';

export const IMPLIED_FLOAT32: FloatSpec = { kind: 'float32', name: 'float32', isImplied: true };

/** Why a file cannot be written, and the key of its output that is to blame. */
export interface Misfit extends Refusal {
  readonly key: 'format' | 'variant' | 'layout';
}

/** The variants that a format can hold, with float32 last if it stores that and the spec does not list it. */
function candidates({ storage }: Format, variants: readonly VariantSpec[]): readonly VariantSpec[] {
  if (!storage) return variants;
  const all = variants.some(({ kind }) => kind === 'float32') ? variants : [...variants, IMPLIED_FLOAT32];
  return all.filter((variant) => storage.holds(variant));
}

/** The variant that is named, or else the first that the format can hold. Nothing stands for the real filter. */
export function variantFor(
  format: Format,
  { variant }: Selection,
  { variants, hasIntegers }: Prospect,
): VariantSpec | undefined {
  if (hasIntegers) return undefined;
  return candidates(format, variants).find(({ name }) => variant === undefined || name === variant);
}

function variantMisfit(format: Format, selection: Selection, prospect: Prospect): Misfit | undefined {
  const { variants } = prospect;
  const { storage } = format;
  const { variant: name } = selection;
  const variant = variantFor(format, selection, prospect);
  if (variant) {
    const refusal = storage?.refuse?.(variant, prospect);
    return refusal && { key: 'format', ...refusal };
  }
  const unknown = name === undefined ? undefined : unknownVariant(variants, name);
  if (unknown) return { key: 'variant', ...unknown };
  if (!storage || prospect.hasIntegers) return undefined;
  const names = candidates(format, variants).map((candidate) => candidate.name);
  const reason =
    name === undefined
      ? 'and the spec has no fixed-point variant'
      : `so it cannot hold ${name === REAL ? 'the real filter' : `the variant ${quote(name)}`}`;
  return {
    key: 'variant',
    cause: `the format ${format.name} stores ${storage.description}, ${reason}`,
    fix: names.length
      ? `set variant to ${listOf(names, 'or')}`
      : 'add one to the spec, as in quantize: [q15] or quantize: [{ name: fpga, bits: 18 }]',
  };
}

function layoutMisfit(format: Format, { layout }: Selection, { rates }: Prospect): Misfit | undefined {
  if (layout !== 'polyphase') return undefined;
  if (!format.takesLayout) {
    const cause = `the order of the taps is fixed in the format ${format.name}`;
    return { key: 'layout', cause, fix: 'remove layout, or use a format such as c, csv or mem' };
  }
  if (rates.interpolate > 1 || rates.decimate > 1) return undefined;
  const cause = 'a polyphase layout needs a change of rate';
  return { key: 'layout', cause, fix: 'add interpolate or decimate to the spec, or remove layout' };
}

/** What can be told against an output before the filter is designed. */
export function misfitOf(format: Format, selection: Selection, prospect: Prospect): Misfit | undefined {
  return variantMisfit(format, selection, prospect) ?? layoutMisfit(format, selection, prospect);
}
