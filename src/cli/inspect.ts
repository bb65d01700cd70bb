import { formatMistake, SpecError } from '../core/errors.js';
import type { Inspection } from '../design/inspection.js';
import type { Result } from '../design/result.js';
import { formatJson } from '../formats/json.js';
import { type Coefficients, type ReadOptions, readCoefficients } from '../formats/read/read.js';
import { inspectionSummary } from '../report/inspection-summary.js';
import { decodeText, labelOf, readBytes } from './input.js';
import { tellOutcome } from './outcome.js';
import { plotStyle, print, tell } from './terminal.js';

// What `check` and `analyze` share.

export interface InspectFlags extends ReadOptions {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** Reads a file of coefficients. If it has a mistake, tells that at its line and returns nothing. */
export async function loadCoefficients(path: string, options: ReadOptions): Promise<Coefficients | undefined> {
  const bytes = await readBytes(path);
  let text = '';
  const decode = (): string => {
    text = decodeText(bytes, path);
    return text;
  };
  try {
    return readCoefficients(path, bytes, decode, options);
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    for (const mistake of error.mistakes) {
      const line = mistake.offset === undefined ? '' : `:${text.slice(0, mistake.offset).split('\n').length}`;
      tell(labelOf(path) + line, 'error', formatMistake(mistake));
    }
    return undefined;
  }
}

export function withWarnings(inspection: Inspection, earlier: readonly string[]): Inspection {
  const result: Result = { ...inspection.result, warnings: [...earlier, ...inspection.result.warnings] };
  return { ...inspection, result };
}

export function tellInspection(inspection: Inspection, path: string, { json, quiet }: InspectFlags): void {
  const { result } = inspection;
  const label = labelOf(path);
  if (json) print(formatJson(result));
  else if (!quiet) print(inspectionSummary(inspection, label, plotStyle()));
  tellOutcome(label, result);
}
