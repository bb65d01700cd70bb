import { SpecError } from '../../core/errors.js';
import type { ComplexRunner } from '../../filter/run/complex.js';
import { requantize } from '../../filter/run/requantize.js';
import { Overflows, type Runner, type Samples } from '../../filter/run/runner.js';
import type { Encoder, Piece, Product, Signal } from './signal.js';

/** The samples in a block, over all channels. More would fall out of the cache. */
const BLOCK_SAMPLES = 1 << 16;
/** A row of text takes far more memory than a sample. */
const BLOCK_ROWS = 1 << 12;

export const UNCHANGED: Runner = { stride: 1, start: () => (input) => input };

/** A signal as words of `bits` bits, and the samples that were clipped on the latest reading. */
export function asWords(signal: Signal, bits: number): Signal & { readonly overflows: readonly Overflows[] } {
  const { values, fullScale, channelCount } = signal;
  const overflows: Overflows[] = [];
  // PCM keeps its top bits, as wires would. A share of 1 takes the nearest word.
  const shift = values === 'words' ? 0 : Math.log2(fullScale) - (bits - 1);
  const narrowing = {
    shift,
    bits,
    rounding: values === 'pcm' ? 'truncate' : 'convergent',
    overflow: 'saturate',
  } as const;
  return {
    ...signal,
    overflows,
    *blocks(length) {
      for (let channel = 0; channel < channelCount; channel++) overflows[channel] = new Overflows();
      for (const block of signal.blocks(length)) {
        for (const [channel, samples] of block.channels.entries()) {
          requantize(samples, narrowing, overflows[channel]);
          const { count, first } = overflows[channel];
          if (values !== 'words' || !count) continue;
          const cause = `whole numbers are taken as words, and sample ${first} of channel ${channel + 1} does not fit ${bits} bits with a sign`;
          throw new SpecError(`${cause}; raise the variant's inputBits, or take away the offset of unsigned samples`);
        }
        yield block;
      }
    },
  };
}

/** Runs a block of every channel: one at a time, or in pairs of I and Q. */
function startChannels(
  runner: Runner<Samples> | ComplexRunner,
  count: number,
): (inputs: readonly Float64Array[]) => Samples[] {
  if ('start' in runner) {
    const channels = Array.from({ length: count }, () => runner.start());
    return (inputs) => channels.map((channel, index) => channel(inputs[index]));
  }
  const pairs = Array.from({ length: count / 2 }, () => runner.startPair());
  return (inputs) => pairs.flatMap((pair, index) => pair(inputs[2 * index], inputs[2 * index + 1]));
}

/** The pieces of the file that a signal becomes. */
export function* streamSignal(
  { source, rates }: Product,
  runner: Runner<Samples> | ComplexRunner,
  encoder: Encoder,
): Generator<Piece> {
  const run = startChannels(runner, source.channelCount);
  const growth = Math.max(1, rates.interpolate / rates.decimate);
  const wanted = (source.table ? BLOCK_ROWS : BLOCK_SAMPLES / source.channelCount) / growth;
  yield encoder.head;
  for (const block of source.blocks(Math.ceil(wanted / runner.stride) * runner.stride)) {
    yield encoder.encode(run(block.channels), block);
  }
  if (encoder.tail) yield encoder.tail;
}
