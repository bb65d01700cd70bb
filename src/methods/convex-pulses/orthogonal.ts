import type { Reader } from '../../spec/reader.js';
import { pulseEdges } from '../../verify/pulse.js';
import type { Method } from '../method.js';
import { orthogonalKeys } from './keys.js';
import { checkMask, checkShare, readNoise, readShared, refuseObjective } from './read.js';
import { planOf } from './solve.js';
import type { OrthogonalKeys, PulseSpec } from './spec.js';

const DEFAULT_FRACTION = 0.99;

const template = `# The shortest pulse under the IS-95 mask whose matched pair has no intersymbol interference at all.
# "tapsmith methods orthogonal-pulse" lists every key.
method: orthogonal-pulse
sampleRate: 4915.2 kHz
samplesPerSymbol: 4
taps: auto
bands: # levels are relative: the mask's 0 dB floats
  - { from: 0, to: 590 kHz, lower: -1.5 dB, upper: 1.5 dB }
  - { from: 590 kHz, to: 740 kHz, upper: 1.5 dB }
  - { from: 740 kHz, to: nyquist, upper: -40 dB }
`;

function readBandwidth({ bandwidth, rolloff, samplesPerSymbol }: OrthogonalKeys, reader: Reader): number | undefined {
  if (bandwidth !== undefined && rolloff !== undefined)
    return reader.refuse(['rolloff'], 'bandwidth and rolloff both give the bandwidth', 'remove one of them');
  if (bandwidth === undefined && rolloff === undefined) return undefined;
  const key = rolloff === undefined ? 'bandwidth' : 'rolloff';
  const edge =
    rolloff === undefined
      ? reader.frequency(bandwidth, [key])
      : pulseEdges(samplesPerSymbol ?? Number.NaN, rolloff).stopband;
  if (edge !== 0 && edge !== 0.5) return edge;
  return reader.refuse(
    [key],
    `it leaves no frequency ${edge ? 'above' : 'below'} the bandwidth`,
    'keep that between 0 and Nyquist',
  );
}

function readOrthogonal(given: OrthogonalKeys, reader: Reader): PulseSpec {
  const { energyFraction, timingError } = given;
  const shared = readShared(given, reader);
  const bandwidth = readBandwidth(given, reader);
  const isFree = bandwidth !== undefined && energyFraction === undefined;
  const objective = given.objective ?? (isFree && typeof shared.taps === 'number' ? 'energy' : 'margin');
  const hasSpill = objective === 'bandwidth' || (bandwidth !== undefined && !(isFree && objective === 'energy'));
  const spec: PulseSpec = {
    ...shared,
    method: 'orthogonal',
    objective,
    hasCrossings: objective !== 'timing' || shared.peakIsi === 0,
    bandwidth,
    spill: hasSpill ? 1 - (energyFraction ?? DEFAULT_FRACTION) : undefined,
    timingError: timingError && {
      peak: timingError.peak ?? Number.NaN,
      isUniform: timingError.distribution === 'uniform',
    },
    noise: readNoise(timingError?.snr, ['timingError', 'snr'], reader),
  };
  checkShare(spec.spill, ['energyFraction'], reader);
  if (objective === 'timing' && !timingError && !reader.hasMistake('timingError'))
    refuseObjective(spec, 'timingError', reader);
  if (bandwidth === undefined && !reader.hasMistake('bandwidth') && !reader.hasMistake('rolloff')) {
    if (objective === 'energy') refuseObjective(spec, 'bandwidth or rolloff', reader);
    else if (energyFraction !== undefined && !hasSpill && !reader.hasMistake('objective'))
      reader.refuse(
        ['energyFraction'],
        'there is no bandwidth to hold it',
        'add bandwidth or rolloff, or objective: bandwidth',
      );
  }
  checkMask(spec, reader);
  return spec;
}

export const orthogonalPulse: Method<typeof orthogonalKeys> = {
  sources: [
    'T. N. Davidson, Z.-Q. Luo and K. M. Wong, "Design of orthogonal pulse shapes for communications via semidefinite programming", IEEE Trans. Signal Processing 48(5), 2000',
  ],
  template,
  keys: orthogonalKeys,
  read: (given, reader) => planOf(readOrthogonal(given, reader)),
};
