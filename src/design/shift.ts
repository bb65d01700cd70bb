import { shifted } from '../filter/complex.js';
import { sidebandsOf } from '../filter/response.js';
import { singleFilter } from '../filter/structure.js';
import type { Filters } from '../filter/types.js';
import type { Plan } from '../methods/method.js';
import type { Original } from '../quantize/variant.js';
import type { Reader } from '../spec/reader.js';
import type { VariantSpec } from '../spec/variants.js';
import { type Gauge, type Measurement, measure, type Requirement } from '../verify/requirement.js';

const known = new WeakMap<Filters, Filters[]>();

/** The taps moved back down, and their mirror image in frequency. A gauge measures each from 0 to Nyquist. */
function sidesOf(filters: Filters, shift: number): Filters[] {
  let sides = known.get(filters);
  if (!sides) {
    const { kind, b, bImag } = shifted(filters.main, -shift);
    const [above, below] = sidebandsOf({ b, bImag });
    sides = [{ main: { kind, b: above, bImag } }, { main: { kind, b: below, bImag: bImag.map((tap) => -tap) } }];
    known.set(filters, sides);
  }
  return sides;
}

/** A design moved up in frequency. Each requirement holds on both sides, and is measured on the complex taps. */
export function withShift(original: Original, shift?: number): Original {
  if (shift === undefined) return original;
  const requirements = original.requirements.map((requirement): Requirement => {
    const worse = requirement.sense === 'at most' ? Math.max : Math.min;
    return {
      ...requirement,
      measure: (filters) => worse(...sidesOf(filters, shift).map((side) => requirement.measure(side))),
    };
  });
  return {
    ...original,
    requirements,
    filters: { main: shifted(original.filters.main, shift) },
    structure: singleFilter({}),
  };
}

/** A figure that quantizing has made differ between the two sides is given for each. */
export function measureShifted(gauges: readonly Gauge[], filters: Filters, shift?: number): Measurement[] {
  if (shift === undefined) return measure(gauges, filters);
  const [above, below] = sidesOf(filters, shift).map((side) => measure(gauges, side));
  return above.flatMap((upper, index) => {
    const lower = below[index];
    if (Math.abs(upper.measured - lower.measured) <= 1e-6 * Math.abs(upper.measured)) return upper;
    return [
      { ...lower, name: `${lower.name} below the shift` },
      { ...upper, name: `${upper.name} above the shift` },
    ];
  });
}

/** Refuses what means nothing once the response has moved. */
export function checkShift({ isCascade }: Plan, variants: readonly VariantSpec[], reader: Reader): void {
  if (isCascade)
    reader.refuse(
      ['shift'],
      'the filter that this one works with would stay where it is',
      'remove shift, and mix the signal instead',
    );
  if (variants.some((spec) => spec.kind === 'fixed' && spec.exactDc)) {
    reader.refuse(['shift'], 'exactDc is of no use once DC has moved', 'remove one of the two');
  }
}
