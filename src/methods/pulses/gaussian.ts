import { toDecibels } from '../../filter/decibels.js';
import { matchedLink } from '../../filter/link.js';
import { responseOf } from '../../filter/response.js';
import type { Filters } from '../../filter/types.js';
import { peakIsi, readPulseLength } from '../../spec/pulse.js';
import { scalingKeys } from '../../spec/scaling.js';
import { formatNumber } from '../../spec/units.js';
import { positive } from '../../spec/vocabulary.js';
import type { Method } from '../method.js';
import { classicPlan, lengthKeys, MOST_PULSE_TAPS } from './classic/plan.js';
import { gaussianTaps } from './classic/shapes.js';

const HALF_POWER = toDecibels(Math.SQRT1_2);
/** A gain at the bandwidth this many decibels from half power is worth a warning. */
const STRAY = 0.1;

const keys = {
  ...lengthKeys,
  bt: positive.meta({
    title: 'a positive number',
    description: 'the 3 dB bandwidth times the symbol period',
    examples: [0.3],
  }),
  peakIsi: peakIsi.optional(),
  ...scalingKeys,
};

const template = `# A Gaussian pulse with a gain of 1 at DC, as for GMSK and GFSK.
method: gaussian
samplesPerSymbol: 8
bt: 0.3 # the 3 dB bandwidth times the symbol period
span: 4 # in symbols; or give taps
`;

export const gaussian: Method<typeof keys> = {
  sources: [],
  template,
  keys,
  read(given, reader) {
    const { samplesPerSymbol = Number.NaN, bt = Number.NaN } = given;
    const taps = readPulseLength(given, reader, MOST_PULSE_TAPS);
    if (bt > samplesPerSymbol / 2) {
      const cause = `a bandwidth of ${bt} symbol rates is above Nyquist, which is ${samplesPerSymbol / 2}`;
      reader.refuse(['bt'], cause, 'lower bt, or raise samplesPerSymbol');
    }
    const measure = ({ main }: Filters): number => {
      const response = responseOf(main.b);
      return toDecibels(response.at(bt / samplesPerSymbol)) - toDecibels(response.at(0));
    };
    const warnings = (filters: Filters): string[] => {
      const level = measure(filters);
      if (Math.abs(level - HALF_POWER) <= STRAY) return [];
      const isCutShort = bt * (taps - 1) < samplesPerSymbol;
      const cure = isCutShort ? `use a span of ${Math.ceil(1 / bt)} or more` : 'raise samplesPerSymbol';
      return [`the gain at the bandwidth is ${formatNumber(level, 3)} dB, not -3.01 dB; ${cure}`];
    };
    const pulse = {
      taps,
      link: matchedLink(samplesPerSymbol),
      idealGain: 1,
      gauges: [{ name: 'gain at the bandwidth', unit: 'dB', measure }],
      sample: (length: number) => gaussianTaps(length, samplesPerSymbol, bt),
      warnings,
      cure: 'raise bt',
    };
    return classicPlan(pulse, given, reader);
  },
};
