import { minimax, noCertificate, type Optimum } from '../../approximation/remez/minimax.js';
import { ROUNDING_SHARE } from '../../approximation/remez/problem.js';
import { InfeasibleError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { middleOf, valueAt } from '../../filter/bands.js';
import { singleFilter } from '../../filter/structure.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { largestGain } from '../../spec/bands.js';
import type { Lengths } from '../../spec/lengths.js';
import { formatCount, formatNumber } from '../../spec/units.js';
import { MOST_TAPS } from '../../spec/vocabulary.js';
import type { Requirement } from '../../verify/requirement.js';
import type { RuledOut } from '../evidence.js';
import { leastLength, longerLengths, longestLengths } from '../least-length.js';
import type { Solution } from '../method.js';
import { advise } from './advice.js';
import { LengthTrials } from './lengths.js';
import { type RemezSpec, weightedBand } from './read.js';
import { errorFigure, overshootWarning, remezFacts } from './report.js';

/** Kaiser's estimate is good to a few percent on long filters. */
const ESTIMATE_TOLERANCE = 1.1;

interface Choice {
  readonly optimum: Optimum;
  readonly ruledOut?: readonly RuledOut[];
  readonly warning?: string;
}

function checkPrecision({ bands }: RemezSpec, requirements: readonly Requirement[]): void {
  const rounding = ROUNDING_SHARE * largestMagnitude(bands.map(largestGain));
  for (const { name, band } of requirements) {
    const allowed = band ? 1 / valueAt(band.weight, middleOf(band)) : rounding;
    if (allowed >= rounding) continue;
    throw new InfeasibleError(
      `${name} allows an error of ${formatNumber(allowed, 2)}, which is below the rounding of double precision; ` +
        `allow ${formatNumber(rounding, 2)} or more`,
    );
  }
}

function atLength(trials: LengthTrials, taps: number): Choice {
  const optimum = minimax(trials.problem, taps, trials.attemptAt);
  if (optimum.usefulTaps === undefined) return { optimum };
  const warning =
    `the filter is over-specified: the rounding of double precision is reached with ${formatCount(optimum.usefulTaps, 'tap')}` +
    (optimum.usefulTaps < taps ? `, and the other ${taps - optimum.usefulTaps} are zeros; use fewer taps` : '');
  return { optimum, warning };
}

function atLeastLength(trials: LengthTrials, lengths: Lengths): Choice {
  const search = trials.search(lengths);
  if (lengths.max === MOST_TAPS && search.estimate > ESTIMATE_TOLERANCE * MOST_TAPS) {
    throw new InfeasibleError(
      `the requirements need about ${formatNumber(search.estimate, 2)} taps, and the limit is ${MOST_TAPS}; ` +
        'widen the narrowest transition band, or filter in stages at lower rates',
    );
  }
  const { taps, unknown } = leastLength(search);
  if (taps === undefined) {
    if (unknown !== undefined) throw noCertificate(trials.problem, unknown);
    const errorAt = (length: number): number => trials.attemptAt(length).weightedError;
    const [nearest] = longestLengths(lengths, trials.shortest).sort((one, other) => errorAt(one) - errorAt(other));
    return atLength(trials, nearest);
  }
  return {
    optimum: atLength(trials, taps).optimum,
    ruledOut: trials.ruledOutBelow(taps, lengths),
    warning:
      unknown === undefined ? undefined : `${taps} taps may not be the fewest: nothing could be proved of ${unknown}`,
  };
}

/** A half-band filter's centre tap belongs with its zeros: it is what makes the filter one. */
function prescribedTaps(b: Float64Array): number[] {
  const centre = (b.length - 1) / 2;
  const isHalfBand =
    b.length >= 5 &&
    b.length % 2 === 1 &&
    b.every((tap, index) => tap === 0 || index === centre || (centre - index) % 2);
  return isHalfBand ? [centre] : [];
}

export function* solveRemez(
  spec: RemezSpec,
  requirements: readonly Requirement[],
  sampleRate: number,
  progress: Progress,
): Iterable<Solution> {
  checkPrecision(spec, requirements);
  const { taps, symmetry, algorithm, maxGain } = spec;
  const bands = spec.bands.map((band) => weightedBand(band, spec.fixedGain));
  const problem = { bands, symmetry, algorithm, maxGain, progress };
  const trials = new LengthTrials(problem, requirements);
  const solutionOf = ({ optimum, ruledOut, warning }: Choice): Solution => {
    const { b, weightedError, lowerBound, gapPeaks, iterations } = optimum;
    // In a cascade, a rise beyond the bands may be what the other filter needs.
    const overshoot = spec.fixedGain === undefined ? overshootWarning(problem, optimum, sampleRate) : undefined;
    return {
      filters: { main: { kind: 'fir', b } },
      structure: singleFilter({ symmetry, prescribed: prescribedTaps(b), objective: problem.bands }),
      metrics: { weightedError, lowerBound, transitionPeak: largestMagnitude(gapPeaks), iterations },
      warnings: [warning, overshoot].filter((text) => text !== undefined),
      ruledOut,
      facts: () => remezFacts(problem, optimum, ruledOut ?? [], sampleRate),
      figures: () => [errorFigure(problem, optimum)],
      advise: (misses) => advise(spec, trials, requirements, b.length, misses),
    };
  };

  const first = typeof taps === 'number' ? atLength(trials, taps) : atLeastLength(trials, taps);
  yield solutionOf(first);
  if (typeof taps === 'number') return;
  for (const length of longerLengths(first.optimum.b.length, taps)) {
    if (trials.trial(length).verdict !== 'pass' || !trials.attemptAt(length).optimal) continue;
    yield solutionOf({ optimum: trials.attemptAt(length) });
  }
}
