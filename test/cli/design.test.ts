import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bin, hasProgram, LOWPASS, workspace } from '../support/command.js';

const ESCAPE = '\x1b';

describe('output', () => {
  test('--json prints the document alone, and every file holds the same taps', () => {
    const { tapsmith, read } = workspace({ 'lp.yaml': LOWPASS });
    const { status, stdout, stderr } = tapsmith('design lp.yaml --json -o a/b/lp.txt -o lp.json');
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toMatchObject({ formatVersion: 1, name: 'lp', ok: true, sampleRate: 48000 });
    expect(read('lp.json')).toBe(stdout);
    expect(read('a/b/lp.txt').trim().split('\n').map(Number)).toEqual(JSON.parse(stdout).filters.main.b);
  });

  test('the summary gives margins and a plot, in plain ASCII when piped', () => {
    const { stdout } = workspace().tapsmith('design -', { input: LOWPASS });
    expect(stdout).toMatch(/^filter: 84-tap/);
    expect(stdout).toMatch(/ok {2}band 2 attenuation +80\.\d+ dB +at least 80 dB +margin 0\.\d+ dB/);
    expect(stdout).toMatch(/0 +12 kHz +24 kHz/);
    expect(stdout).toMatch(/^[\n -~]+$/);
  });

  test('colour obeys FORCE_COLOR and NO_COLOR', () => {
    const { tapsmith } = workspace({ 'lp.yaml': LOWPASS });
    expect(tapsmith('design lp.yaml', { env: { FORCE_COLOR: '1' } }).stdout).toContain(ESCAPE);
    expect(tapsmith('design lp.yaml', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).not.toContain(ESCAPE);
  });

  test('a description cannot drive the terminal', () => {
    const { stdout } = workspace().tapsmith('design -', { input: `${LOWPASS}description: "a\\e[2Jb"` });
    expect(stdout).toContain('a [2Jb');
  });

  test("a spec's outputs are beside it, and -o replaces them", () => {
    const { tapsmith, list } = workspace({
      'specs/lp.yaml': `${LOWPASS}outputs: [lp.h, { path: lp.dat, format: txt }]`,
    });
    tapsmith('design specs/lp.yaml -o other.inc --format c');
    expect(list()).toEqual(['other.inc', 'specs', 'specs/lp.yaml']);
    tapsmith('design specs/lp.yaml');
    expect(list()).toEqual(['other.inc', 'specs', 'specs/lp.dat', 'specs/lp.h', 'specs/lp.yaml']);
  });

  test('the bytes do not depend on where the spec is', () => {
    const [one, other] = [workspace({ 'lp.yaml': LOWPASS }), workspace({ 'deep/lp.yaml': LOWPASS })];
    one.tapsmith('design lp.yaml -o lp.h');
    other.tapsmith(['design', other.path('deep/lp.yaml'), '-o', other.path('x.h')]);
    expect(other.read('x.h')).toBe(one.read('lp.h'));
  });

  test("writing keeps a link and a file's mode", () => {
    const { tapsmith, path, read } = workspace({ 'lp.yaml': LOWPASS, 'real.h': 'old' });
    chmodSync(path('real.h'), 0o640);
    symlinkSync('real.h', path('link.h'));
    tapsmith('design lp.yaml -o link.h');
    expect(lstatSync(path('link.h')).isSymbolicLink()).toBe(true);
    expect(statSync(path('real.h')).mode & 0o777).toBe(0o640);
    expect(read('real.h')).toContain('lp_taps');
  });
});

describe('failure changes no file', () => {
  test.each([
    [1, '--set taps=61', /needs 84 taps; 61 reach 65 dB/],
    [1, '--set taps=61 --set quantize=q15', /needs 84 taps.*\n$/],
    [2, '--set tapz=61', /--set tapz=61: error: .*did you mean "taps"/],
    [2, '--set bands.2.gain=1', /list of 2/],
    [2, '-o new/x.hh2', /no format goes with/],
    [2, '-o lp.yaml/x.h', /cannot write lp.yaml\/x.h/],
    [2, '-o ./lp.h', /two outputs/],
    [2, '-o lp.yaml --format txt', /an input/],
    [2, '-o new/ --format txt', /a folder/],
    [2, '--role tx', /no role "tx"/],
    [2, '--frobnicate', /unknown option/],
  ])('exit %i for %s', (expected, flags, message) => {
    const { tapsmith, read, list } = workspace({ 'lp.yaml': LOWPASS, 'lp.h': 'old' });
    const { status, stderr } = tapsmith(`design lp.yaml -o lp.h -o new/lp.json ${flags}`);
    expect(stderr).toMatch(message);
    expect([status, read('lp.h'), list()]).toEqual([expected, 'old', ['lp.h', 'lp.yaml']]);
  });

  test('a write that fails late is undone', () => {
    const { tapsmith, read, list } = workspace({ 'lp.yaml': LOWPASS, 'lp.h': 'old' });
    const { status } = tapsmith('design lp.yaml -o lp.h -o new.h -o x.h -o x.h/inner.h');
    expect([status, read('lp.h'), list()]).toEqual([2, 'old', ['lp.h', 'lp.yaml']]);
  });

  test('a miss still prints the document', () => {
    const { status, stdout } = workspace().tapsmith('design - --json --set taps=61', { input: LOWPASS });
    expect([status, JSON.parse(stdout).ok]).toEqual([1, false]);
  });

  test('several specs are written together or not at all', () => {
    const { tapsmith, list, write } = workspace({
      'a.yaml': `${LOWPASS}outputs: [a.h]`,
      'b.yaml': `${LOWPASS}outputs: [b.h]\ntaps: 9`,
    });
    expect([tapsmith('design a.yaml b.yaml').status, list()]).toEqual([1, ['a.yaml', 'b.yaml']]);
    write('b.yaml', LOWPASS);
    expect(tapsmith('design a.yaml b.yaml').stderr).toContain('b.yaml lists no outputs');
    write('b.yaml', `${LOWPASS}outputs: [b.h]`);
    expect(JSON.parse(tapsmith('design a.yaml b.yaml --json').stdout).map(({ name }) => name)).toEqual(['a', 'b']);
    expect(list()).toEqual(['a.h', 'a.yaml', 'b.h', 'b.yaml']);
  });
});

describe('reading', () => {
  test('all mistakes come at once, each at its line and column', () => {
    const text =
      'sampleRate: 48 kHz\nbands:\n  - { from: 0, to: 30 kHz, gain: 1, riple: 1 }\ntaps: many\noutputs: [a.doc]\n';
    const { status, stderr } = workspace({ 'bad.yaml': text }).tapsmith('design bad.yaml');
    expect(status).toBe(2);
    expect(stderr.match(/^bad.yaml:\d+:\d+/gm)).toEqual(
      ['3:20', '3:37', '4:7', '5:11'].map((place) => `bad.yaml:${place}`),
    );
  });

  test.each([
    ['{ "taps": 3,\n  "bands": [ }', /^<stdin>:2:\d+: error: not valid/],
    ['taps: 3\ntaps: 4', /^<stdin>:2:1: .*remove one/],
    ['# nothing', /the spec is empty/],
    ['\x89PNG\r\n\0\0', /not a text file/],
  ])('refuses %j', (input, message) => {
    const { status, stderr } = workspace().tapsmith('design -', { input });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test.each([
    ['a byte order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('reads %s', (_, encode) => {
    const { stdout } = workspace({ 'lp.yaml': encode(`${LOWPASS}description: 5 µs\n`) }).tapsmith(
      'design lp.yaml --json',
    );
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, description: '5 µs' });
  });

  test('--set reaches nested keys and takes units', () => {
    const { stdout } = workspace().tapsmith('design - --json --set sampleRate=44.1kHz --set bands.1.attenuation=50dB', {
      input: LOWPASS,
    });
    expect(JSON.parse(stdout)).toMatchObject({ sampleRate: 44100, checks: [{}, { required: 50 }] });
  });
});

describe('build systems', () => {
  test('--check tells missing from stale from current, and writes nothing', () => {
    const { tapsmith, list } = workspace({ 'lp.yaml': LOWPASS });
    expect(tapsmith('design lp.yaml --check').status).toBe(2);
    expect([tapsmith('design lp.yaml -o lp.h --check --depfile lp.d').status, list()]).toEqual([1, ['lp.yaml']]);
    tapsmith('design lp.yaml -o lp.h');
    expect(tapsmith('design lp.yaml -o lp.h --check').status).toBe(0);
    expect(tapsmith('design lp.yaml -o lp.h --check --set taps=91').status).toBe(1);
  });

  test.runIf(hasProgram('make'))(
    'Make reads the depfile, and is satisfied even if the header comes out the same',
    () => {
      const spec = 'my $pec #1.yaml';
      const { run, succeed, write } = workspace({
        [spec]: LOWPASS,
        Makefile: `lp.h:\n\t"${process.execPath}" "${bin}" design *.yaml -o $@ --depfile lp.d\n-include lp.d\n`,
      });
      succeed('make', []);
      expect(run('make', ['-q']).status).toBe(0);
      succeed('touch', ['-t', '200001010000', 'lp.h']);
      write(spec, `${LOWPASS}# only a comment\n`);
      expect(run('make', ['-q']).status).toBe(1);
      succeed('make', []);
      expect(run('make', ['-q']).status).toBe(0);
    },
  );
});
