const lowpass = (pass, ripple, stop, attenuation) => [
  { from: 0, to: pass, gain: 1, ripple },
  { from: stop, to: 'nyquist', gain: 0, attenuation },
];
const chain = (name, spec) => ({ name: `multistage, ${name}`, spec: { method: 'multistage', ...spec } });
const compensator = (name, spec) => ({
  name: `cic-compensator, ${name}`,
  spec: { method: 'cic-compensator', ...spec },
});

const by48 = { sampleRate: 48 * 30.72e6, decimate: 48, bands: lowpass(10e6, 0.01, 20.72e6, 90) };
const by64 = { sampleRate: 64e6, decimate: 64, cic: { rate: 16, stages: 5 }, bands: lowpass(400e3, 0.1, 600e3, 90) };

export const examples = [
  chain('by 48', by48),
  chain('by 48, fewest coefficients', { ...by48, objective: 'coefficients' }),
  chain('by 100, wide', { sampleRate: 400e3, decimate: 100, bands: lowpass(1800, 0.1, 2200, 60) }),
  chain('by 100, narrow', {
    sampleRate: 10e3,
    decimate: 100,
    bands: [
      { from: 0, to: 45, gain: 1, deviation: 0.01 },
      { from: 50, to: 'nyquist', gain: 0, deviation: 0.001 },
    ],
  }),
  chain('by 64 after a CIC filter', by64),
  chain('the same in 18 bits', { ...by64, quantize: [{ name: 'fpga', bits: 18 }] }),
  chain('up by 8', { sampleRate: 352_800, interpolate: 8, bands: lowpass(20e3, 0.01, 24.1e3, 100) }),
  chain('by 5040', { sampleRate: 5040, decimate: 5040, bands: lowpass(0.4, 0.1, 0.5, 80) }),
  compensator('shortest', { cic: { rate: 16, stages: 5 }, bands: lowpass(0.2, 0.05, 0.3, 80) }),
  compensator('31 taps', {
    cic: { rate: 8, stages: 4 },
    taps: 31,
    bands: [
      { from: 0, to: 0.2, gain: 1 },
      { from: 0.28, to: 0.5, gain: 0, weight: 10 },
    ],
  }),
  compensator('a passband alone', { cic: { rate: 2, stages: 4 }, taps: 7, bands: [{ from: 0, to: 0.25, gain: 1 }] }),
  compensator('maximally flat', { cic: { rate: 16, stages: 4 }, taps: 5, objective: 'maximally-flat' }),
];
