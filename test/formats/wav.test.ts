import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWav, sourceOf, writeFloatWav } from '../../src/formats/wav.js';
import { buildWavHeader, parseWavHeader } from '../../src/formats/wav-header.js';
import { hasProgram, workspace } from '../support/command.js';

const size = (value) => Buffer.from(Uint32Array.of(value).buffer);
const chunk = (tag, body, stated = body.length) => Buffer.concat([Buffer.from(tag), size(stated), Buffer.from(body)]);
const riff = (...chunks) => chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
const format = (tag = 1, align = 2, bits = 16) =>
  chunk('fmt ', Buffer.from(Uint16Array.of(tag, 1, 8000, 0, 16000, 0, align, bits).buffer));
const SAMPLES = Buffer.from(Int16Array.of(16384, -32768, 1).buffer);
const DATA = chunk('data', SAMPLES);

test.each([
  ['a plain file', riff(format(), DATA)],
  ['an odd chunk', riff(format(), chunk('note', 'abc\0', 3), DATA)],
  ['an odd chunk without its pad', riff(format(), chunk('note', 'abc'), DATA)],
  ['a chunk after the samples', riff(format(), DATA, chunk('LIST', 'INFO'))],
  ['the format last', riff(DATA, format())],
  ['12 bits in 16', riff(format(1, 2, 12), DATA)],
  ...[0, 0x7ffff000, 0x7fffffff, 0x80000000, 0xffffffff].map((stated) => [
    `a stream that states ${stated} bytes`,
    riff(format(), chunk('data', SAMPLES, stated)),
  ]),
])('reads %s', (_, bytes) => {
  expect(readWav(bytes).channels).toEqual([Float64Array.of(0.5, -1, 2 ** -15)]);
});

test('an empty file with tags is no stream', () => {
  expect(readWav(riff(format(), chunk('data', ''), chunk('LIST', 'INFO'))).channels[0]).toHaveLength(0);
});

test.each([
  [riff(format(), DATA).subarray(0, -1), /ends after 2 of its 3 samples/],
  [riff(format()), /ends before its samples/],
  [riff(format()).subarray(0, 24), /format chunk is cut short/],
  [riff(format(7, 1, 8), DATA), /mu-law/],
  [riff(format(1, 4, 16), DATA), /16 bits in 32/],
  [Buffer.from('0.5\n0.25\n'), /not a WAV file/],
])('refuses a broken file, case %#', (bytes, message) => {
  expect(() => readWav(bytes)).toThrow(message);
});

test('a file past 4 GiB gets an RF64 header', () => {
  const header = buildWavHeader({ sampleRate: 48000, channelCount: 2, sample: { kind: 'pcm', bits: 24 } }, 2 ** 30);
  expect(Buffer.from(header.subarray(0, 4)).toString()).toBe('RF64');
  const source = { ...sourceOf(header), size: header.length + 6 * 2 ** 30 };
  expect(parseWavHeader(source)).toMatchObject({ frames: 2 ** 30, missingFrames: 0, dataOffset: header.length });
});

test.runIf(hasProgram('sox')).each(['unsigned 8', 'signed 16', 'signed 24', 'signed 32', 'float 32', 'float 64'])(
  'SoX reads a float file, and its copy as %s reads back',
  (encoding) => {
    const channels = [1, 2, 3].map((step) => Float64Array.from({ length: 41 }, (_, n) => (n * step - 64) / 128));
    const { succeed, path } = workspace({ 'in.wav': writeFloatWav(channels, 44100) });
    const [kind, bits] = encoding.split(' ');
    succeed('sox', ['-D', 'in.wav', '-e', kind, '-b', bits, 'out.wav']);
    expect(readWav(readFileSync(path('out.wav')))).toMatchObject({
      sampleRate: 44100,
      sample: { bits: +bits },
      channels,
    });
  },
);
