import { dirname, isAbsolute, join } from 'node:path';
import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import { findFormat, unknownFormat } from '../formats/list.js';
import type { Output } from '../spec/common.js';
import type { Reader } from '../spec/reader.js';
import type { File } from './files.js';

export interface OutputFlags {
  readonly output?: readonly string[];
  readonly format?: string;
  readonly role?: string;
}

function formatRefusal(output: Output): SpecError {
  return new SpecError([{ path: [], ...unknownFormat(output) }]);
}

/** The outputs on the command line, if it names any. */
export function outputsOfFlags({ output: paths, format, role }: OutputFlags): Output[] | undefined {
  const stray = Object.entries({ format, role }).find(([, value]) => value !== undefined);
  if (!paths && stray)
    throw new SpecError(`--${stray[0]} applies to -o; add -o FILE, or set ${stray[0]} in the spec's outputs`);
  const outputs = paths?.map((path) => ({ path, format, role }));
  if (paths?.some((path) => path === '' || path === '-'))
    throw new SpecError('-o needs the name of a file; --json prints to standard output');
  const unknown = outputs?.find((output) => !findFormat(output));
  if (unknown) throw formatRefusal(unknown);
  return outputs;
}

export function checkListedOutput(output: Output, index: number, reader: Reader): void {
  if (findFormat(output) || reader.hasMistake('outputs', index)) return;
  const { cause, fix } = unknownFormat(output);
  reader.refuse(['outputs', index, ...(output.format === undefined ? [] : ['format'])], cause, fix);
}

export function besideSpec(specPath: string, output: Output): Output {
  return { ...output, path: isAbsolute(output.path) ? output.path : join(dirname(specPath), output.path) };
}

export async function render(design: Design, output: Output): Promise<File> {
  const format = findFormat(output);
  if (!format) throw formatRefusal(output);
  const write = await format.load();
  try {
    return { path: output.path, content: write(design, output) };
  } catch (error) {
    throw error instanceof SpecError ? new SpecError(`cannot write ${output.path}: ${error.message}`) : error;
  }
}
