import { readScaling } from '../../spec/scaling.js';
import { bandGauges, bandRequirements, maxGainRequirement } from '../../verify/bands.js';
import type { Method } from '../method.js';
import { keys, readCompensator } from './read.js';
import { solveCompensator } from './solve.js';

const template = `# The shortest FIR filter that makes a CIC decimator's passband flat.
# "tapsmith methods cic-compensator" lists every key.
method: cic-compensator
sampleRate: 1 MHz # the low rate, at which the compensator runs
cic: { rate: 16, stages: 5, delay: 1 }
taps: auto
bands: # of the two filters together
  - { from: 0, to: 200 kHz, gain: 1, ripple: 0.05 dB }
  - { from: 300 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
# outputs: [build/compensator.h] # relative to this file; or pass -o
`;

export const cicCompensator: Method<typeof keys> = {
  sources: [
    'E. B. Hogenauer, "An economical class of digital filters for decimation and interpolation", IEEE Trans. ASSP 29, 1981',
  ],
  template,
  keys,
  read(given, reader) {
    const spec = readCompensator(given, reader);
    const requirements = bandRequirements(spec.bands, 'even', spec.fixedGain);
    if (spec.maxGain !== undefined) requirements.push(maxGainRequirement(spec.maxGain));
    return {
      requirements,
      gauges: bandGauges(spec.bands, 'even', spec.fixedGain),
      isCascade: true,
      scaling: readScaling(given, reader),
      solve: (progress) => solveCompensator(spec, requirements, reader.sampleRate, progress),
    };
  },
};
