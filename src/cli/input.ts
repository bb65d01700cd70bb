import { readFileSync } from 'node:fs';
import { SpecError } from '../core/errors.js';
import { utf16Of } from '../formats/encoding.js';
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
  let text: string;
  try {
    text = new TextDecoder(utf16Of(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0'))
    throw new SpecError(`${labelOf(path)} is not a text file; check the path, or save it as UTF-8`);
  return text.replace(/\r\n?/g, '\n');
}
