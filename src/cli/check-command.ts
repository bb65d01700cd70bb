import { statSync } from 'node:fs';
import { parse } from 'node:path';
import { SpecError } from '../core/errors.js';
import { checkFilter, requireRequirements } from '../design/check.js';
import { formOf } from '../design/form.js';
import { type Job, readJob } from '../design/job.js';
import { parseSpecText } from '../spec/document.js';
import { applyOverride, type Override, parseOverride } from '../spec/overrides.js';
import { formatFrequency } from '../spec/units.js';
import { isMapping } from '../spec/validate.js';
import type { Form } from '../verify/form.js';
import { reportFailure, Status } from './failure.js';
import { decodeText, labelOf, readBytes, STANDARD_INPUT } from './input.js';
import { type InspectFlags, loadCoefficients, tellInspection, withWarnings } from './inspect.js';
import { loadJob } from './spec-file.js';

export interface CheckFlags extends InspectFlags {
  readonly set?: readonly string[];
}

/** As `loadJob`, with the keys that a job does not keep. */
async function loadSpec(path: string, overrides: readonly Override[]): Promise<{ job: Job; form: Form } | undefined> {
  const text = decodeText(await readBytes(path), path);
  try {
    const written = parseSpecText(text).data;
    const data = isMapping(written)
      ? overrides.reduce<unknown>((changed, override) => applyOverride(changed, override), written)
      : written;
    const job = await readJob(data, { defaultName: path === STANDARD_INPUT ? undefined : parse(path).name });
    requireRequirements(job);
    return { job, form: formOf(data, job) };
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    // `loadJob` tells each mistake at its line, but a pipe cannot be read again.
    const isFile = path !== STANDARD_INPUT && statSync(path).isFile();
    if (!isFile || (await loadJob(path, overrides))) reportFailure(labelOf(path), error);
    return undefined;
  }
}

function rateWarnings(own: number | undefined, { sampleRate }: Job): string[] {
  if (own === undefined || sampleRate === 1 || own === sampleRate) return [];
  const [stated, used] = [own, sampleRate].map((rate) => formatFrequency(1, rate, 9));
  return [`the file is for ${stated}, and was measured at the spec's ${used}; --set sampleRate=${own} uses its own`];
}

export async function checkCommand(specPath: string, path: string, flags: CheckFlags): Promise<Status> {
  if (specPath === STANDARD_INPUT && path === STANDARD_INPUT)
    throw new SpecError('the spec and the coefficients cannot both be standard input; name a file for one');
  const spec = await loadSpec(specPath, (flags.set ?? []).map(parseOverride));
  const coefficients = await loadCoefficients(path, flags);
  if (!spec || !coefficients) return Status.badInput;
  const { job, form } = spec;
  const { filter, warnings, sampleRate } = coefficients;
  const checked = checkFilter(job, form, filter, Boolean(flags.normalize));
  tellInspection(withWarnings(checked, [...warnings, ...rateWarnings(sampleRate, job)]), path, flags);
  return checked.result.ok ? Status.ok : Status.notMet;
}
