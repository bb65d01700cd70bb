import { SpecError } from '../core/errors.js';
import { type SampleFormat, viewOf } from './wav-samples.js';

export interface WavFormat {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly sample: SampleFormat;
  /** The loudspeaker of each channel, in a file that says. */
  readonly channelMask?: number;
}

export interface WavHeader extends WavFormat {
  /** Where the first frame starts. */
  readonly dataOffset: number;
  /** The whole frames that the file holds. */
  readonly frames: number;
  /** Those that its header promises beyond them, if it was cut short. */
  readonly missingFrames: number;
}

/** A file that need not be in memory. `read` returns fewer bytes at its end. */
export interface ByteSource {
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
}

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
/** What follows the format's tag in its GUID. */
const GUID_TAIL = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const CODECS: Readonly<Record<number, string>> = { 2: 'ADPCM', 6: 'A-law', 7: 'mu-law', 17: 'ADPCM', 85: 'MP3' };
const LARGEST_SIZE = 0xffffffff;
const CONVERT = 'convert it to PCM or floating point, as with "sox IN -L -e float OUT.wav"';

function tagAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4));
}

export function isWav(start: Uint8Array): boolean {
  return /^(RIFF|RIFX|RF64|BW64)$/.test(tagAt(start, 0)) && tagAt(start, 8) === 'WAVE';
}

export function frameBytes({ channelCount, sample }: Pick<WavFormat, 'sample' | 'channelCount'>): number {
  return (channelCount * sample.bits) / 8;
}

function parseFormat(chunk: Uint8Array): WavFormat {
  const view = viewOf(chunk);
  const isExtensible = chunk.length >= 2 && view.getUint16(0, true) === EXTENSIBLE;
  if (chunk.length < (isExtensible ? 40 : 16)) throw new SpecError('its format chunk is cut short; export it again');
  const tag = view.getUint16(isExtensible ? 24 : 0, true);
  if (tag !== PCM && tag !== FLOAT)
    throw new SpecError(`its samples are compressed (${CODECS[tag] ?? `format ${tag}`}); ${CONVERT}`);
  const channelCount = view.getUint16(2, true);
  const sampleRate = view.getUint32(4, true);
  if (!channelCount || !sampleRate)
    throw new SpecError(`its header gives ${channelCount ? 'a rate of 0' : 'no channels'}; export it again`);
  // A narrower sample, such as 20 bits in 24, fills its container from the top, and so reads as the container.
  const bits = (8 * view.getUint16(12, true)) / channelCount;
  const usedBits = view.getUint16(14, true);
  if (8 * Math.ceil(usedBits / 8) !== bits)
    throw new SpecError(`its header puts samples of ${usedBits} bits in ${bits} bits each; export it again`);
  const kind = tag === PCM ? 'pcm' : 'float';
  if (!(kind === 'pcm' ? [8, 16, 24, 32] : [32, 64]).includes(bits))
    throw new SpecError(`its samples are ${bits}-bit ${kind === 'pcm' ? 'PCM' : 'floating point'}; ${CONVERT}`);
  const sample = { kind, bits } as SampleFormat;
  return { sampleRate, channelCount, sample, ...(isExtensible && { channelMask: view.getUint32(20, true) }) };
}

function isChunkAt(source: ByteSource, offset: number): boolean {
  const head = source.read(offset, 8);
  const isNamed = head.length === 8 && /^\w[\w ]{3}$/.test(tagAt(head, 0));
  return isNamed && offset + 8 + viewOf(head).getUint32(4, true) <= source.size;
}

/** A program that writes to a pipe cannot go back to the header, and leaves 0 there, or about 2 or 4 GiB. */
function isPlaceholder(size: number, source: ByteSource, dataOffset: number): boolean {
  const isAbout = (limit: number): boolean => size <= limit && size > limit - 0x10000;
  return (size === 0 || isAbout(2 ** 31) || isAbout(2 ** 32)) && !isChunkAt(source, dataOffset + size + (size % 2));
}

/** Throws a SpecError whose message goes after "cannot read FILE: ". */
export function parseWavHeader(source: ByteSource): WavHeader {
  const start = source.read(0, 12);
  if (!isWav(start)) throw new SpecError(`it ${source.size ? 'is not a WAV file' : 'is empty'}; check the path`);
  if (tagAt(start, 0) === 'RIFX') throw new SpecError(`it is big-endian; ${CONVERT}`);
  let format: WavFormat | undefined;
  let data: { offset: number; size: number } | undefined;
  let longSize: number | undefined;
  for (let offset = 12; offset + 8 <= source.size && !(format && data); ) {
    const head = source.read(offset, 8);
    const tag = tagAt(head, 0);
    let size = viewOf(head).getUint32(4, true);
    offset += 8;
    if (tag === 'fmt ') format = parseFormat(source.read(offset, Math.min(size, 40)));
    if (tag === 'ds64' && offset + 16 <= source.size)
      longSize = Number(viewOf(source.read(offset, 16)).getBigUint64(8, true));
    if (tag === 'data') {
      if (size === LARGEST_SIZE && longSize) size = longSize;
      else if (isPlaceholder(size, source, offset)) size = source.size - offset;
      data = { offset, size };
    }
    offset += size;
    // A chunk of odd size is followed by a zero, which some programs leave out.
    if (size % 2 && (source.read(offset, 1)[0] === 0 || !isChunkAt(source, offset))) offset++;
  }
  if (!format || !data)
    throw new SpecError(`it ends before its ${format ? 'samples' : 'format chunk'}; copy or export it again`);
  const frames = Math.floor(Math.min(data.size, source.size - data.offset) / frameBytes(format));
  const missingFrames = Math.floor(data.size / frameBytes(format)) - frames;
  return { ...format, dataOffset: data.offset, frames, missingFrames };
}

function word(value: number, length: number): number[] {
  return Array.from({ length }, (_, place) => Math.floor(value / 256 ** place) % 256);
}

function ascii(text: string): number[] {
  return Array.from(text, (letter) => letter.charCodeAt(0));
}

function chunkOf(tag: string, ...fields: number[][]): number[] {
  return [...ascii(tag), ...word(fields.flat().length, 4), ...fields.flat()];
}

/** All that precedes the samples. If their bytes are odd in number, a zero must follow them. Past 4 GiB it is RF64. */
export function buildWavHeader(format: WavFormat, frames: number): Uint8Array {
  const { sampleRate, channelCount, sample, channelMask } = format;
  const stride = frameBytes(format);
  if (!Number.isInteger(sampleRate) || sampleRate < 1 || sampleRate > LARGEST_SIZE)
    throw new SpecError(`a WAV file's rate is a whole number of hertz below 2^32, and this one is ${sampleRate}`);
  if (stride > 0xffff) throw new SpecError(`a WAV file cannot hold ${channelCount} channels of ${sample.bits} bits`);
  const tag = sample.kind === 'pcm' ? PCM : FLOAT;
  const isExtensible = channelMask !== undefined || channelCount > 2;
  const extension = [word(22, 2), word(sample.bits, 2), word(channelMask ?? 0, 4), word(tag, 2), GUID_TAIL];
  const chunks = [
    ...chunkOf(
      'fmt ',
      word(isExtensible ? EXTENSIBLE : tag, 2),
      word(channelCount, 2),
      word(sampleRate, 4),
      word(Math.min(sampleRate * stride, LARGEST_SIZE), 4),
      word(stride, 2),
      word(sample.bits, 2),
      ...(isExtensible ? extension : tag === FLOAT ? [word(0, 2)] : []),
    ),
    ...(tag === FLOAT ? chunkOf('fact', word(Math.min(frames, LARGEST_SIZE), 4)) : []),
    ...ascii('data'),
  ];
  const size = frames * stride;
  const rest = 4 + chunks.length + 4 + size + (size % 2);
  if (rest <= LARGEST_SIZE)
    return Uint8Array.from([ascii('RIFF'), word(rest, 4), ascii('WAVE'), chunks, word(size, 4)].flat());
  const unknown = word(LARGEST_SIZE, 4);
  const sizes = chunkOf('ds64', word(rest + 36, 8), word(size, 8), word(frames, 8), word(0, 4));
  return Uint8Array.from([ascii('RF64'), unknown, ascii('WAVE'), sizes, chunks, unknown].flat());
}
