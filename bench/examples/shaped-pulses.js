const toma = (rolloff, zeroCrossings) => ({
  name: `qisi: roll-off ${rolloff}, ${zeroCrossings} crossings`,
  spec: { method: 'qisi', rolloff, zeroCrossings, samplesPerSymbol: 4, span: 256 },
});

const mu = (name, more) => ({
  name: `constant-envelope: ${name}`,
  spec: { method: 'constant-envelope', samplesPerSymbol: 64, ...more },
});

export const examples = [
  toma(0.25, 11),
  toma(0.35, 11),
  toma(0.35, 16),
  toma(1, 16),
  mu('alpha 1.5', { alpha: 1.5 }),
  mu('SFSK', { shape: 'sfsk' }),
  mu('least leakage beyond 1.75 / T', { alpha: 'auto', bandwidth: 1.75 / 32 }),
];
