const mask = (ripple, stopband) => [
  { from: 0, to: 0.120036, lower: `-${ripple} dB`, upper: `${ripple} dB` },
  { from: 0.120036, to: 0.150553, upper: `${ripple} dB` },
  { from: 0.150553, to: 0.5, upper: `${stopband} dB` },
];
/** The IS-95 mask, and the tighter one that the standard's own filter achieves. */
const [is95, achieved] = [mask(1.5, -40), mask(0.97, -45.04)];
const of = (method, shared) => (name, spec) => ({
  name: `${method}, ${name}`,
  spec: { method, samplesPerSymbol: 4, ...shared, ...spec },
});
const orthogonal = of('orthogonal-pulse');
const robust = of('robust-pulse', { taps: 48, bands: is95 });

const smoothed = { taps: 96, bands: is95, antiImaging: { response: 'root-raised-cosine', rolloff: 0.5 } };
// The paper only draws this mask. Ours hugs the root-raised cosine of 49 taps and roll-off 0.22.
const sidelobe = (last) => ({
  taps: 49,
  objective: 'stopband',
  peakIsi: '-29.7213 dB',
  sensitivity: 1.668091,
  bands: [
    { from: 0, to: 0.0964, lower: '-0.084 dB', upper: '0.022 dB' },
    { from: 0.0964, to: 0.156051, upper: '0.022 dB' },
    { from: 0.156051, to: 0.172183, gain: 0 },
    { from: 0.172183, to: 0.5, upper: '-40.84 dB', ...last },
  ],
});
const channel = { taps: 33, precursors: 16, spread: 0.05 };

export const examples = [
  orthogonal('Example 1, least bandwidth', { taps: 49, objective: 'bandwidth' }),
  orthogonal('Example 2, shortest', { bandwidth: 0.1351 }),
  orthogonal('Example 3, most energy', { taps: 49, bandwidth: 0.1351 }),
  orthogonal('Example 4, IS-95 mask', { bands: is95 }),
  orthogonal('Example 4, achieved mask', { bands: achieved }),
  orthogonal('Example 5, edge', { ...smoothed, objective: 'stopband-edge' }),
  orthogonal('Example 5, chip rate', { ...smoothed, objective: 'symbol-rate' }),
  orthogonal('Example 6, timing', { ...smoothed, objective: 'timing', timingError: { peak: 0.125 } }),
  robust('Example 1, IS-95 mask', { peakIsi: 0.049 }),
  robust('Example 1, achieved mask', { peakIsi: 0.049, bands: achieved }),
  robust('Example 2, sidelobe', sidelobe()),
  robust('Example 2, with energy', sidelobe({ maxEnergyFraction: 1.2482e-5 })),
  robust('Example 3, edge', { objective: 'stopband-edge', peakIsi: 0.49, sensitivity: 1.721 }),
  robust('Example 4, average ISI', { objective: 'average-isi', channel }),
  robust('Example 4, hedged', {
    objective: 'average-isi',
    channel: { ...channel, correlation: 0.9 },
    modelUncertainty: { size: 0.2, degradation: 0.01 },
  }),
  robust('Example 5, RMS ISI', { rmsIsi: '-33.4344 dB' }),
];
