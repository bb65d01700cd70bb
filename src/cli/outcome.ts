import type { Result } from '../design/result.js';
import { formatMiss } from '../verify/wording.js';
import { Status } from './failure.js';
import { tell } from './terminal.js';

/** Tells a result's warnings, misses and advice, and returns its exit status. */
export function tellOutcome(label: string, result: Result): Status {
  for (const warning of result.warnings) tell(label, 'warning', warning);
  for (const miss of result.checks.filter(({ ok }) => !ok)) tell(label, 'error', formatMiss(miss));
  for (const { name, checks } of result.variants) {
    for (const miss of checks.filter(({ ok }) => !ok)) tell(label, 'error', `${name}: ${formatMiss(miss)}`);
  }
  if (result.advice) tell(label, 'note', result.advice);
  return result.ok ? Status.ok : Status.notMet;
}
