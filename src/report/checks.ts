import { formatQuantity } from '../spec/units.js';
import type { Check, Measurement } from '../verify/requirement.js';
import { formatMeasured, formatRequired } from '../verify/wording.js';

/** A table of what was measured: verdict, name, value, limit and margin. */
export function checkRows(checks: readonly Check[], measurements: readonly Measurement[]): string[][] {
  return [
    ...checks.map((check) => [
      check.ok ? 'ok' : 'MISS',
      check.name,
      formatMeasured(check),
      formatRequired(check),
      `${check.ok ? 'margin' : 'short by'} ${formatQuantity(Math.abs(check.margin), check.unit, 2)}`,
    ]),
    ...measurements.map(({ name, measured, unit }) => ['', name, formatQuantity(measured, unit)]),
  ];
}
