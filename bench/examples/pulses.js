const talbot = { method: 'cic-pulse', samplesPerSymbol: 4, rolloff: 0.25, taps: 71, cic: { rate: 3, stages: 4 } };

const mingazin = (rolloff, algorithm, fractionBits, more) => ({
  name: `quantized-pulse: ${algorithm}, roll-off ${rolloff}`,
  spec: {
    method: 'quantized-pulse',
    samplesPerSymbol: 2,
    rolloff,
    algorithm,
    fractionBits,
    attenuation: 50,
    peakIsi: '-25 dB',
    ...more,
  },
});

export const examples = [
  {
    name: 'raised-cosine: flipped-arcsech, 256 symbols',
    spec: { method: 'raised-cosine', shape: 'flipped-arcsech', rolloff: 0.35, samplesPerSymbol: 4, span: 256 },
  },
  {
    name: 'root-raised-cosine: 64 symbols',
    spec: { method: 'root-raised-cosine', rolloff: 0.25, samplesPerSymbol: 8, span: 64 },
  },
  { name: 'gaussian: GSM', spec: { method: 'gaussian', bt: 0.3, samplesPerSymbol: 8, span: 6 } },
  { name: 'cic-pulse: direct', spec: talbot },
  { name: 'cic-pulse: two-step', spec: { ...talbot, algorithm: 'two-step' } },
  mingazin(0.35, 'root-raised-cosine', 8, { taps: 34 }),
  mingazin(0.35, 'minimax', 8, { taps: 20 }),
  mingazin(0.35, 'half-band', 9, { halfBandTaps: 15, correctorTaps: 21 }),
  mingazin(0.05, 'root-raised-cosine', 11, {
    taps: 258,
    attenuation: 49.9,
    search: { rolloff: [0.0312, 0.03126], scale: [0.548, 0.549] },
  }),
  mingazin(0.05, 'minimax', 12, { taps: 128 }),
  mingazin(0.05, 'half-band', 12, { halfBandTaps: 107, correctorTaps: 161 }),
];
