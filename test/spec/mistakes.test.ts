import { expect, test } from 'vitest';
import { design, SpecError } from '../../src/index.js';

const pass = { from: 0, to: 0.2, gain: 1 };
const stop = { from: 0.3, to: 0.5, gain: 0 };
const lowpass = (changes, first, second) => ({
  taps: 21,
  bands: [
    { ...pass, ...first },
    { ...stop, ...second },
  ],
  ...changes,
});

test.each([
  [lowpass({ tpas: 3 }), /^tpas: unknown key "tpas"; did you mean "taps"\?$/],
  [lowpass({ fs: 3 }), /did you mean "sampleRate"/],
  [lowpass({ method: 'remes' }), /^method: .*did you mean "remez"/],
  [lowpass({ method: 7 }), /^method: 7 is not text/],
  [lowpass({ taps: 2.5 }), /^taps: 2.5 is not a positive whole number/],
  [lowpass({ taps: '21' }), /without quotes/],
  [lowpass({ taps: 1e7 }), /^taps: .*over the limit/],
  [lowpass({ taps: 1, symmetry: 'odd' }, { from: 0.1 }), /^taps: .*single tap/],
  [lowpass({ taps: { parity: 'odd', multipleOf: 2 } }), /^taps: no length/],
  [lowpass({ taps: 'auto' }, { ripple: 1 }), /^bands\[1\] \(band 2\): taps: auto/],
  [lowpass({ taps: 'auto' }, { ripple: 1, weight: 2 }, { attenuation: 40 }), /^bands\[0\].weight/],
  [lowpass({ taps: 5001, algorithm: 'projection' }), /^algorithm: .*barycentric/],
  [lowpass({ maxGain: 1 }), /^maxGain: 1 is not above/],
  [lowpass({ sampleRate: '0 Hz' }), /^sampleRate: /],
  [lowpass({ bands: [] }), /^bands: /],
  [lowpass({ symmetry: 'odd' }), /at DC.*symmetry: even/],
  [lowpass({ taps: 20 }, { gain: 0 }, { gain: 1 }), /at Nyquist.*make taps odd/],
  [lowpass({}, { gain: undefined }), /"gain" is missing/],
  [lowpass({}, { gain: Number.NaN }), /^bands\[0\].gain/],
  [lowpass({}, { gain: 0 }), /every gain is 0/],
  [lowpass({}, { gain: [1, '-6 dB'] }), /mixes decibels/],
  [lowpass({}, { gain: [1, -1], weight: 'relative' }), /which is 0 at 0.1/],
  [lowpass({}, { to: 0.35 }), /overlap/],
  [lowpass({}, { to: 0.3 }), /leave a transition/],
  [lowpass({}, { from: 0.25 }), /is above to/],
  [lowpass({}, { to: 0 }, { from: 0.5 }), /width/],
  [lowpass({}, { weight: -1 }), /not a positive weight/],
  [lowpass({}, { ripple: 0 }), /ripple of 0/],
  [lowpass({}, { attenuation: 40 }), /a passband takes ripple/],
  [lowpass({}, {}, { ripple: 1 }), /a stopband takes attenuation/],
  [lowpass({}, {}, { to: '8 kHz' }), /above Nyquist.*set sampleRate/],
  [lowpass({}, {}, { to: '8 mHz' }), /not a frequency/],
  [[], /not a mapping/],
])('%#: one mistake, told once: $1', async (spec, message) => {
  const error = await design(spec).catch((reason) => reason);
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(message);
  expect(error.mistakes).toHaveLength(1);
});

test('every way to write a frequency or a level gives the same filter', async () => {
  const plain = await design({ taps: 21, bands: [{ ...pass, gain: 0.1 }, stop] });
  const bands = [
    { from: '0 Hz', to: 8820, gain: '-20 dB' },
    { from: '0.6 pi', to: '22.05kHz', gain: 0 },
  ];
  expect((await design({ taps: 21, sampleRate: '44.1 kHz', bands })).filters).toEqual(plain.filters);
});
