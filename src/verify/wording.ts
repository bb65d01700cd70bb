import { formatNumber, formatQuantity } from '../spec/units.js';
import type { Check } from './requirement.js';

/** The measurement, with enough digits that a near miss does not read as its limit. */
export function formatMeasured({ measured, required, unit, ok }: Check, fewestDigits = 4): string {
  let digits = fewestDigits;
  const readsAsMet = (): boolean =>
    Math.sign(Number(formatNumber(measured, digits)) - required) !== Math.sign(measured - required);
  while (!ok && digits < 17 && readsAsMet()) digits++;
  return formatQuantity(measured, unit, digits);
}

export function formatRequired({ sense, required, unit }: Check): string {
  return `${sense} ${formatQuantity(required, unit, 7)}`;
}

export function formatMiss(check: Check): string {
  return `${check.name} is ${formatMeasured(check)}, and must be ${formatRequired(check)}`;
}
