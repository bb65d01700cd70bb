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
 * Files of which all are written or none. Each is written whole beside its destination and then renamed, so a reader
 * never sees half a file, and each step leaves a way to undo it.
 */
class Batch {
  private readonly drafts: { path: string; draft: string; destination: string }[] = [];
  private readonly undo: (() => void)[] = [];
  private readonly backups: string[] = [];

  private makeFolder(folder: string): void {
    if (fs.existsSync(folder)) return;
    this.makeFolder(dirname(folder));
    // Another job of a parallel Make may be making it too.
    if (fs.mkdirSync(folder, { recursive: true })) this.undo.push(() => fs.rmdirSync(folder));
  }

  /** Starts a file, and returns what adds to it. */
  add(path: string): (content: File['content']) => void {
    return onFile('write', path, () => {
      const destination = destinationOf(path);
      this.makeFolder(dirname(destination));
      const name = `.tapsmith-${process.pid}-${Math.random().toString(36).slice(2)}-${this.drafts.length}`;
      const draft = join(dirname(destination), name);
      this.undo.push(() => fs.rmSync(draft, { force: true }));
      fs.writeFileSync(draft, '', { flag: 'wx' });
      this.drafts.push({ path, draft, destination });
      return (content) => onFile('write', path, () => fs.appendFileSync(draft, content));
    });
  }

  commit(): void {
    for (const [index, { path, draft, destination }] of this.drafts.entries()) {
      onFile('write', path, () => {
        const old = fs.statSync(destination, { throwIfNoEntry: false });
        const backup = `${draft}.old`;
        if (old) fs.chmodSync(draft, old.mode);
        if (old && index < this.drafts.length - 1) {
          this.backups.push(backup);
          fs.cpSync(destination, backup, { preserveTimestamps: true });
        }
        fs.renameSync(draft, destination);
        this.undo.push(() => (old ? fs.renameSync(backup, destination) : fs.rmSync(destination)));
      });
    }
    this.undo.length = 0;
  }

  /** Undoes all, unless it was committed. */
  close(): void {
    for (const step of this.undo.splice(0).reverse()) {
      try {
        step();
      } catch {
        // The first error is the one to tell, and the other steps are still worth undoing.
      }
    }
    for (const backup of this.backups) fs.rmSync(backup, { force: true });
  }
}

/** Writes every file or none. An unchanged file is replaced too, since Make goes by its time. */
export function writeAll(files: readonly File[]): void {
  const batch = new Batch();
  try {
    for (const { path, content } of files) batch.add(path)(content);
    batch.commit();
  } finally {
    batch.close();
  }
}

/** A file too large to hold, made piece by piece. */
export interface StreamedFile {
  readonly path: string;
  readonly pieces: Iterable<File['content']>;
}

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes every file or none, and leaves nothing behind if it is interrupted. */
export async function streamAll(files: readonly StreamedFile[]): Promise<void> {
  const batch = new Batch();
  const close = (): void => {
    batch.close();
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    close();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.on(signal, interrupt);
  try {
    for (const { path, pieces } of files) {
      const append = batch.add(path);
      for (const piece of pieces) {
        append(piece);
        // Signals are heard only between turns of the event loop.
        await new Promise(setImmediate);
      }
    }
    batch.commit();
  } finally {
    close();
  }
}
