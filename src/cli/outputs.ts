import { dirname, isAbsolute, join } from 'node:path';
import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import { type Job, type Prospect, prospectOf } from '../design/job.js';
import { IMPLIED_FLOAT32, misfitOf, variantFor } from '../formats/fit.js';
import type { Format } from '../formats/format.js';
import { findFormat, unknownFormat } from '../formats/list.js';
import type { Output } from '../spec/common.js';
import type { Reader } from '../spec/reader.js';
import { REAL } from '../spec/variants.js';
import type { File } from './files.js';

export interface OutputFlags extends Omit<Output, 'path'> {
  readonly output?: readonly string[];
}

function formatOf(output: Output): Format {
  const format = findFormat(output);
  if (!format) throw new SpecError([{ path: [], ...unknownFormat(output) }]);
  return format;
}

/** The outputs on the command line, if it names any. */
export function outputsOfFlags({ output: paths, format, variant, layout, role }: OutputFlags): Output[] | undefined {
  const stray = Object.entries({ format, variant, layout, role }).find(([, value]) => value !== undefined);
  if (!paths && stray)
    throw new SpecError(`--${stray[0]} applies to -o; add -o FILE, or set ${stray[0]} in the spec's outputs`);
  const outputs = paths?.map((path) => ({ path, format, variant, layout, role }));
  if (paths?.some((path) => path === '' || path === '-'))
    throw new SpecError('-o needs the name of a file; --json prints to standard output');
  for (const output of outputs ?? []) formatOf(output);
  return outputs;
}

export function checkListedOutput(output: Output, index: number, reader: Reader, prospect?: Prospect): void {
  if (reader.hasMistake('outputs', index)) return;
  const format = findFormat(output);
  const misfit = format
    ? prospect && misfitOf(format, output, prospect)
    : { key: 'format' as const, ...unknownFormat(output) };
  if (!misfit) return;
  reader.refuse(
    ['outputs', index, ...(output[misfit.key] === undefined ? [] : [misfit.key])],
    misfit.cause,
    misfit.fix,
  );
}

/** Names the variant that each output holds, and gives the job the float32 variant that one of them may imply. */
export function settleOutputs(job: Job, given: readonly Output[]): { job: Job; outputs: Output[] } {
  let { variants } = job;
  const outputs = given.map((output) => {
    const format = formatOf(output);
    const misfit = misfitOf(format, output, prospectOf(job));
    if (misfit) throw new SpecError(`cannot write ${output.path}: ${misfit.cause}; ${misfit.fix}`);
    const spec = variantFor(format, output, prospectOf(job));
    if (spec === IMPLIED_FLOAT32) variants = [...job.variants, spec];
    return { ...output, variant: spec?.name ?? REAL };
  });
  return { job: { ...job, variants }, outputs };
}

export function besideSpec(specPath: string, output: Output): Output {
  return { ...output, path: isAbsolute(output.path) ? output.path : join(dirname(specPath), output.path) };
}

export async function render(design: Design, output: Output): Promise<File> {
  const write = await formatOf(output).load();
  try {
    return { path: output.path, content: write(design, output) };
  } catch (error) {
    throw error instanceof SpecError ? new SpecError(`cannot write ${output.path}: ${error.message}`) : error;
  }
}
