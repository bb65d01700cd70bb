import { SpecError } from '../core/errors.js';
import type { Part } from '../design/parts.js';
import { type Run, ratesOf, runOf } from '../design/run.js';
import { DOUBLE_BITS } from '../filter/run/requantize.js';
import { type Overflows, outputLength } from '../filter/run/runner.js';
import { encoderFor } from '../formats/signal/list.js';
import type { Encoder, Piece, Product, Signal } from '../formats/signal/signal.js';
import { asWords, streamSignal, UNCHANGED } from '../formats/signal/stream.js';
import type { FixedSpec } from '../spec/variants.js';
import { type StreamedFile, streamAll } from './files.js';
import { labelOf } from './input.js';

export interface Request {
  readonly input: string;
  readonly signal: Signal;
  readonly inputRate?: number;
  /** What the signal passes through. */
  readonly parts: readonly Part[];
  readonly output: string;
  readonly inputWords?: string;
}

export interface WrittenFile extends StreamedFile {
  readonly product: Product;
  readonly encoder: Encoder;
}

export interface Outcome {
  /** The output, and then the input's words if they were asked for. */
  readonly files: readonly WrittenFile[];
  readonly stages?: Run['stages'];
  readonly inputOverflows?: readonly Overflows[];
}

const USUAL_INPUT_BITS = 16;

function blame(verb: 'read' | 'write', path: string, error: unknown): unknown {
  const isPlaced = !(error instanceof SpecError) || error.message.startsWith('cannot ');
  return isPlaced ? error : new SpecError(`cannot ${verb} ${labelOf(path)}: ${error.message}`);
}

/** Names the file in the message of whatever is wrong with it. */
export function about<Value>(verb: 'read' | 'write', path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw blame(verb, path, error);
  }
}

/** The variant's own, or else the file's, or else that of the CMSIS-DSP type which a preset stands for. */
export function inputBitsOf(spec: FixedSpec | undefined, signal?: Signal): number {
  const fileBits = signal?.values === 'pcm' ? signal.sample?.bits : undefined;
  const presetBits = spec?.usualFractionBits === undefined ? undefined : spec.usualFractionBits + 1;
  return spec?.datapath.inputBits ?? fileBits ?? presetBits ?? USUAL_INPUT_BITS;
}

function fileOf(path: string, input: string, product: Product, runner: Run['runner']): WrittenFile {
  const encoder = about('write', path, () => encoderFor(path)(product));
  function* pieces(): Generator<Piece> {
    try {
      yield* streamSignal(product, runner, encoder);
    } catch (error) {
      throw blame('read', input, error);
    }
  }
  return { path, product, encoder, pieces: pieces() };
}

/** Streams the signal through a design into its files. */
export async function filterSignal(request: Request): Promise<Outcome> {
  const { input, signal, inputRate, parts } = request;
  const rates = ratesOf(parts);
  const [{ variant }] = parts;
  const spec = variant?.spec.kind === 'fixed' ? variant.spec : undefined;
  const inputBits = inputBitsOf(spec, signal);
  const { runner, stages } = runOf(parts, inputBits, signal.frames);
  const words = stages && asWords(signal, inputBits);
  const source = words ?? signal;
  const bits = stages?.at(-1)?.arithmetic.outputBits;
  const filtered: Product = {
    source,
    rates,
    frames: outputLength(signal.frames, rates),
    sampleRate: inputRate && (inputRate * rates.interpolate) / rates.decimate,
    bits,
    asFractions: signal.values === 'fractions' && spec?.datapath.outputBits !== 'full' && (bits ?? 0) <= DOUBLE_BITS,
  };
  const files = [fileOf(request.output, input, filtered, runner)];
  if (request.inputWords !== undefined) {
    const stimulus: Product = {
      source,
      rates: { interpolate: 1, decimate: 1 },
      frames: signal.frames,
      sampleRate: inputRate,
      bits: inputBits,
      asFractions: false,
    };
    files.push(fileOf(request.inputWords, input, stimulus, UNCHANGED));
  }
  await streamAll(files);
  return { files, stages, inputOverflows: words?.overflows };
}
