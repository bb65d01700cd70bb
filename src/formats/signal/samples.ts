// Interleaved binary samples, as WAV and I/Q files store them.
import { SpecError } from '../../core/errors.js';
import { requantize } from '../../filter/run/requantize.js';
import { Overflows } from '../../filter/run/runner.js';
import { type ByteSource, frameBytes } from '../wav-header.js';
import { decodeSamples, encodeSamples, fullScaleOf, type SampleFormat } from '../wav-samples.js';
import type { Encoder, Product, Signal } from './signal.js';

/** A float32 has 24 bits of magnitude, and a sign. */
export const FLOAT32_WORD_BITS = 25;

export function describeSample({ kind, bits }: SampleFormat): string {
  return `${bits}-bit ${kind === 'pcm' ? 'PCM' : 'float'}`;
}

/** One such sample would spoil a whole block of an FFT convolution. */
function refuseNonFinite(channels: readonly Float64Array[], start: number): void {
  for (const [channel, values] of channels.entries()) {
    for (let n = 0; n < values.length; n++) {
      if (Number.isFinite(values[n])) continue;
      throw new SpecError(`sample ${start + n} of channel ${channel + 1} is ${values[n]}; replace it with a number`);
    }
  }
}

interface Layout {
  readonly sample: SampleFormat;
  readonly channelCount: number;
  readonly frames: number;
  readonly dataOffset: number;
}

export function storedSignal(source: ByteSource, layout: Layout, warnings: readonly string[]): Signal {
  const { channelCount, frames, sample, dataOffset } = layout;
  return {
    channelCount,
    frames,
    values: sample.kind === 'pcm' ? 'pcm' : 'fractions',
    fullScale: fullScaleOf(sample),
    sample,
    warnings,
    *blocks(length) {
      const memory = Array.from({ length: channelCount }, () => new Float64Array(Math.min(length, frames)));
      for (let start = 0; start < frames; start += length) {
        const channels = memory.map((values) => values.subarray(0, frames - start));
        const size = channels[0].length * frameBytes(layout);
        const bytes = source.read(dataOffset + start * frameBytes(layout), size);
        if (bytes.length < size) throw new SpecError('it shrank while it was read; run again once it is complete');
        decodeSamples(bytes, sample, channels);
        if (sample.kind === 'float') refuseNonFinite(channels, start);
        yield { channels };
      }
    },
  };
}

export function sampleEncoder({ source, bits }: Product, sample: SampleFormat): Encoder {
  const { channelCount } = source;
  const overflows = Array.from({ length: channelCount }, () => new Overflows());
  const rounding = { shift: 0, bits: sample.bits, rounding: 'convergent', overflow: 'saturate' } as const;
  // Words fill a sample from the top, so that full scale stays full scale.
  const gain = fullScaleOf(sample) / (bits ? 2 ** (bits - 1) : source.fullScale);
  const isLoud = !bits && source.table?.filtered.some(({ peak }) => peak > 1);
  let bytes = new Uint8Array(0);
  return {
    head: '',
    coding: describeSample(sample),
    warnings: isLoud ? ["the table's values go beyond 1, which is full scale to a player; outputGain scales them"] : [],
    overflows,
    encode(samples) {
      const channels = samples as readonly Float64Array[];
      for (const [channel, values] of channels.entries()) {
        if (gain !== 1) for (let n = 0; n < values.length; n++) values[n] *= gain;
        if (!bits && sample.kind === 'pcm') requantize(values, rounding, overflows[channel]);
      }
      const size = channels[0].length * frameBytes({ sample, channelCount });
      if (bytes.length < size) bytes = new Uint8Array(size);
      encodeSamples(channels, sample, bytes);
      return bytes.subarray(0, size);
    },
  };
}
