import { weightedErrorOf } from '../../approximation/nyquist/optimum.js';
import { weightedBands } from '../../approximation/nyquist/problem.js';
import type { Progress } from '../../core/progress.js';
import { wholeLink } from '../../filter/link.js';
import { singleFilter } from '../../filter/structure.js';
import { readScaling, scalingKeys } from '../../spec/scaling.js';
import { choice } from '../../spec/vocabulary.js';
import { peakIsiRequirement } from '../../verify/pulse.js';
import type { Gauge } from '../../verify/requirement.js';
import type { Method, Solution } from '../method.js';
import { pulseFigures } from '../pulses/figures.js';
import { stopbandKeys } from './keys.js';
import { NyquistLengths } from './lengths.js';
import { attenuationMeasures, gainOf, phaseErrorGauges, rippleGauge } from './measures.js';
import { type NyquistSpec, readNyquist } from './read.js';
import { nyquistFacts, overSpecifiedWarnings, padded } from './report.js';
import { KABAL_DUBOIS } from './sources.js';

/** In decibels. Taps from elsewhere have their zero crossings if only rounding is left on them. */
const NO_INTERFERENCE = -200;

const template = `# A filter to interpolate or decimate by 4, in which every 4th tap is exactly 0.
# "tapsmith methods nyquist" lists every key.
method: nyquist
samplesPerSymbol: 4 # 2 gives a half-band filter
rolloff: 0.5 # the stopband starts at (1 + rolloff) / (2 samplesPerSymbol) of the rate
taps: auto # or an odd number
attenuation: 60 dB
exactAt: [0] # a constant input comes out constant
# interpolate: 4 # scales the taps so that the input samples pass unchanged
`;

const keys = {
  ...stopbandKeys,
  algorithm: choice('linear-programming', 'two-factor')
    .optional()
    .describe("linear-programming (the default) gives the optimum; two-factor is the paper's iteration, which may not"),
  ...scalingKeys,
};

/** Mirrored taps share one. */
const multipliers: Gauge = {
  name: 'multipliers',
  unit: '',
  measure: ({ main: { b } }) => b.filter((tap, k) => tap !== 0 && !(2 * k >= b.length && tap === b.at(-1 - k))).length,
};

function* solve(spec: NyquistSpec, progress: Progress): Iterable<Solution> {
  const lengths = new NyquistLengths(spec, progress);
  const { samplesPerSymbol, nullWeight } = spec.problem;
  for (const taps of lengths.candidates()) {
    const filter = lengths.filterAt(taps);
    const filters = { main: { kind: 'fir' as const, b: padded(filter.b, (taps - filter.b.length) / 2) } };
    const isExactAtDc = spec.exactAt.includes(0) && nullWeight === undefined;
    yield {
      filters,
      structure: singleFilter({
        symmetry: 'even',
        prescribed: [(taps - 1) / 2],
        objective: weightedBands(spec.problem),
        equalPhases: isExactAtDc ? samplesPerSymbol : undefined,
        dcGain: 1,
      }),
      metrics: { weightedError: weightedErrorOf(spec.problem, filter.b) },
      warnings: overSpecifiedWarnings(filter, taps),
      facts: () => nyquistFacts(spec, lengths, taps),
      figures: () => pulseFigures(wholeLink(samplesPerSymbol), filters),
      advise: (misses) => lengths.advise(taps, misses),
    };
  }
}

export const nyquist: Method<typeof keys> = {
  sources: [KABAL_DUBOIS],
  template,
  keys,
  read(given, reader) {
    const spec = readNyquist(given, reader, given.algorithm === 'two-factor' ? 'two-factor' : 'auto', false);
    const { samplesPerSymbol } = spec.problem;
    const scaling = readScaling(given, reader);
    const { requirements, gauges } = attenuationMeasures(spec, (filters) =>
      Math.min(gainOf(filters, 1 / samplesPerSymbol), scaling.normalize ? Infinity : 1),
    );
    // Only the crossings make a low stopband stand for a flat passband, so the one is not required without the other.
    if (requirements.length) requirements.push(peakIsiRequirement(wholeLink(samplesPerSymbol), NO_INTERFERENCE));
    return {
      requirements,
      gauges: [...gauges, rippleGauge(spec), ...phaseErrorGauges(samplesPerSymbol, spec.exactAt, reader), multipliers],
      scaling,
      solve: (progress) => solve(spec, progress),
    };
  },
};
