import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ByteSource } from '../formats/wav-header.js';
import { onFile } from './failure.js';
import { STANDARD_INPUT } from './input.js';

/** A pipe can be read only once, so it is copied to a file, which has no name and so cannot be left behind. */
async function spool(pipe: AsyncIterable<Buffer>): Promise<number> {
  const path = join(tmpdir(), `tapsmith-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const file = onFile('write', path, () => fs.openSync(path, 'wx+', 0o600));
  fs.rmSync(path);
  for await (const piece of pipe) onFile('write', path, () => fs.writeFileSync(file, piece));
  return file;
}

async function openSeekable(path: string): Promise<number> {
  if (path === STANDARD_INPUT) return spool(process.stdin);
  const file = onFile('read', path, () => fs.openSync(path, 'r'));
  if (fs.fstatSync(file).isFIFO()) return spool(fs.createReadStream('', { fd: file }));
  // A folder opens, and fails only when it is read.
  onFile('read', path, () => fs.readSync(file, Buffer.alloc(1), 0, 1, 0));
  return file;
}

/** The file stays open until the command ends. */
export async function openSource(path: string): Promise<ByteSource> {
  const file = await openSeekable(path);
  return {
    size: fs.fstatSync(file).size,
    read(offset, length) {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(
        0,
        onFile('read', path, () => fs.readSync(file, bytes, 0, length, offset)),
      );
    },
  };
}
