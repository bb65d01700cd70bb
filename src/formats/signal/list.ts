import { SpecError } from '../../core/errors.js';
import { type ByteSource, isWav } from '../wav-header.js';
import { csvEncoder, openCsv } from './csv.js';
import { IQ_SAMPLES, iqEncoder, openIq } from './iq.js';
import { linesOf } from './lines.js';
import { memEncoder, openMem } from './mem.js';
import type { Encoder, Product, Signal } from './signal.js';
import { openWav, wavEncoder } from './wav.js';

export interface OpenOptions {
  readonly columns?: string;
  /** The width of words in a file that does not say, if a fixed-point variant runs. */
  readonly words?: { readonly bits: number; readonly isGiven: boolean };
}

const ENCODERS: Readonly<Record<string, (product: Product) => Encoder>> = {
  '.wav': wavEncoder,
  '.csv': (product) => csvEncoder(product, ','),
  '.tsv': (product) => csvEncoder(product, '\t'),
  '.txt': (product) => csvEncoder(product, ' '),
  '.mem': memEncoder,
  ...Object.fromEntries(
    Object.entries(IQ_SAMPLES).map(([ending, sample]) => [ending, (product: Product) => iqEncoder(product, sample)]),
  ),
};

function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';
}

/** A WAV file is known by its content and a .mem or I/Q file by its name. Any other is a table. */
export function openSignal(source: ByteSource, path: string, { columns, words }: OpenOptions): Signal {
  const extension = extensionOf(path);
  if (!source.size) throw new SpecError('it is empty; check the path');
  const isSound = extension === '.wav' || isWav(source.read(0, 12));
  const iq = IQ_SAMPLES[extension];
  if (!isSound && !iq && extension !== '.mem') return openCsv(linesOf(source), columns);
  if (columns !== undefined)
    throw new SpecError('it is not a table, so all of its channels are filtered; remove --columns');
  if (isSound) return openWav(source);
  if (iq) return openIq(source, iq);
  if (!words) throw new SpecError('a .mem file holds fixed-point words; name such a variant with --variant');
  return openMem(linesOf(source), words.bits, words.isGiven);
}

export function encoderFor(path: string): (product: Product) => Encoder {
  const encoder = ENCODERS[extensionOf(path)];
  if (encoder) return encoder;
  throw new SpecError(`its name does not tell its format; end it in one of ${Object.keys(ENCODERS).join(', ')}`);
}
