import { toDecibels } from '../../filter/decibels.js';
import { responseOf } from '../../filter/response.js';
import { peakGain } from '../../filter/weighted-error.js';
import { bandRequirements } from '../../verify/bands.js';
import type { Requirement } from '../../verify/requirement.js';
import type { Method } from '../method.js';
import { type ChainSpec, keys, readChain } from './read.js';
import { solveChain } from './solve.js';
import { stoppedIntervals, targetOf } from './target.js';

const template = `# The cheapest chain of stages that takes 3.072 MHz down to 48 kHz.
# "tapsmith methods multistage" lists every key.
method: multistage
sampleRate: 3.072 MHz # always the high rate
decimate: 64 # or interpolate
cic: allow # or never, or { rate: 16, stages: 5 }
bands: # for the whole chain, aliases included
  - { from: 0, to: 20 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 28 kHz, to: nyquist, gain: 0, attenuation: 90 dB }
# outputs: [build/chain.h] # relative to this file; or pass -o
`;

function requirementsOf(spec: ChainSpec): Requirement[] {
  const { passband, stopband, factor } = spec;
  const stated = bandRequirements([passband, stopband], 'even');
  if (!spec.transitionAliasing) return stated;
  const leakOf = (b: Float64Array): number =>
    peakGain(
      responseOf(b),
      stoppedIntervals(targetOf(spec), factor / 2).map(({ from, to }) => ({ from: from / factor, to: to / factor })),
    );
  // What the waiver leaves of the stopband is no single band.
  return stated.map((requirement) => {
    if (requirement.band?.gain !== 0) return requirement;
    const inUnit = (leak: number): number => (requirement.unit ? 0 - toDecibels(leak) : leak);
    return { ...requirement, band: undefined, measure: ({ main }) => inUnit(leakOf(main.b)) };
  });
}

export const multistage: Method<typeof keys> = {
  sources: [
    'R. E. Crochiere and L. R. Rabiner, "Optimum FIR digital filter implementations for decimation, interpolation, and narrow-band filtering", IEEE Trans. ASSP 23, 1975',
    'E. B. Hogenauer, "An economical class of digital filters for decimation and interpolation", IEEE Trans. ASSP 29, 1981',
  ],
  template,
  keys,
  read(given, reader) {
    const spec = readChain(given, reader);
    const requirements = requirementsOf(spec);
    const [interpolate, decimate] = spec.isInterpolator ? [spec.factor, 1] : [1, spec.factor];
    return {
      requirements,
      gauges: [],
      isChain: true,
      scaling: { outputGain: 1, interpolate, decimate },
      solve: (progress) => solveChain(spec, requirements, reader.sampleRate, progress),
    };
  },
};
