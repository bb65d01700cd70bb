import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import { type Part, partsIn } from '../design/parts.js';
import { runJob } from '../design/pipeline.js';
import { selectVariant } from '../design/select.js';
import { formatJson } from '../formats/json.js';
import { asPairs } from '../formats/signal/iq.js';
import { encoderFor, openSignal } from '../formats/signal/list.js';
import type { Signal } from '../formats/signal/signal.js';
import { parseOverride } from '../spec/overrides.js';
import { isSameFrequency } from '../spec/reader.js';
import { formatFrequency } from '../spec/units.js';
import { REAL } from '../spec/variants.js';
import { openSource } from './apply-input.js';
import { reportRun } from './apply-report.js';
import { about, filterSignal, inputBitsOf } from './apply-run.js';
import { reportFailure, Status } from './failure.js';
import { checkDestinations } from './files.js';
import { labelOf, STANDARD_INPUT } from './input.js';
import { tellOutcome } from './outcome.js';
import { loadJob } from './spec-file.js';
import { print, withProgress } from './terminal.js';

export interface ApplyFlags {
  readonly output: string;
  readonly variant?: string;
  readonly role?: string;
  readonly inputWords?: string;
  readonly columns?: string;
  readonly set?: readonly string[];
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** The input's rate, if the file or the spec has one. A spec's rate of 1 or 2 only normalises its frequencies. */
function inputRateOf(
  { result }: Design,
  [{ timing }]: readonly Part[],
  { wav }: Signal,
  path: string,
): number | undefined {
  const { sampleRate, interpolate } = timing;
  if (result.sampleRate === 1 || result.sampleRate === 2) return wav?.sampleRate;
  if (!wav || isSameFrequency(sampleRate, wav.sampleRate * interpolate))
    return wav?.sampleRate ?? sampleRate / interpolate;
  const show = (rate: number): string => formatFrequency(1, rate, 9);
  const why = interpolate > 1 ? ` (its sampleRate, at which the filter runs, over interpolate)` : '';
  const cause = `${labelOf(path)} is sampled at ${show(wav.sampleRate)}, and the spec is for ${show(sampleRate / interpolate)}${why}`;
  throw new SpecError(
    `${cause}; design for this file with --set sampleRate=${(wav.sampleRate * interpolate * result.sampleRate) / sampleRate}, or resample it`,
  );
}

export async function applyCommand(specPath: string, input: string, flags: ApplyFlags): Promise<Status> {
  if (specPath === STANDARD_INPUT && input === STANDARD_INPUT)
    throw new SpecError('standard input cannot be both the spec and the signal; name a file for one');
  const outputs = flags.inputWords === undefined ? [flags.output] : [flags.output, flags.inputWords];
  for (const path of outputs) {
    if (path === '' || path === '-') throw new SpecError('an output needs the name of a file, which tells its format');
    about('write', path, () => encoderFor(path));
  }
  const job = await loadJob(specPath, (flags.set ?? []).map(parseOverride));
  if (!job) return Status.badInput;
  const chosen = selectVariant(
    job.variants.map((spec) => ({ spec })),
    flags.variant ?? REAL,
  )?.spec;
  const spec = chosen?.kind === 'fixed' ? chosen : undefined;
  if (flags.inputWords !== undefined && !spec)
    throw new SpecError('--input-words needs a fixed-point variant; name one with --variant');
  const source = await openSource(input);
  checkDestinations(outputs, [specPath, input]);
  const words = spec && { bits: inputBitsOf(spec), isGiven: spec.datapath.inputBits !== undefined };
  const signal = about('read', input, () => openSignal(source, input, { columns: flags.columns, words }));

  const label = labelOf(specPath);
  let design: Design;
  try {
    design = withProgress(label, (progress) => runJob(job, progress));
  } catch (error) {
    return reportFailure(label, error);
  }
  const status = tellOutcome(label, design.result);
  if (status === Status.ok) {
    const parts = partsIn(design, selectVariant(design.variants, flags.variant ?? REAL), flags.role);
    const inputRate = inputRateOf(design, parts, signal, input);
    const paired = parts[0].filter.bImag ? about('read', input, () => asPairs(signal)) : signal;
    const request = { ...flags, input, signal: paired, inputRate, parts };
    reportRun(design, request, await filterSignal(request), flags);
  } else if (flags.json) print(formatJson(design.result));
  return status;
}
