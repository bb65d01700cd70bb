const halfBand = (rolloff, taps) => ({ method: 'nyquist', samplesPerSymbol: 2, rolloff, taps });
const pair = (samplesPerSymbol, rolloff, taps, more) => ({
  method: 'factorable-nyquist',
  samplesPerSymbol,
  rolloff,
  taps,
  ...more,
});
const short = { method: 'interpolator', interpolate: 5, spectrum: { flatTo: 0.08, zeroFrom: 0.1 }, exactAt: [0, 0.05] };
const video = { method: 'interpolator', interpolate: 35, taps: 279, spectrum: { flatTo: 2 / 189, zeroFrom: 4 / 315 } };

export const examples = [
  { name: 'Mingazin, half-band of 15 taps', spec: halfBand(0.35, 15) },
  { name: 'Mingazin, half-band of 107 taps', spec: halfBand(0.05, 107) },
  { name: 'Ramachandran and Kabal, example 1', spec: pair(6, 0.52, 59) },
  { name: 'Ramachandran and Kabal, example 2', spec: pair(4, 0.52, 39, { stopbandWeight: [1, 7.2] }) },
  { name: 'Ramachandran and Kabal, linear program', spec: pair(6, 0.52, 59, { algorithm: 'linear-programming' }) },
  { name: 'Ramachandran and Kabal, against the eigenfilter', spec: pair(3, 0.3, 63) },
  { name: 'Ramachandran and Kabal, V.22', spec: pair(4, 0.75, 15) },
  { name: 'Kabal and Dubois, pair exact at DC', spec: pair(4, 0.5, 29, { exactAt: [0] }) },
  { name: 'Kabal and Dubois, short interpolator', spec: { ...short, taps: 29 } },
  { name: 'Kabal and Dubois, uneven phases', spec: { ...short, phaseTaps: [5, 7, 7, 5] } },
  { name: 'Kabal and Dubois, video', spec: { ...video, exactAt: [0] } },
];
