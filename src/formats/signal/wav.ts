import { SpecError } from '../../core/errors.js';
import { DOUBLE_BITS } from '../../filter/run/requantize.js';
import { type ByteSource, buildWavHeader, frameBytes, parseWavHeader } from '../wav-header.js';
import type { SampleFormat } from '../wav-samples.js';
import { describeSample, FLOAT32_WORD_BITS, sampleEncoder, storedSignal } from './samples.js';
import type { Encoder, Product, Signal } from './signal.js';

const FLOAT32: SampleFormat = { kind: 'float', bits: 32 };

export function openWav(source: ByteSource): Signal {
  const wav = parseWavHeader(source);
  const { frames, missingFrames } = wav;
  const cut = `it was cut short, after ${frames} of ${frames + missingFrames} samples; those that are there are filtered`;
  return { ...storedSignal(source, wav, missingFrames ? [cut] : []), wav };
}

/** The source's format, or the next wider of its kind if that would lose bits of the words. */
function sampleFor({ source, bits }: Product): SampleFormat {
  const own = source.sample ?? (bits ? { kind: 'pcm', bits: 16 } : FLOAT32);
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
  const encoder = sampleEncoder(product, sample);
  const isWidened = source.sample && source.sample.bits !== sample.bits;
  const widened = isWidened ? [`it is ${describeSample(sample)}, unlike the input, to hold words of ${bits} bits`] : [];
  return {
    ...encoder,
    head: buildWavHeader(format, frames),
    tail: new Uint8Array((frames * frameBytes(format)) % 2),
    warnings: [...widened, ...(encoder.warnings ?? [])],
  };
}
