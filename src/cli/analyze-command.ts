import { parse } from 'node:path';
import { SpecError } from '../core/errors.js';
import { analyzeFilter } from '../design/analyze.js';
import { formatJson } from '../formats/json.js';
import { printable } from '../report/text.js';
import { parseRate } from '../spec/units.js';
import { quote } from '../spec/validate.js';
import { Status } from './failure.js';
import { checkDestinations, writeAll } from './files.js';
import { STANDARD_INPUT } from './input.js';
import { type InspectFlags, loadCoefficients, tellInspection, withWarnings } from './inspect.js';
import { print } from './terminal.js';

export interface AnalyzeFlags extends InspectFlags {
  readonly output?: readonly string[];
  readonly sampleRate?: string;
}

function readRate(text: string): number {
  const rate = Number(text) || parseRate(text);
  if (rate > 0 && Number.isFinite(rate)) return rate;
  throw new SpecError(`--sample-rate ${quote(text)} is not a positive sample rate; write for example 48kHz`);
}

export async function analyzeCommand(path: string, flags: AnalyzeFlags): Promise<Status> {
  const { output: outputs = [] } = flags;
  const rate = flags.sampleRate === undefined ? undefined : readRate(flags.sampleRate);
  const stray = outputs.find((output) => !/\.json$/i.test(output));
  if (stray !== undefined)
    throw new SpecError(`cannot write ${stray}: analyze writes the result document; end the name in .json`);
  checkDestinations(outputs, path === STANDARD_INPUT ? [] : [path]);
  const coefficients = await loadCoefficients(path, flags);
  if (!coefficients) return Status.badInput;

  const name = path === STANDARD_INPUT ? 'filter' : parse(path).name;
  const subject = { ...coefficients, name, sampleRate: rate ?? coefficients.sampleRate ?? 1 };
  const inspection = withWarnings(analyzeFilter(subject), coefficients.warnings);
  writeAll(outputs.map((output) => ({ path: output, content: formatJson(inspection.result) })));
  tellInspection(inspection, path, flags);
  if (!flags.json && !flags.quiet) for (const output of outputs) print(`wrote ${printable(output)}\n`);
  return Status.ok;
}
