import type { Method } from '../method.js';
import { classicPlan, readRolled, rolledKeys, SHAPES_SOURCE } from './classic/plan.js';
import { rootRaisedCosineTaps } from './classic/shapes.js';

const template = `# A root-raised-cosine pulse of unit energy, for both ends of a link.
method: root-raised-cosine
samplesPerSymbol: 4
rolloff: 0.35
span: 12 # in symbols; or give taps
# Cutting the pulse short spoils both of these. They are measured anyway, and may be required:
# attenuation: 25 dB
# peakIsi: -35 dB
`;

export const rootRaisedCosine: Method<typeof rolledKeys> = {
  sources: [SHAPES_SOURCE],
  template,
  keys: rolledKeys,
  read(given, reader) {
    const pulse = readRolled(given, reader, rootRaisedCosineTaps);
    return classicPlan({ ...pulse, idealGain: Math.sqrt(pulse.link.samplesPerSymbol) }, given, reader);
  },
};
