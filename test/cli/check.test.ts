import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { LOWPASS, workspace } from '../support/command.js';
import { amplitude, extrema, peakGain } from '../support/oracle.js';

const hasScipy = spawnSync('python3', ['-c', 'import scipy']).status === 0;
const decibels = (gain) => 20 * Math.log10(gain);

/** A spec, its design, and a way to check any taps against it. */
function setUp(spec = LOWPASS) {
  const space = workspace({ 'lp.yaml': spec });
  const designed = JSON.parse(space.tapsmith('design lp.yaml --json').stdout);
  const check = (taps, flags = '') => {
    space.write('taps.txt', taps.join('\n'));
    const { status, stdout, stderr } = space.tapsmith(`check lp.yaml taps.txt --json ${flags}`.trim());
    const result = stdout ? JSON.parse(stdout) : { checks: [], measurements: [] };
    const measured = (name) => result.measurements.find((figure) => figure.name === name).measured;
    const misses = result.checks.filter(({ ok }) => !ok).map(({ name }) => name);
    return { status, stderr, result, measured, misses };
  };
  return { ...space, designed, b: designed.filters.main.b, check };
}

test.each([
  ['a pass', LOWPASS, 0],
  ['a miss', `${LOWPASS}taps: 61\n`, 1],
  ['a scale', `${LOWPASS}interpolate: 3\noutputGain: -6 dB\nmaxGain: 1.01\n`, 0],
])("gives design's own checks for %s", (_, spec, expected) => {
  const { designed, b, check } = setUp(spec);
  const { status, result } = check(b);
  expect(status).toBe(expected);
  expect(result).toMatchObject({ ok: designed.ok, checks: designed.checks, filters: designed.filters });
  expect(result.scale).toBe(designed.scale);
});

test('tells ripple from level, and --normalize frees the gain and its sign', () => {
  const { b, check } = setUp();
  const low = b.map((tap) => 0.9 * tap);
  const levels = extrema((frequency) => amplitude(low, frequency), 0, 4 / 48, b.length);
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const { status, misses, measured, stderr } = check(low);
  expect([status, misses]).toEqual([1, ['band 1 ripple']]);
  expect(measured('band 1 peak-to-peak ripple')).toBeCloseTo(decibels(most / least), 6);
  expect(measured('band 1 level')).toBeCloseTo(decibels((most + least) / 2), 6);
  expect(stderr).toMatch(/flat enough, but its level is off by -0.915 dB; with --normalize/);

  const freed = check(
    b.map((tap) => -40 * tap),
    '--normalize',
  );
  expect(freed.status).toBe(0);
  expect(freed.result.metrics.gain).toBeCloseTo(-1 / 40, 9);
  expect(freed.result.filters.main.b[0]).toBe(-40 * b[0]);
});

test('--normalize spends spare ripple on the stopband, and no more than there is', () => {
  const { b, check } = setUp();
  const attenuation = -decibels(peakGain(b, 6 / 48, 0.5));
  const asking = (more) => `--normalize --set bands.0.ripple=1 --set bands.1.attenuation=${attenuation + more}`;
  // The passband may sink until its lowest dip is at 1 - tanh(1 dB / 2), which is 0.468 dB.
  expect(check(b, asking(0.46)).status).toBe(0);
  expect(check(b, asking(0.48))).toMatchObject({ status: 1, misses: ['band 2 attenuation'] });
});

test('--normalize cannot buy attenuation with a passband that has no limit', () => {
  const { b, check } = setUp(`${LOWPASS}taps: 41\n`);
  const quiet = b.map((tap) => tap / 1000);
  expect(check(quiet, '--set bands.0.ripple= --normalize').misses).toEqual(['band 2 attenuation']);
  expect(check(quiet, '--set bands.0.ripple=').stderr).toMatch(/warning: band 1 is -60 dB from its gain/);
});

test.each(['dc', 'peak', 'energy'])('normalize: %s binds the scale', (kind) => {
  const spec = `${LOWPASS.replace('80 dB', '50 dB')}normalize: ${kind}\noutputGain: 0.5\nquantize: q15\n`;
  const { designed, b, check } = setUp(spec);
  expect(check(b).status).toBe(0);
  expect(check(designed.variants[0].filters.main.b).status).toBe(designed.variants[0].ok ? 0 : 1);
  const loud = b.map((tap) => 1.005 * tap);
  expect(check(loud).misses).toEqual([`departure from normalize: ${kind}`]);
  expect(check(loud, '--normalize').result.metrics.gain).toBeCloseTo(1 / 1.005, 9);
  expect(check(b.map((tap) => -tap)).status).toBe(1);
});

test('taps binds the length, padding apart', () => {
  const { b, check } = setUp();
  expect(check(b, '--set taps=80').misses).toEqual(['taps']);
  expect(check(b, '--set taps=90').misses).toEqual(['taps']);
  expect(check(b, '--set taps={max:\t83,parity:\todd}').misses).toEqual(['taps', 'taps modulo 2']);
  expect(check([...b, 0], `--set taps=${b.length}`)).toMatchObject({ status: 0, stderr: '' });
});

test('a magnitude does not hide a wrong sign or symmetry', () => {
  const { b, check } = setUp('symmetry: odd\ntaps: 31\nbands: [{ from: 0.05, to: 0.45, gain: 1, ripple: 0.1 dB }]');
  const rounded = b.with(0, b[0] + 1e-9);
  expect(check(rounded).status).toBe(0);
  expect(check(rounded.toReversed()).misses).toEqual(['band 1 ripple']);
  expect(check([0, ...b.toReversed()]).misses).toEqual(['band 1 ripple']);
  expect(check([0.999, ...Array(30).fill(0)]).misses).toEqual(['departure from odd symmetry']);
});

test('taps that are not linear-phase pass with a warning, unless the spec writes symmetry', () => {
  const { check } = setUp('taps: 2\nbands: [{ from: 0, to: 0.01, gain: 1, ripple: 1 dB }]');
  expect(check([0.75, 0.25])).toMatchObject({ status: 0, stderr: expect.stringMatching('not linear-phase') });
  expect(check([0.75, 0.25], '--set symmetry=even').misses).toEqual(['departure from even symmetry']);
});

test('quantize rounds nothing, and says so', () => {
  const { b, check } = setUp();
  expect(check(b, '--set quantize=q15')).toMatchObject({ status: 0, stderr: expect.stringMatching('format of q15') });
  const q15 = check(
    b.map((tap) => Math.round(tap * 32768)),
    '--set quantize=q15 --fraction-bits 15',
  );
  expect(q15).toMatchObject({ status: 1, result: { warnings: [], filters: { main: { fractionBits: 15 } } } });
});

test("taps in a variant's format are held to its own limits", () => {
  const { check } = setUp('taps: 3\nbands: [{ from: 0, to: 0.01, gain: 1, ripple: 1 dB }]');
  const missed = (integers, keys) =>
    check(integers, `--fraction-bits 7 --set quantize={name:\tv,bits:\t8,${keys}}`).misses;
  expect(missed([-1, 126, -1], 'inputLevel:\t1')).toEqual([]);
  expect(missed([-1, 127, -1], 'inputLevel:\t1')).toEqual(['v safe inputLevel']);
  expect(missed([31, 66, 31], 'terms:\t2,exactDc:\ttrue')).toEqual([]);
  expect(missed([27, 73, 27], 'terms:\t2,exactDc:\ttrue')).toEqual(['v terms', 'v exactDc error']);
});

test('designs nothing, and so can judge a spec that no design reaches', () => {
  const { tapsmith } = workspace({ 'lp.yaml': LOWPASS.replace('6 kHz', '4.00001 kHz'), 'a.txt': '0.5\n0.5\n' });
  const { status, stdout } = tapsmith('check lp.yaml a.txt');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^a.txt: 2-tap .* which misses lp\n\n {2}MISS {2}band 1 ripple.*magnitude, dB/s);
});

test.each([
  ['check free.yaml a.txt', /free.yaml has no requirement/],
  ['check wrong.yaml a.txt', /^wrong.yaml:5:1: error: .*tapz/],
  ['check lp.yaml bad.txt', /^bad.txt:2: error: "0.5.1"/],
  ['check lp.yaml whole.txt', /^whole.txt: error: .*--fraction-bits/],
  ['check lp.yaml none.txt', /cannot read none.txt/],
  ['check lp.yaml a.txt --bits many', /whole number from 2 to 32/],
  ['check lp.yaml a.txt --variant q15', /--variant picks from a result document/],
  ['check - -', /both be standard input/],
])('%s is bad input', (command, message) => {
  const { tapsmith } = workspace({
    'lp.yaml': LOWPASS,
    'wrong.yaml': `${LOWPASS}tapz: 3\n`,
    'free.yaml': 'taps: 3\nbands: [{ from: 0, to: 0.1, gain: 1 }]',
    'a.txt': '0.5\n0.5\n',
    'bad.txt': '0.5\n0.5.1\n',
    'whole.txt': '100\n100\n',
  });
  expect(tapsmith(command)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test.runIf(hasScipy)("judges SciPy's filters, as NumPy saves them", () => {
  const { tapsmith, succeed } = workspace({ 'lp.yaml': LOWPASS });
  const script = `
import numpy as np
from scipy import signal
h = signal.firwin(141, 5000, window=('kaiser', 8.6), fs=48000)
np.savetxt('h.txt', h, header='Kaiser window')
np.savetxt('h.csv', np.c_[np.arange(141), np.round(h * 2**23)], delimiter=',')
np.savetxt('sos.csv', signal.butter(4, 0.2, output='sos'), delimiter=',')
np.savetxt('ba.txt', signal.butter(4, 0.2))
print(-20 * np.log10(abs(signal.freqz(h, worN=np.linspace(6000, 24000, 200001), fs=48000)[1]).max()))`;
  const attenuation = Number(succeed('python3', ['-c', script]));
  const { ok, checks } = JSON.parse(tapsmith('check lp.yaml h.txt --json').stdout);
  expect(ok).toBe(true);
  expect(checks[1].measured).toBeCloseTo(attenuation, 4);
  expect(tapsmith('check lp.yaml h.csv --normalize').status).toBe(0);
  for (const name of ['sos.csv', 'ba.txt']) expect(tapsmith(`check lp.yaml ${name}`).stderr).toMatch('IIR filter');
});
