import { readScaling } from '../../spec/scaling.js';
import type { Method } from '../method.js';
import { keys } from './keys.js';
import { magnitudeGauges, magnitudeRequirements } from './measure.js';
import { readMagnitude } from './read.js';
import { solveMagnitude } from './solve.js';

const template = `# A minimum-phase lowpass filter: fewer taps and far less delay than one of linear phase.
# "tapsmith methods magnitude" lists every key.
method: magnitude
sampleRate: 48 kHz
taps: auto
bands:
  - { from: 0, to: 4 kHz, gain: 1, ripple: 0.5 dB }
  - { from: 7 kHz, to: nyquist, gain: 0, attenuation: 60 dB }
`;

export const magnitude: Method<typeof keys> = {
  sources: [
    'S.-P. Wu, S. Boyd and L. Vandenberghe, "FIR filter design via spectral factorization and convex optimization", Applied and Computational Control, Signals, and Circuits 1',
  ],
  template,
  keys,
  read(given, reader) {
    const spec = readMagnitude(given, reader);
    return {
      requirements: magnitudeRequirements(spec),
      gauges: magnitudeGauges(spec),
      scaling: readScaling(given, reader),
      solve: (progress) => solveMagnitude(spec, progress),
    };
  },
};
