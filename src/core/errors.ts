/** The keys and list indices that lead from the top of a spec to one of its values. */
export type KeyPath = readonly (string | number)[];

/** One thing that is wrong with the input. */
export interface Mistake {
  /** Empty where no single key is to blame. */
  readonly path: KeyPath;
  readonly cause: string;
  readonly fix?: string;
  /** The key itself is wrong, not its value. */
  readonly inKey?: boolean;
  /** Where in the text, for a mistake that has no key: an index of a character. */
  readonly offset?: number;
}

/** `bands[1].gain (band 2)`: paths count from 0, as `--set` does, and bands from 1, as checks do. */
export function formatPath(path: KeyPath): string {
  const text = path.map((step, depth) => (typeof step === 'number' ? `[${step}]` : depth ? `.${step}` : step)).join('');
  return path[0] === 'bands' && typeof path[1] === 'number' ? `${text} (band ${path[1] + 1})` : text;
}

export function formatMistake({ path, cause, fix }: Mistake): string {
  return `${path.length ? `${formatPath(path)}: ` : ''}${cause}${fix ? `; ${fix}` : ''}`;
}

/** The spec, the command line or an input file is wrong. Exit status 2. */
export class SpecError extends Error {
  override readonly name = 'SpecError';
  readonly mistakes: readonly Mistake[];

  constructor(mistakes: string | readonly Mistake[]) {
    const list = typeof mistakes === 'string' ? [{ path: [], cause: mistakes }] : mistakes;
    super(list.map(formatMistake).join('\n'));
    this.mistakes = list;
  }
}

/** The requirements cannot be met, and there is no filter to show. Exit status 1. */
export class InfeasibleError extends Error {
  override readonly name = 'InfeasibleError';
}

/** The solver could not reach an answer that can be trusted. Exit status 3. */
export class SolverError extends Error {
  override readonly name = 'SolverError';
}
