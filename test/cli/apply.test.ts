import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, truncateSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readWav, writeFloatWav } from '../../src/formats/wav.js';
import { buildWavHeader } from '../../src/formats/wav-header.js';
import { bin, hasProgram, workspace } from '../support/command.js';
import { convolve, fixedModel, largestDifference, noise } from '../support/signal-model.js';

const SPEC = `sampleRate: 48 kHz
taps: 41
bands:
  - { from: 0, to: 4 kHz, gain: 1 }
  - { from: 7 kHz, to: nyquist, gain: 0 }
quantize:
  - q15
  - q31
  - float32
  - { name: fpga, bits: 18, strategy: round, inputBits: 12, outputBits: 14, rounding: convergent, overflow: wrap }
  - { name: full, bits: 32, strategy: round, inputBits: 32, outputBits: full }
`;
const MONO = { sampleRate: 48000, channelCount: 1, sample: { kind: 'pcm', bits: 16 } };
const WORDS = Array.from(noise(500), (value) => Math.floor(value * 32768));
const SQUARE = WORDS.map((_, n) => (n % 100 < 50 ? 32767 : -32768));

function pcm16(words, sampleRate = 48000) {
  return Buffer.concat([
    buildWavHeader({ ...MONO, sampleRate }, words.length),
    Buffer.from(Int16Array.from(words).buffer),
  ]);
}

function bench(files = {}) {
  const space = workspace({ 'lp.yaml': SPEC, 'in.wav': pcm16(WORDS), ...files });
  return {
    ...space,
    wav: (name) => readWav(readFileSync(space.path(name))),
    mem: (name, bits) =>
      space
        .read(name)
        .trim()
        .split('\n')
        .slice(1)
        .map((word) => BigInt.asIntN(bits, BigInt(`0x${word}`))),
    /** The result document, with the filter that ran. */
    apply(args, options) {
      const result = JSON.parse(
        space.succeed(process.execPath, [bin, 'apply', 'lp.yaml', '--json', ...args.split(' ')], options),
      );
      const { filters } = result.variants.find(({ name }) => name === result.applied.variant) ?? result;
      return { ...result, filter: filters.main };
    },
  };
}

test.runIf(hasProgram('sox')).each([
  ['unsigned', 8, 1, 2 ** -8],
  ['signed', 16, 2, 2 ** -16],
  ['signed', 24, 3, 2 ** -24],
  ['signed', 32, 6, 2 ** -32],
  // SoX keeps 24 bits of a float.
  ['float', 32, 2, 2 ** -23],
])('%s %i-bit WAV of %i channels keeps its format, as SoX sees it', (encoding, bits, count, tolerance) => {
  const sound = Array.from({ length: count }, (_, channel) => noise(1001, channel + 1).map((value) => value / 2));
  const { apply, succeed } = bench({ 'source.wav': writeFloatWav(sound, 48000) });
  succeed('sox', ['source.wav', '-e', encoding, '-b', bits, 'in.wav']);
  const { filter } = apply('in.wav -o out.wav');
  const facts = (name) => ['-c', '-r', '-s', '-b', '-e'].map((flag) => succeed('sox', ['--i', flag, name]));
  expect(facts('out.wav')).toEqual(facts('in.wav'));
  const channelOf = (name, channel) =>
    new Float64Array(
      Uint8Array.from(succeed('sox', [name, '-t', 'f64', '-', 'remix', channel], { encoding: 'buffer' })).buffer,
    );
  for (const channel of new Set([1, count])) {
    const expected = convolve(filter.b, channelOf('in.wav', channel));
    expect(largestDifference(channelOf('out.wav', channel), expected)).toBeLessThan(1.001 * tolerance);
  }
});

test('a long file goes through the FFT in many blocks, from a pipe too', () => {
  const x = noise(600_000).map(Math.fround);
  const { apply, wav } = bench();
  const { filter } = apply('- -o out.wav', { input: writeFloatWav([x], 48000) });
  expect(largestDifference(wav('out.wav').channels[0], convolve(filter.b, x))).toBeLessThan(2 ** -24);
});

test('44.1 kHz becomes 48 kHz, and a tone keeps its level', () => {
  const tone = (rate, delay) => (_, n) => 0.5 * Math.sin(2 * Math.PI * 1000 * (n / rate - delay));
  const { apply, wav } = bench({
    'in.wav': writeFloatWav([Float64Array.from({ length: 4410 }, tone(44100, 0))], 44100),
    'lp.yaml': `{ sampleRate: 7056 kHz, interpolate: 160, decimate: 147, taps: 1401,
      bands: [{ from: 0, to: 10 kHz, gain: 1 }, { from: 34 kHz, to: nyquist, gain: 0 }] }`,
  });
  const { filter, metrics } = apply('in.wav -o out.wav');
  const { sampleRate, channels } = wav('out.wav');
  expect(sampleRate).toBe(48000);
  const expected = Array.from({ length: 4800 }, tone(48000, 700 / 7056e3));
  // The tone and its 159 images are each off by the ripple at most.
  expect(largestDifference(channels[0].slice(20), expected.slice(20))).toBeLessThan(0.5 * 160 * metrics.weightedError);
  const defined = convolve(filter.b, wav('in.wav').channels[0], { interpolate: 160, decimate: 147 });
  expect(largestDifference(channels[0], defined)).toBeLessThan(2 ** -24);
});

test('q15 truncates and saturates, and says where it clipped', () => {
  const { apply, wav } = bench({ 'in.wav': pcm16(SQUARE) });
  const { filter, applied, warnings } = apply('in.wav -o out.wav --variant q15');
  const { words, overflowed } = fixedModel(filter, SQUARE, { inputBits: 16 });
  expect(Array.from(wav('out.wav').channels[0], (value) => BigInt(value * 32768))).toEqual(words);
  expect(applied.output).toMatchObject({ overflows: overflowed.length, firstOverflow: { sample: overflowed[0] } });
  expect(warnings.join()).toMatch(`${overflowed.length} of 500 samples clipped, first at sample ${overflowed[0]} (`);
});

test('the real filter clips PCM, and says so', () => {
  const { apply, wav } = bench({ 'in.wav': pcm16(SQUARE) });
  const { filter, applied } = apply('in.wav -o out.wav');
  const ideal = convolve(filter.b, SQUARE).map(Math.round);
  const clipped = ideal.map((value) => Math.max(-32768, Math.min(32767, value)));
  expect(
    largestDifference(
      wav('out.wav').channels[0].map((value) => value * 32768),
      clipped,
    ),
  ).toBe(0);
  expect(applied.output.overflows).toBe(ideal.filter((value, n) => value !== clipped[n]).length);
  expect(applied.output.overflows).toBeGreaterThan(0);
});

test('golden vectors: the input words are the top bits, and give the same output again', () => {
  const x = [...WORDS, ...SQUARE];
  const { apply, mem, read, wav } = bench({ 'in.wav': pcm16(x) });
  const { filter, warnings } = apply('in.wav -o out.mem --variant fpga --input-words in.mem');
  expect(mem('in.mem', 12)).toEqual(x.map((word) => BigInt(word >> 4)));
  const datapath = { inputBits: 12, outputBits: 14, rounding: 'convergent', overflow: 'wrap' };
  const { words } = fixedModel(filter, mem('in.mem', 12), datapath);
  expect(mem('out.mem', 14)).toEqual(words);
  expect(warnings.join()).toMatch(/samples wrapped/);
  apply('in.mem -o again.mem --variant fpga');
  expect(read('again.mem')).toBe(read('out.mem'));
  apply('in.mem -o out.wav --variant fpga');
  expect(Array.from(wav('out.wav').channels[0], (value) => BigInt(value * 2 ** 13))).toEqual(words);
});

test('a full accumulator of over 64 bits reaches .mem and CSV whole', () => {
  const { apply, mem, read } = bench();
  const { filter, applied } = apply('in.wav -o out.mem --variant full');
  const { words } = fixedModel(
    filter,
    WORDS.map((word) => word * 65536),
    { outputBits: 'full' },
  );
  expect(applied.datapath.outputBits).toBeGreaterThan(64);
  expect(mem('out.mem', applied.datapath.outputBits)).toEqual(words);
  apply('in.wav -o out.csv --variant full');
  expect(read('out.csv')).toBe(`${words.join('\n')}\n`);
});

test('q31 on floats takes the nearest words, and widens the file to keep its own', () => {
  const x = noise(200).map((value) => Math.fround(value / 4096));
  const { apply, wav } = bench({ 'in.wav': writeFloatWav([x], 48000) });
  const { filter, warnings } = apply('in.wav -o out.wav --variant q31 --input-words words.wav');
  const words = wav('words.wav').channels[0].map((value) => value * 2 ** 31);
  expect(
    largestDifference(
      words,
      x.map((value) => value * 2 ** 31),
    ),
  ).toBeLessThanOrEqual(0.5);
  const expected = fixedModel(filter, words, { inputBits: 32 }).words;
  expect(Array.from(wav('out.wav').channels[0], (value) => BigInt(value * 2 ** 31))).toEqual(expected);
  expect(warnings.join()).toMatch(/64-bit float, unlike the input/);
});

test.runIf(hasProgram('cc'))('float32 is what a C loop on floats gives', () => {
  const x = noise(200).map(Math.fround);
  const { apply, wav, write, succeed } = bench({ 'in.wav': writeFloatWav([x], 48000) });
  const { filter } = apply('in.wav -o out.wav --variant float32');
  write(
    'loop.c',
    `#include <stdio.h>
    const float b[] = {${filter.b}}, x[] = {${x}};
    int main(void) {
      for (int n = 0; n < 200; n++) {
        float sum = 0;
        for (int k = n < 40 ? n : 40; k >= 0; k--) sum += b[k] * x[n - k];
        printf("%.17g\\n", sum);
      }
    }`,
  );
  succeed('cc', ['-ffp-contract=off', 'loop.c', '-o', 'loop']);
  expect([...wav('out.wav').channels[0]]).toEqual(succeed('./loop', []).trim().split('\n').map(Number));
});

test.each([
  [1, 1],
  [1, 3],
  [3, 2],
])('a table keeps its header, style and times, up %i and down %i', (interpolate, decimate) => {
  const x = [...noise(5000)];
  const rows = x.map((value, n) => `${n / 1000};${value}\r\n`.replaceAll('.', ','));
  const { apply, read } = bench({ 'in.csv': `Bench 3\r\nTime (s);µV\r\n${rows.join('')}` });
  const rates = `--set sampleRate=${1000 * interpolate} --set interpolate=${interpolate} --set decimate=${decimate}`;
  const { filter, warnings } = apply(
    `in.csv -o out.csv ${rates} --set bands.0.to=100 --set bands.1.from=200 --set quantize=`,
  );
  expect(warnings).toEqual([]);
  const [title, header, ...lines] = read('out.csv').trimEnd().split('\r\n');
  expect([title, header, lines.join().includes('.')]).toEqual(['Bench 3', 'Time (s);µV', false]);
  const [times, y] = [0, 1].map((column) => lines.map((line) => Number(line.split(';')[column].replace(',', '.'))));
  expect(largestDifference(y, convolve(filter.b, x, { interpolate, decimate }))).toBeLessThan(1e-13);
  expect(
    largestDifference(
      times,
      y.map((_, m) => (m * decimate) / interpolate / 1000),
    ),
  ).toBeLessThan(1e-12);
});

test('a table of whole numbers is words, and one of fractions stays fractions', () => {
  const { apply, read } = bench({
    'words.csv': WORDS.join('\n'),
    'shares.csv': WORDS.map((word) => word / 32768).join('\n'),
  });
  const { filter } = apply('words.csv -o out.csv --variant q15');
  const words = fixedModel(filter, WORDS, { inputBits: 16 }).words.map(Number);
  expect(read('out.csv')).toBe(`${words.join('\n')}\n`);
  apply('shares.csv -o out.csv --variant q15');
  expect(read('out.csv')).toBe(`${words.map((word) => word / 32768).join('\n')}\n`);
});

test('a recording that was cut short is filtered, with a warning', () => {
  const { tapsmith, wav } = bench({ 'in.wav': pcm16(WORDS).subarray(0, -101) });
  const { status, stdout, stderr } = tapsmith('apply lp.yaml in.wav -o out.wav');
  expect([status, wav('out.wav').channels[0].length]).toEqual([0, 449]);
  expect(stderr).toMatch(/in.wav: warning: it was cut short, after 449 of 500 samples/);
  expect(stdout).toMatch(/wrote out.wav: 1 channel of 449 samples at 48 kHz, 16-bit PCM/);
});

test.each([
  ['in.wav -o old.wav --set bands.0.ripple=0.1dB --set bands.1.attenuation=80dB', 1, /band 2 attenuation is/],
  ['slow.wav -o old.wav', 2, /sampled at 44.1 kHz, and the spec is for 48 kHz; .*--set sampleRate=44100/],
  ['in.wav -o old.wav --set interpolate=2', 2, /spec is for 24 kHz .*--set sampleRate=96000/],
  ['in.wav -o old.wav --set decimate=7', 2, /cannot write old.wav: .*whole number/],
  ['in.wav -o in.wav', 2, /it is an input of this run/],
  ['in.wav -o out.flac', 2, /cannot write out.flac: .*\.wav, \.csv/],
  ['in.wav -o out.mem', 2, /--variant/],
  ['in.wav -o old.wav --variant q16', 2, /no variant "q16"/],
  ['in.wav -o old.wav --variant full', 2, /a PCM sample holds 32; write .mem or .csv/],
  ['in.wav -o old.wav --input-words in.mem', 2, /needs a fixed-point variant/],
  ['none.wav -o old.wav', 2, /cannot read none.wav: there is no such file/],
  ['nan.wav -o new/out.wav', 2, /cannot read nan.wav: sample 70000 of channel 1 is NaN/],
  ['big.csv -o old.wav --variant q15', 2, /sample 1 of channel 1 does not fit 16 bits/],
])('%s fails, and changes nothing', (args, expected, message) => {
  const { tapsmith, list, read } = bench({
    'old.wav': 'old',
    'slow.wav': pcm16(WORDS, 44100),
    'nan.wav': writeFloatWav([new Float64Array(70001).fill(Number.NaN, 70000)], 48000),
    'big.csv': '0\n32768\n',
  });
  const before = list();
  const { status, stderr } = tapsmith(`apply lp.yaml ${args}`);
  expect(stderr).toMatch(message);
  expect([status, list(), read('old.wav')]).toEqual([expected, before, 'old']);
});

test('an interrupted run leaves nothing behind', async () => {
  const { folder, path, list } = bench();
  const frames = 2 ** 29;
  appendFileSync(path('long.wav'), buildWavHeader(MONO, frames));
  truncateSync(path('long.wav'), 44 + 2 * frames);
  const before = list();
  const child = spawn(process.execPath, [bin, 'apply', 'lp.yaml', 'long.wav', '-o', 'out.wav'], { cwd: folder });
  const exit = once(child, 'exit');
  try {
    await vi.waitUntil(() => list().length > before.length, { timeout: 20_000, interval: 10 });
  } finally {
    child.kill('SIGINT');
  }
  expect([await exit, list()]).toEqual([[null, 'SIGINT'], before]);
});
