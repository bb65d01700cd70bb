import { attenuationOf, weightedErrorOf } from '../../approximation/nyquist/optimum.js';
import { type Split, splitPair } from '../../approximation/nyquist/split.js';
import { zerosOfFactors, zerosOfTaps } from '../../approximation/nyquist/zeros.js';
import { SolverError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { type Link, wholeLink } from '../../filter/link.js';
import { correlate } from '../../numeric/convolution.js';
import { peakIsi, readPeakIsi } from '../../spec/pulse.js';
import { choice } from '../../spec/vocabulary.js';
import {
  errorProbabilityGauge,
  peakIsiGauge,
  peakIsiRequirement,
  peakToAverageGauge,
  rmsIsiGauge,
} from '../../verify/pulse.js';
import type { Method, Solution } from '../method.js';
import { eyeDiagram, pulseFigures } from '../pulses/figures.js';
import { stopbandKeys } from './keys.js';
import { NyquistLengths } from './lengths.js';
import { attenuationMeasures, gainOf, phaseErrorGauges, rippleGauge } from './measures.js';
import { pairFilters, pairStructure } from './pair.js';
import { delayGauges, endGauges, pairFigures } from './pair-report.js';
import { type NyquistSpec, readNyquist } from './read.js';
import { nyquistFacts, overSpecifiedWarnings } from './report.js';
import { KABAL_DUBOIS, RAMACHANDRAN_KABAL } from './sources.js';

/** Factoring may cost this many decibels, which only the deepest come near. */
const FACTORING_LOSS = 1;
/** Polynomials in one symbol's delay. */
const SHAPES = { 'class-2': [0.5, 0.5], 'class-5': [0.5, 0, -0.5] };

const template = `# Transmit and receive filters whose cascade has no intersymbol interference at all.
# "tapsmith methods factorable-nyquist" lists every key.
method: factorable-nyquist
samplesPerSymbol: 4
rolloff: 0.35
taps: auto # of the cascade; each end gets half
attenuation: 70 dB # of the cascade too
# peakIsi: -60 dB # bounds what quantize does to the zero crossings
`;

const keys = {
  ...stopbandKeys,
  peakIsi: peakIsi.optional(),
  algorithm: choice('auto', 'squared', 'nonnegative', 'linear-programming')
    .optional()
    .describe("auto (the default) gives the optimum; squared and nonnegative are the paper's two iterations"),
  split: choice('minimum-phase', 'linear-phase')
    .optional()
    .describe('minimum-phase (the default), with rx the reverse of tx; or linear-phase ends of unequal magnitude'),
  partialResponse: choice('class-2', 'class-5')
    .optional()
    .describe("with D a symbol's delay, multiplies tx by (1 + D) / 2 or (1 - D^2) / 2, and rx by the reverse"),
};

/** The link without the interference that a partial response is meant to have, whose lags these are. */
function unwantedLink(samplesPerSymbol: number, lags: Float64Array): Link {
  return {
    ...wholeLink(samplesPerSymbol),
    endToEnd: ({ main: { b } }) =>
      b.map((tap, k) => {
        const lag = Math.abs(k - (b.length - 1) / 2) / samplesPerSymbol;
        return lag && lags[lag] ? tap - (b[b.length >> 1] * lags[lag]) / lags[0] : tap;
      }),
  };
}

function* solve(spec: NyquistSpec, split: Split, shape: Float64Array, progress: Progress): Iterable<Solution> {
  const lengths = new NyquistLengths(spec, progress);
  const { problem } = lengths;
  const { samplesPerSymbol } = problem;
  const link = wholeLink(samplesPerSymbol);
  const isPartial = shape.length > 1;
  for (const taps of lengths.candidates()) {
    const filter = lengths.filterAt(taps);
    const zeros = filter.factors ? zerosOfFactors(filter.factors) : zerosOfTaps(problem, filter.b);
    const pair = splitPair(zeros, problem, split);
    if (!(attenuationOf(problem, pair.main) > attenuationOf(problem, filter.b) - FACTORING_LOSS))
      throw new SolverError('the stopband does not survive factoring in double precision; use fewer taps');
    const filters = pairFilters(pair, taps, split, shape, samplesPerSymbol);
    yield {
      filters,
      structure: pairStructure(spec, split, filters),
      metrics: { weightedError: weightedErrorOf(problem, pair.main) },
      warnings: overSpecifiedWarnings(filter, taps),
      gauges: [...endGauges(spec), ...(isPartial ? [] : delayGauges(spec)), peakToAverageGauge(link)],
      facts: () => nyquistFacts(spec, lengths, taps),
      figures: () =>
        isPartial
          ? [eyeDiagram(link, filters)]
          : [...pairFigures(pair, samplesPerSymbol), ...pulseFigures(link, filters)],
      advise: (misses) => lengths.advise(taps, misses),
    };
  }
}

export const factorableNyquist: Method<typeof keys> = {
  sources: [RAMACHANDRAN_KABAL, KABAL_DUBOIS],
  template,
  keys,
  read(given, reader) {
    const { algorithm = 'auto', split = 'minimum-phase', partialResponse } = given;
    const spec = readNyquist(given, reader, algorithm === 'squared' ? 'two-factor' : algorithm, true);
    if (given.exactWeight !== undefined && split === 'linear-phase')
      reader.refuse(['exactWeight'], 'split: linear-phase takes only forced zeros', 'remove exactWeight, or split');
    const { samplesPerSymbol } = spec.problem;
    const shape = Float64Array.from(partialResponse ? SHAPES[partialResponse] : [1]);
    const lags = correlate(shape);
    const link = unwantedLink(samplesPerSymbol, lags);
    const { requirements, gauges } = attenuationMeasures(spec, (filters) =>
      Math.min(1, gainOf(filters, lags[0] / samplesPerSymbol)),
    );
    const limit = readPeakIsi(given.peakIsi, reader);
    if (limit === undefined) gauges.push(peakIsiGauge(link));
    else requirements.push(peakIsiRequirement(link, limit));
    gauges.push(rmsIsiGauge(link));
    if (!partialResponse) {
      const errors = phaseErrorGauges(samplesPerSymbol, spec.exactAt, reader);
      gauges.push(rippleGauge(spec), ...errors, errorProbabilityGauge(link));
    }
    return { requirements, gauges, solve: (progress) => solve(spec, split, shape, progress) };
  },
};
