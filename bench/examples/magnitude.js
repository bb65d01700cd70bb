const passband = { from: 0, to: 0.06, lower: 1 / 1.1, upper: 1.1 };
const whole = [{ from: 0, to: 0.5, gain: 1 }];
const systems = [
  { b: [1, -0.6, 0.7], a: [1, -0.9, 0.5] },
  { b: [2, -1.1, 1.3], a: [1, -0.8, 0.45] },
];
const sectors = [
  { from: 0, to: 30, lower: '-2 dB', upper: '2 dB' },
  { from: 45, to: 180, gain: 0 },
];

export const examples = Object.entries({
  'Fig. 2, lowpass': { taps: 30, objective: 'stopband', bands: [passband, { from: 0.12, to: 0.5, gain: 0 }] },
  'Fig. 2, least length': { bands: [passband, { from: 0.12, to: 0.5, gain: 0, attenuation: 56 }] },
  'Fig. 2, least edge': {
    taps: 30,
    objective: 'stopband-edge',
    bands: [passband, { from: 0.12, to: 0.5, gain: 0, attenuation: 50 }],
  },
  'Fig. 3, pink noise': {
    taps: 50,
    objective: 'ripple',
    bands: [{ from: 0.005, to: 0.5, gain: 5.641896, tilt: -3.0103 }],
  },
  'an equalizer': {
    taps: 50,
    objective: 'ripple',
    equalize: [{ b: [1, -1.2, 0.96], a: [1, -0.7, 0.3] }],
    bands: whole,
  },
  'floating gains': { taps: 25, objective: 'power-error', gainRange: [1, 3], equalize: systems, bands: whole },
  'Fig. 10, array': { taps: 12, objective: 'stopband', array: { spacing: 0.45, sectors } },
  '400 taps': {
    taps: 400,
    objective: 'stopband',
    bands: [
      { from: 0, to: 0.1, gain: 1, ripple: 0.1 },
      { from: 0.1074, to: 0.5, gain: 0 },
    ],
  },
}).map(([name, spec]) => ({ name, spec: { method: 'magnitude', ...spec } }));
