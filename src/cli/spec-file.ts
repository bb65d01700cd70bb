import { parse } from 'node:path';
import { formatMistake, type Mistake, SpecError } from '../core/errors.js';
import { type Job, type JobOptions, readJob } from '../design/job.js';
import { printable } from '../report/text.js';
import { parseSpecText, type SpecDocument } from '../spec/document.js';
import { applyOverride, type Override } from '../spec/overrides.js';
import { isMapping } from '../spec/validate.js';
import { decodeText, labelOf, readBytes, STANDARD_INPUT } from './input.js';
import { chalkFor, tell } from './terminal.js';

/** Characters of a long line to show on each side of a mistake. */
const EXCERPT_REACH = 60;

function tellInText(label: string, text: string, offset: number, mistake: Mistake): void {
  const before = text.slice(0, offset).split('\n');
  const column = before[before.length - 1].length;
  tell(`${label}:${before.length}:${column + 1}`, 'error', formatMistake(mistake));
  const start = Math.max(0, column - EXCERPT_REACH);
  const excerpt = text.slice(offset - column + start, offset + EXCERPT_REACH).split('\n')[0];
  if (!excerpt.trim()) return;
  const caret = chalkFor(process.stderr).red.bold('^');
  process.stderr.write(`    ${printable(excerpt)}\n    ${' '.repeat(column - start)}${caret}\n`);
}

/** The last override that wrote the value to blame, or brought in the key to blame. */
function overrideAt({ path, inKey }: Mistake, overrides: readonly Override[]): Override | undefined {
  return overrides.findLast(
    (override) =>
      override.path.every((step, depth) => path[depth] === step) ||
      (inKey && path.every((step, depth) => override.path[depth] === step)),
  );
}

/** Reads a spec file. If it has mistakes, tells each at its place and returns nothing. */
export async function loadJob(
  path: string,
  overrides: readonly Override[],
  checkOutput?: JobOptions['checkOutput'],
): Promise<Job | undefined> {
  const text = decodeText(await readBytes(path), path);
  let document: SpecDocument | undefined;
  try {
    document = parseSpecText(text);
    const data = isMapping(document.data)
      ? overrides.reduce<unknown>((changed, override) => applyOverride(changed, override), document.data)
      : document.data;
    return await readJob(data, { defaultName: path === STANDARD_INPUT ? undefined : parse(path).name, checkOutput });
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    const placed = error.mistakes.map((mistake) => ({
      mistake,
      offset: mistake.offset ?? (mistake.path.length ? document?.offsetOf(mistake) : undefined),
    }));
    for (const { mistake, offset } of placed.sort((one, other) => (one.offset ?? 0) - (other.offset ?? 0))) {
      const override = overrideAt(mistake, overrides);
      if (override) tell(`${labelOf(path)}: --set ${override.text}`, 'error', formatMistake(mistake));
      else if (offset === undefined) tell(labelOf(path), 'error', formatMistake(mistake));
      else tellInText(labelOf(path), text, offset, mistake);
    }
    return undefined;
  }
}
