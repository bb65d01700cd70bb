import { expect, test } from 'vitest';
import { hasProgram, LOWPASS, workspace } from '../support/command.js';

function analyze({ tapsmith }, args, input?) {
  const { stdout, stderr } = tapsmith(`analyze ${args} --json`, { input });
  const result = JSON.parse(stdout);
  return {
    ...result,
    stderr,
    bands: Object.fromEntries(result.measurements.map(({ name, measured }) => [name, measured])),
  };
}

test('finds the edges, ripple and attenuation that a filter was designed to', () => {
  const space = workspace({
    'a.yaml': `sampleRate: 1000
bands:
  - { from: 0, to: 50, gain: 0, attenuation: 60 dB }
  - { from: 100, to: 200, gain: 1, ripple: 0.5 dB }
  - { from: 250, to: 300, gain: 0, attenuation: 70 dB }
  - { from: 350, to: 500, gain: 0.25, ripple: 0.2 dB }`,
  });
  const { checks } = JSON.parse(space.tapsmith('design a.yaml -o a.csv --json').stdout);
  const { bands } = analyze(space, 'a.csv');
  const edges = Object.keys(bands).filter((name) => /from|to/.test(name.split(' ')[2]));
  expect(edges.map((name) => Math.round(bands[name] / 2) * 2)).toEqual([0, 50, 100, 200, 250, 300, 350, 500]);
  const figures = ['stopband 1 attenuation', 'passband 1 ripple', 'stopband 2 attenuation', 'passband 2 ripple'];
  for (const [index, name] of figures.entries()) expect(bands[name]).toBeCloseTo(checks[index].measured, 3);
  expect(bands['passband 2 level']).toBeCloseTo(20 * Math.log10(0.25), 3);
});

test('agrees with closed forms', () => {
  const space = workspace();
  // cos^2(pi f), which has half power where cos(pi f) = 2^(-1/4), and no lobes.
  const binomial = analyze(space, '- --sample-rate 1kHz', '0.25 0.5 0.25');
  expect(binomial.metrics).toMatchObject({
    taps: 3,
    delay: 1,
    symmetry: 1,
    dcGain: 1,
    absoluteSum: 1,
    bits: 3,
    fractionBits: 2,
  });
  expect(binomial.bands['passband 1 to']).toBeCloseTo((1000 * Math.acos(2 ** -0.25)) / Math.PI, 4);
  expect(Object.keys(binomial.bands).join()).not.toMatch('stopband');
  // A long average has the first lobe of sin(x) / x.
  expect(analyze(space, '-', '0.001\n'.repeat(1000)).bands['stopband 1 attenuation']).toBeCloseTo(13.2615, 3);
  expect(analyze(space, '-', '0 0 0.5 0 -0.5').metrics).toMatchObject({ delay: 3, symmetry: -1, dcGain: 0 });
  const { metrics } = analyze(space, '-', '0.75 0.25');
  expect([metrics.symmetry, metrics.delay, metrics.peakGain]).toEqual([0, expect.closeTo(0.25), expect.closeTo(1)]);
});

test('prints a summary, and writes a document that reads back', () => {
  const space = workspace({ 'a.txt': '-3 20 64 20 -3' });
  const { status, stdout } = space.tapsmith('analyze a.txt --fraction-bits 7 -o a.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/type I\).*2 samples.*8 bits, with 7 fraction bits.*magnitude, dB.*wrote a.json/s);
  const { main } = analyze(space, 'a.json').filters;
  expect(main).toEqual({
    kind: 'fir',
    b: [-3, 20, 64, 20, -3].map((n) => n / 128),
    integers: [-3, 20, 64, 20, -3],
    fractionBits: 7,
  });
  for (const flags of ['-o a.json', '-o a.xyz', '--sample-rate fast'])
    expect(space.tapsmith(`analyze a.json ${flags}`).status).toBe(2);
});

test("says which of a document's variants it read", () => {
  const space = workspace({ 'a.yaml': `${LOWPASS}quantize: [q31, float32]` });
  const { variants, filters } = JSON.parse(space.tapsmith('design a.yaml -o a.json --json').stdout);
  expect(analyze(space, 'a.json')).toMatchObject({
    filters: variants[0].filters,
    stderr: expect.stringMatching('q31.*--variant'),
  });
  expect(analyze(space, 'a.json --variant real')).toMatchObject({ filters, sampleRate: 48000, stderr: '' });
  expect(space.tapsmith('analyze a.json --variant q15').stderr).toMatch('no variant "q15"');
});

test.runIf(hasProgram('sox'))('reads a WAV file that SoX wrote', () => {
  const space = workspace({ 'a.dat': '; Sample Rate 8000\n; Channels 2\n0 0.25 0.5\n1 0.5 -0.5\n2 0.25 0\n' });
  space.succeed('sox', ['a.dat', '-D', '-b', '24', 'a.wav']);
  expect(space.tapsmith('analyze a.wav').stderr).toMatch('--array with one of channel1 or channel2');
  expect(analyze(space, 'a.wav --array 2')).toMatchObject({
    sampleRate: 8000,
    filters: { main: { b: [0.5, -0.5, 0] } },
  });
});
