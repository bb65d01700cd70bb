import { formatMistake, InfeasibleError, SolverError, SpecError } from '../core/errors.js';
import { tell } from './terminal.js';

export const Status = { ok: 0, notMet: 1, badInput: 2, fault: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

export function worst(statuses: readonly Status[]): Status {
  return Math.max(Status.ok, ...statuses) as Status;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file; check the path',
  EACCES: 'permission denied; check the permissions of the file and its folder',
  EPERM: 'permission denied; check the permissions of the file and its folder',
  EISDIR: 'it is a folder; name a file',
  ENOTDIR: 'part of its path is a file, not a folder; check the path',
  EEXIST: 'part of its path is a file, not a folder; check the path',
  EROFS: 'the file system is read-only; choose another place',
  ENOSPC: 'the disk is full; free some space',
  ENAMETOOLONG: 'the name is too long; shorten it',
  ELOOP: 'its symbolic links form a loop; remove one',
};

/** Runs a file operation. If the system refuses, that is the user's to put right. */
export function onFile<Value>(verb: 'read' | 'write', path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new SpecError(`cannot ${verb} ${path}: ${SYSTEM_CAUSES[code] ?? message}`);
  }
}

/** Tells of any error, and returns the exit status that it stands for. */
export function reportFailure(place: string, error: unknown): Status {
  if (error instanceof SpecError) {
    for (const mistake of error.mistakes) tell(place, 'error', formatMistake(mistake));
    return Status.badInput;
  }
  if (error instanceof InfeasibleError || error instanceof SolverError) {
    tell(place, 'error', error.message);
    return error instanceof InfeasibleError ? Status.notMet : Status.fault;
  }
  if (process.env.TAPSMITH_DEBUG) console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  tell(
    place,
    'error',
    `internal fault: ${cause}; please report it with the spec and the trace that TAPSMITH_DEBUG=1 prints`,
  );
  return Status.fault;
}
