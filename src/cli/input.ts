import { readFileSync } from 'node:fs';
import { SpecError } from '../core/errors.js';
import { onFile } from './failure.js';

export const STANDARD_INPUT = '-';

export function labelOf(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path;
}

export async function readBytes(path: string): Promise<Buffer> {
  if (path !== STANDARD_INPUT) return onFile('read', path, () => readFileSync(path));
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Text as editors save it: UTF-8, UTF-16 or Windows-1252, with any kind of line end. */
export function decodeText(bytes: Uint8Array, path: string): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) encoding = 'utf-16be';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0'))
    throw new SpecError(`${labelOf(path)} is not a text file; check the path, or save it as UTF-8`);
  return text.replace(/\r\n?/g, '\n');
}
