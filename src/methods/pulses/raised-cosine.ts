import { wholeLink } from '../../filter/link.js';
import { peakIsiGauge } from '../../verify/pulse.js';
import type { Method } from '../method.js';
import { classicPlan, readRolled, rolledKeys, SHAPES_SOURCE } from './classic/plan.js';
import { raisedCosineTaps } from './classic/shapes.js';

const template = `# A raised-cosine pulse: a whole link's response, 1 at its middle and 0 at every other symbol.
method: raised-cosine
samplesPerSymbol: 4
rolloff: 0.35
span: 12 # in symbols; or give taps
# shape: flipped-exponential # bears timing error better
# attenuation: 40 dB # a requirement, from the gain at DC
`;

export const raisedCosine: Method<typeof rolledKeys> = {
  sources: [SHAPES_SOURCE],
  template,
  keys: rolledKeys,
  read(given, reader) {
    const pulse = readRolled(given, reader, raisedCosineTaps);
    const { samplesPerSymbol } = pulse.link;
    const gauges = [{ ...peakIsiGauge(pulse.link), name: 'peakIsi if used at both ends' }];
    return classicPlan(
      { ...pulse, link: wholeLink(samplesPerSymbol), isWholeLink: true, idealGain: samplesPerSymbol, gauges },
      given,
      reader,
    );
  },
};
