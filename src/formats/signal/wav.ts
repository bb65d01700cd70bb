import { SpecError } from '../../core/errors.js';
import { DOUBLE_BITS, requantize } from '../../filter/run/requantize.js';
import { Overflows } from '../../filter/run/runner.js';
import { type ByteSource, buildWavHeader, frameBytes, parseWavHeader } from '../wav-header.js';
import { decodeSamples, encodeSamples, fullScaleOf, type SampleFormat } from '../wav-samples.js';
import type { Encoder, Product, Signal } from './signal.js';

const FLOAT32: SampleFormat = { kind: 'float', bits: 32 };
/** A float32 has 24 bits of magnitude, and a sign. */
const FLOAT32_WORD_BITS = 25;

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

export function openWav(source: ByteSource): Signal {
  const wav = parseWavHeader(source);
  const { channelCount, frames, missingFrames, sample, dataOffset } = wav;
  const cut = `it was cut short, after ${frames} of ${frames + missingFrames} samples; those that are there are filtered`;
  return {
    channelCount,
    frames,
    values: sample.kind === 'pcm' ? 'pcm' : 'fractions',
    fullScale: fullScaleOf(sample),
    wav,
    warnings: missingFrames ? [cut] : [],
    *blocks(length) {
      const memory = Array.from({ length: channelCount }, () => new Float64Array(Math.min(length, frames)));
      for (let start = 0; start < frames; start += length) {
        const channels = memory.map((values) => values.subarray(0, frames - start));
        const size = channels[0].length * frameBytes(wav);
        const bytes = source.read(dataOffset + start * frameBytes(wav), size);
        if (bytes.length < size) throw new SpecError('it shrank while it was read; run again once it is complete');
        decodeSamples(bytes, sample, channels);
        if (sample.kind === 'float') refuseNonFinite(channels, start);
        yield { channels };
      }
    },
  };
}

/** The source's format, or the next wider of its kind if that would lose bits of the words. */
function sampleFor({ source, bits }: Product): SampleFormat {
  const own = source.wav?.sample ?? (bits ? { kind: 'pcm', bits: 16 } : FLOAT32);
  if (!bits) return own;
  const most = own.kind === 'pcm' ? 32 : DOUBLE_BITS;
  if (bits > most) {
    const fix = `write .mem or .csv, or set outputBits to ${most} or less`;
    throw new SpecError(
      `the words have ${bits} bits, and a ${own.kind === 'pcm' ? 'PCM' : 'float'} sample holds ${most}; ${fix}`,
    );
  }
  if (own.kind === 'float') return bits > FLOAT32_WORD_BITS ? { kind: 'float', bits: 64 } : own;
  return { kind: 'pcm', bits: Math.max(own.bits, 8 * Math.ceil(bits / 8)) } as SampleFormat;
}

export function wavEncoder(product: Product): Encoder {
  const { source, frames, sampleRate, bits } = product;
  if (sampleRate === undefined)
    throw new SpecError(
      'a WAV file needs a rate, and neither the input nor the spec has one; add sampleRate to the spec',
    );
  if (!Number.isInteger(sampleRate))
    throw new SpecError(`a WAV file's rate is a whole number, and this is ${sampleRate} Hz; write .csv instead`);
  const sample = sampleFor(product);
  const format = { sampleRate, sample, channelCount: source.channelCount, channelMask: source.wav?.channelMask };
  const overflows = Array.from({ length: source.channelCount }, () => new Overflows());
  const rounding = { shift: 0, bits: sample.bits, rounding: 'convergent', overflow: 'saturate' } as const;
  // Words fill a sample from the top, so that full scale stays full scale.
  const gain = bits ? fullScaleOf(sample) / 2 ** (bits - 1) : 1;
  const warnings: string[] = [];
  if (source.wav && source.wav.sample.bits !== sample.bits)
    warnings.push(`it is ${describeSample(sample)}, unlike the input, to hold words of ${bits} bits`);
  if (!bits && source.table?.filtered.some(({ peak }) => peak > 1))
    warnings.push("the table's values go beyond 1, which is full scale to a player; outputGain scales them");
  let bytes = new Uint8Array(0);
  return {
    head: buildWavHeader(format, frames),
    tail: new Uint8Array((frames * frameBytes(format)) % 2),
    coding: describeSample(sample),
    warnings,
    overflows,
    encode(samples) {
      const channels = samples as readonly Float64Array[];
      for (const [channel, values] of channels.entries()) {
        if (gain !== 1) for (let n = 0; n < values.length; n++) values[n] *= gain;
        if (!bits && sample.kind === 'pcm') requantize(values, rounding, overflows[channel]);
      }
      const size = channels[0].length * frameBytes(format);
      if (bytes.length < size) bytes = new Uint8Array(size);
      encodeSamples(channels, sample, bytes);
      return bytes.subarray(0, size);
    },
  };
}
