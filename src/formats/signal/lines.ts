import { SpecError } from '../../core/errors.js';
import { utf16Of } from '../encoding.js';
import type { ByteSource } from '../wav-header.js';

const PIECE_BYTES = 1 << 16;
const LONGEST_LINE = 1 << 24;

/** A text file that is read line by line, any number of times. */
export interface Lines extends Iterable<string> {
  readonly hasByteOrderMark: boolean;
  readonly lineEnd: string;
}

function* decode(source: ByteSource, encoding: string, fatal = false): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  for (let offset = 0; offset < source.size; offset += PIECE_BYTES)
    yield decoder.decode(source.read(offset, PIECE_BYTES), { stream: offset + PIECE_BYTES < source.size });
}

function encodingOf(source: ByteSource): string {
  const wide = utf16Of(source.read(0, 2));
  if (wide) return wide;
  try {
    for (const _ of decode(source, 'utf-8', true));
    return 'utf-8';
  } catch (error) {
    if (error instanceof TypeError) return 'windows-1252';
    throw error;
  }
}

/** Text as editors and spreadsheets save it: UTF-8, UTF-16 or Windows-1252, with any kind of line end. */
export function linesOf(source: ByteSource): Lines {
  const encoding = encodingOf(source);
  const [start = ''] = decode(source, encoding);
  if (start.includes('\0'))
    throw new SpecError('it is neither WAV nor text; convert it to WAV, as with "sox IN OUT.wav", or save it as CSV');
  return {
    hasByteOrderMark: encoding !== 'utf-8' || source.read(0, 3).join() === '239,187,191',
    lineEnd: start.includes('\r\n') ? '\r\n' : '\n',
    *[Symbol.iterator]() {
      let rest = '';
      for (const text of decode(source, encoding)) {
        // A return at the end of a piece waits, since a line feed may follow it.
        const lines = (rest + text).split(/\r*\n|\r(?!\r*$)/);
        rest = lines.pop() ?? '';
        if (rest.length > LONGEST_LINE) throw new SpecError('a line is over 16 MB long; put one sample on each line');
        yield* lines;
      }
      // DOS ends a file with control-Z.
      rest = rest.replaceAll('\r', '').replace('\x1a', '');
      if (rest) yield rest;
    },
  };
}
