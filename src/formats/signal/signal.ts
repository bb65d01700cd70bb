import type { Overflows, Samples } from '../../filter/run/runner.js';
import type { RateChange } from '../../filter/types.js';
import type { WavFormat } from '../wav-header.js';
import type { SampleFormat } from '../wav-samples.js';
import type { Table } from './csv-survey.js';

/** A stretch of a signal, with its values as the file stores them. The next block may overwrite it. */
export interface Block {
  readonly channels: readonly Float64Array[];
  /** The cells of each row, if it comes from a table. */
  readonly rows?: readonly (readonly string[])[];
}

/** A file that has been found sound, and can be read any number of times. */
export interface Signal {
  readonly channelCount: number;
  readonly frames: number;
  /** What a value is to fixed point: a word of the file's own width, a word of the datapath's, or a share of 1. */
  readonly values: 'pcm' | 'words' | 'fractions';
  /** The stored value that stands for 1 in floating point. */
  readonly fullScale: number;
  /** How a binary file stores a value. */
  readonly sample?: SampleFormat;
  readonly wav?: WavFormat;
  readonly table?: Table;
  readonly warnings: readonly string[];
  blocks(frames: number): Iterable<Block>;
}

/** What is to be written. It takes after its source wherever it can. */
export interface Product {
  readonly source: Signal;
  readonly rates: RateChange;
  readonly frames: number;
  readonly sampleRate?: number;
  /** The width, if the samples are words. Otherwise they are in the source's unit. */
  readonly bits?: number;
  /** Whether a table shows the words as shares of 1. */
  readonly asFractions: boolean;
}

export type Piece = string | Uint8Array;

export interface Encoder {
  readonly head: Piece;
  readonly tail?: Piece;
  /** How the samples are stored, for the summary. */
  readonly coding: string;
  readonly warnings?: readonly string[];
  /** For each channel, the samples that the file's format clipped. */
  readonly overflows?: readonly Overflows[];
  /** May change the samples. `from` is the block that they were made from. */
  encode(channels: readonly Samples[], from: Block): Piece;
}

/** Gathers frames, which come one at a time, into blocks. */
export function* gather<Frame>(frames: Iterable<Frame>, length: number): Generator<Frame[]> {
  let block: Frame[] = [];
  for (const frame of frames) {
    if (block.push(frame) < length) continue;
    yield block;
    block = [];
  }
  if (block.length) yield block;
}
