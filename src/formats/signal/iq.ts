// Radio recordings with no header: I and Q in turn, little-endian.
import { SpecError } from '../../core/errors.js';
import { formatCount } from '../../spec/units.js';
import { type ByteSource, frameBytes } from '../wav-header.js';
import type { SampleFormat } from '../wav-samples.js';
import { FLOAT32_WORD_BITS, sampleEncoder, storedSignal } from './samples.js';
import type { Encoder, Product, Signal } from './signal.js';

export const IQ_SAMPLES: Readonly<Record<string, SampleFormat>> = {
  '.cf32': { kind: 'float', bits: 32 },
  '.cs16': { kind: 'pcm', bits: 16 },
};

export function openIq(source: ByteSource, sample: SampleFormat): Signal {
  const size = frameBytes({ sample, channelCount: 2 });
  const spare = source.size % size;
  const warnings = spare ? [`it ends ${formatCount(spare, 'byte')} into a sample, which is left out`] : [];
  return storedSignal(
    source,
    { sample, channelCount: 2, frames: Math.floor(source.size / size), dataOffset: 0 },
    warnings,
  );
}

export function iqEncoder(product: Product, sample: SampleFormat): Encoder {
  const { source, bits = 0 } = product;
  if (source.channelCount !== 2) {
    throw new SpecError(
      `it holds I and Q, and the signal has ${formatCount(source.channelCount, 'channel')}; write .wav or .csv`,
    );
  }
  const most = sample.kind === 'pcm' ? sample.bits : FLOAT32_WORD_BITS;
  if (bits > most)
    throw new SpecError(
      `the words have ${bits} bits, and its samples hold ${most}; write .mem or .csv, or set outputBits to ${most}`,
    );
  return sampleEncoder(product, sample);
}

/** The signal for a complex filter. Channels pair up as I and Q, and a single one gets a Q of 0. */
export function asPairs(signal: Signal): Signal {
  const { channelCount, wav } = signal;
  if (channelCount % 2 === 0) return signal;
  if (channelCount > 1) {
    throw new SpecError(
      `a complex filter takes one channel, or pairs of I and Q, and it has ${channelCount}; leave one out`,
    );
  }
  return {
    ...signal,
    channelCount: 2,
    wav: wav && { ...wav, channelCount: 2, channelMask: undefined },
    table: undefined,
    *blocks(length) {
      for (const { channels } of signal.blocks(length))
        yield { channels: [channels[0], new Float64Array(channels[0].length)] };
    },
  };
}
