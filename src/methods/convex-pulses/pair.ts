import { valueAt, type WeightedBand } from '../../filter/bands.js';
import { reversed } from '../../filter/compose.js';
import { asWeightedBand } from '../../filter/mask.js';
import type { Structure } from '../../filter/structure.js';
import type { Filter, Filters } from '../../filter/types.js';
import { dot } from '../../numeric/vectors.js';
import { boundsOf } from '../../spec/mask.js';
import { referenceOf } from './measure.js';
import type { PulseSpec } from './spec.js';

/** The pulse, which is also what is sent, and its matched filter. */
function pairOf(tx: Filter): Filters {
  const { bImag, fixed } = tx;
  const rx = reversed(tx);
  if (!bImag) return { main: tx, tx, rx };
  const integersImag = fixed?.integersImag?.map((word) => -word).reverse();
  // The negative of the lowest word needs one bit more.
  const bits = (fixed?.bits ?? 0) + Number(integersImag?.includes(2 ** ((fixed?.bits ?? 0) - 1)));
  const conjugate = {
    bImag: bImag.map((tap) => 0 - tap).reverse(),
    ...(rx.fixed && { fixed: { ...rx.fixed, integersImag, bits } }),
  };
  return { main: tx, tx, rx: { ...rx, ...conjugate } };
}

/** A spectral factor at unit energy, with zeros after it up to a length. */
export function pulseFilters({ b, bImag }: Filter, taps: number): Filters {
  const size = Math.sqrt(dot(b, b) + (bImag ? dot(bImag, bImag) : 0));
  const finish = (part: Float64Array): Float64Array =>
    Float64Array.from({ length: taps }, (_, k) => (part[k] ?? 0) / size);
  return pairOf({ kind: 'fir', b: finish(b), ...(bImag && { bImag: finish(bImag) }) });
}

/** The mask on the taps themselves, before the analog filter. */
function masksOn(spec: PulseSpec, pulse: Filter): WeightedBand[] {
  const reference = referenceOf(spec, pulse);
  return spec.bands.map(boundsOf).flatMap(({ from, to, ...sides }) => {
    const [lower, upper] = [sides.lower, sides.upper].map(
      (bound) =>
        bound &&
        ((frequency: number) => (reference * valueAt(bound, frequency)) / Math.sqrt(spec.analog.power(frequency))),
    );
    return asWeightedBand({ from, to, lower, upper }) ?? [];
  });
}

/** Files and runs hold one complex filter at most, so a complex pulse stands alone in them. */
export function pulseStructure(spec: PulseSpec, { main }: Filters): Structure {
  if (spec.isComplex)
    return { topology: 'single', roles: ['main'], free: { main: {} }, derive: (filters) => pairOf(filters.main) };
  return {
    topology: 'pair',
    roles: ['tx', 'rx'],
    free: { tx: { masks: () => masksOn(spec, main), holdsShape: true, holdsCrossings: spec.samplesPerSymbol } },
    derive: ({ tx }) => pairOf(tx),
  };
}
