import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SpecError } from '../core/errors.js';
import { onFile } from './failure.js';

export interface File {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** Where a path leads through symbolic links, even if it ends in files and folders that do not exist yet. */
function destinationOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = destinationOf(dirname(path));
  const place = join(folder, basename(path));
  const isLink = fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destinationOf(resolve(folder, fs.readlinkSync(place))) : place;
}

/** Refuses, before any long work, outputs that would replace an input, each other, or anything but a file. */
export function checkDestinations(outputs: readonly string[], inputs: readonly string[]): void {
  // An input may be a pipe, which has no real path.
  const files = inputs.filter((path) => fs.statSync(path, { throwIfNoEntry: false })?.isFile());
  const taken = new Map(files.map((path) => [destinationOf(path), 'it is an input of this run']));
  for (const path of outputs) {
    const stats = onFile('write', path, () => fs.statSync(path, { throwIfNoEntry: false }));
    if (/[\\/]$/.test(path) || (stats && !stats.isFile())) {
      throw new SpecError(
        `cannot write ${path}: it is ${!stats || stats.isDirectory() ? 'a folder' : 'not a regular file'}; name a file`,
      );
    }
    const destination = onFile('write', path, () => destinationOf(path));
    const reason = taken.get(destination);
    if (reason) throw new SpecError(`cannot write ${path}: ${reason}; choose another name`);
    taken.set(destination, 'two outputs have this path');
  }
}

export function compareFile({ path, content }: File): 'same' | 'missing' | 'different' {
  if (!fs.existsSync(path)) return 'missing';
  return onFile('read', path, () => fs.readFileSync(path)).equals(Buffer.from(content)) ? 'same' : 'different';
}

/**
 * Writes every file or none. Each is written whole beside its destination and then renamed, so a reader never sees
 * half a file, and each step leaves a way to undo it. An unchanged file is replaced too, since Make goes by its time.
 */
export function writeAll(files: readonly File[]): void {
  const undo: (() => void)[] = [];
  const backups: string[] = [];
  const makeFolder = (folder: string): void => {
    if (fs.existsSync(folder)) return;
    makeFolder(dirname(folder));
    // Another job of a parallel Make may be making it too.
    if (fs.mkdirSync(folder, { recursive: true })) undo.push(() => fs.rmdirSync(folder));
  };
  const stage = ({ path, content }: File, index: number): (() => void) => {
    const destination = destinationOf(path);
    makeFolder(dirname(destination));
    const draft = join(
      dirname(destination),
      `.tapsmith-${process.pid}-${Math.random().toString(36).slice(2)}-${index}`,
    );
    const old = fs.statSync(destination, { throwIfNoEntry: false });
    undo.push(() => fs.rmSync(draft, { force: true }));
    fs.writeFileSync(draft, content, { flag: 'wx' });
    if (old) fs.chmodSync(draft, old.mode);
    return () => {
      const backup = `${draft}.old`;
      if (old && index < files.length - 1) {
        backups.push(backup);
        fs.cpSync(destination, backup, { preserveTimestamps: true });
      }
      fs.renameSync(draft, destination);
      undo.push(() => (old ? fs.renameSync(backup, destination) : fs.rmSync(destination)));
    };
  };
  try {
    const commits = files.map((file, index) => onFile('write', file.path, () => stage(file, index)));
    for (const [index, commit] of commits.entries()) onFile('write', files[index].path, commit);
  } catch (error) {
    for (const step of undo.reverse()) {
      try {
        step();
      } catch {
        // The first error is the one to tell, and the other steps are still worth undoing.
      }
    }
    throw error;
  } finally {
    for (const backup of backups) fs.rmSync(backup, { force: true });
  }
}
