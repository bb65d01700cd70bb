import { SpecError } from '../core/errors.js';
import { checkFilter, requireRequirements } from '../design/check.js';
import { formOf } from '../design/form.js';
import type { Job } from '../design/job.js';
import { parseOverride } from '../spec/overrides.js';
import { formatFrequency } from '../spec/units.js';
import { Status } from './failure.js';
import { labelOf, STANDARD_INPUT } from './input.js';
import { type InspectFlags, loadCoefficients, tellInspection, withWarnings } from './inspect.js';
import { loadJob } from './spec-file.js';

export interface CheckFlags extends InspectFlags {
  readonly set?: readonly string[];
}

function rateWarnings(own: number | undefined, { sampleRate }: Job): string[] {
  if (own === undefined || sampleRate === 1 || own === sampleRate) return [];
  const [stated, used] = [own, sampleRate].map((rate) => formatFrequency(1, rate, 9));
  return [`the file is for ${stated}, and was measured at the spec's ${used}; --set sampleRate=${own} uses its own`];
}

export async function checkCommand(specPath: string, path: string, flags: CheckFlags): Promise<Status> {
  if (specPath === STANDARD_INPUT && path === STANDARD_INPUT)
    throw new SpecError('the spec and the coefficients cannot both be standard input; name a file for one');
  const job = await loadJob(specPath, (flags.set ?? []).map(parseOverride));
  if (job) requireRequirements(job, labelOf(specPath));
  const coefficients = await loadCoefficients(path, flags);
  if (!job || !coefficients) return Status.badInput;
  const { filter, warnings, sampleRate } = coefficients;
  const checked = checkFilter(job, formOf(job), filter, Boolean(flags.normalize));
  tellInspection(withWarnings(checked, [...warnings, ...rateWarnings(sampleRate, job)]), path, flags);
  return checked.result.ok ? Status.ok : Status.notMet;
}
