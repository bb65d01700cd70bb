import { readScaling } from '../../spec/scaling.js';
import { bandGauges, bandRequirements, maxGainRequirement } from '../../verify/bands.js';
import type { Method } from '../method.js';
import { keys, readRemez } from './read.js';
import { solveRemez } from './solve.js';

const template = `# An equiripple lowpass filter, with the fewest taps that meet the requirements.
# "tapsmith methods remez" lists every key.
method: remez
sampleRate: 48 kHz
taps: auto # or a number, or { max: 127, parity: odd }
bands: # in rising order; the gaps between them are the transition bands
  - { from: 0, to: 4 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 6 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
# outputs: [build/lowpass.h] # relative to this file; or pass -o
`;

export const remez: Method<typeof keys> = {
  sources: [
    'J. H. McClellan, T. W. Parks and L. R. Rabiner, "A computer program for designing optimum FIR linear phase digital filters", IEEE Trans. Audio Electroacoustics 21, 1973',
    'Lai Xiaoping, "An OPremez approach to the design of FIR digital filters" (algorithm: projection)',
  ],
  template,
  keys,
  read(given, reader) {
    const spec = readRemez(given, reader);
    const requirements = bandRequirements(spec.bands, spec.symmetry);
    if (spec.maxGain !== undefined) requirements.push(maxGainRequirement(spec.maxGain));
    return {
      requirements,
      gauges: bandGauges(spec.bands, spec.symmetry),
      scaling: readScaling(given, reader),
      solve: (progress) => solveRemez(spec, requirements, reader.sampleRate, progress),
    };
  },
};
