import { SpecError } from '../core/errors.js';
import { type ByteSource, buildWavHeader, frameBytes, parseWavHeader } from './wav-header.js';
import { decodeSamples, encodeSamples, fullScaleOf, type SampleFormat } from './wav-samples.js';

export { isWav } from './wav-header.js';

/** A whole WAV file. Full scale is 1, in every sample format. */
export interface Sound {
  readonly sampleRate: number;
  readonly sample: SampleFormat;
  readonly channels: readonly Float64Array[];
}

export function sourceOf(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Throws a SpecError whose message goes after "cannot read FILE: ", also for a file that was cut short. */
export function readWav(bytes: Uint8Array): Sound {
  const { sampleRate, sample, channelCount, frames, missingFrames, dataOffset } = parseWavHeader(sourceOf(bytes));
  if (missingFrames)
    throw new SpecError(`it ends after ${frames} of its ${frames + missingFrames} samples; copy or export it again`);
  const channels = Array.from({ length: channelCount }, () => new Float64Array(frames));
  decodeSamples(bytes.subarray(dataOffset), sample, channels);
  const fullScale = fullScaleOf(sample);
  return { sampleRate, sample, channels: channels.map((values) => values.map((value) => value / fullScale)) };
}

/** A 32-bit float file. Throws a SpecError if the rate is not a whole number that a header can hold. */
export function writeFloatWav(channels: readonly Float64Array[], sampleRate: number): Uint8Array {
  const format = { sampleRate, channelCount: channels.length, sample: { kind: 'float', bits: 32 } } as const;
  const header = buildWavHeader(format, channels[0].length);
  const bytes = new Uint8Array(header.length + channels[0].length * frameBytes(format));
  bytes.set(header);
  encodeSamples(channels, format.sample, bytes.subarray(header.length));
  return bytes;
}
