import type { WeightedBand } from '../filter/bands.js';
import type { Filters } from '../filter/types.js';

/** A figure that is measured on finished coefficients, with no help from the solver that made them. */
export interface Gauge {
  readonly name: string;
  /** Empty for a plain number. */
  readonly unit: string;
  measure(filters: Filters): number;
}

export type Sense = 'at most' | 'at least';

/** A limit on a gauge. Checks, masks in plots and the search for integers all come from this one value. */
export interface Requirement extends Gauge {
  readonly sense: Sense;
  readonly limit: number;
  /** The same limit on the main filter's amplitude: it holds if this band's weighted error is at most 1. */
  readonly band?: WeightedBand;
  /** The band is a limit to stay under, and not an error to keep small. */
  readonly isCeiling?: boolean;
}

export interface Measurement {
  readonly name: string;
  readonly measured: number;
  readonly unit: string;
}

export interface Check extends Measurement {
  readonly sense: Sense;
  readonly required: number;
  /** How far the measurement is on the right side of the limit, in its unit. Negative for a miss. */
  readonly margin: number;
  readonly ok: boolean;
}

export function measure(gauges: readonly Gauge[], filters: Filters): Measurement[] {
  return gauges.map((gauge) => ({ name: gauge.name, measured: gauge.measure(filters), unit: gauge.unit }));
}

/** There is no slack, and a measurement of NaN is a miss. */
export function verify(requirements: readonly Requirement[], filters: Filters): Check[] {
  return requirements.map((requirement) => {
    const { name, sense, limit, unit } = requirement;
    const measured = requirement.measure(filters);
    const margin = sense === 'at most' ? limit - measured : measured - limit;
    return { name, sense, required: limit, measured, margin, unit, ok: margin >= 0 };
  });
}

export function meets(requirements: readonly Requirement[], filters: Filters): boolean {
  return verify(requirements, filters).every(({ ok }) => ok);
}
