import {
  attenuationOf,
  decibelsPerTap,
  deepestAttenuation,
  type NyquistFilter,
  nyquistFilter,
} from '../../approximation/nyquist/optimum.js';
import { fewestTaps, type NyquistProblem, reachOf } from '../../approximation/nyquist/problem.js';
import { InfeasibleError, SolverError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { fromDecibels } from '../../filter/decibels.js';
import { allows, type Lengths } from '../../spec/lengths.js';
import { formatNumber } from '../../spec/units.js';
import type { Check } from '../../verify/requirement.js';
import { formatMeasured } from '../../verify/wording.js';
import { leastLength, longerLengths, type Trial } from '../least-length.js';
import type { NyquistSpec } from './read.js';

/** About what the shortest filters give, in decibels. */
const FIRST_DECIBELS = 10;
/** Where attenuation may fall with length, this many shorter lengths in a row must miss. */
const LOOKED_BACK = 8;
/** A hint searches no further than this, unless the Remez exchange does the work. */
const AFFORDABLE_TAPS = 256;
/** The estimate is within this factor on long filters. */
const ESTIMATE_TOLERANCE = 1.5;

/** One spec at any length. Each length is designed once, however often it is asked for. */
export class NyquistLengths {
  readonly problem: NyquistProblem;
  private readonly designs = new Map<number, NyquistFilter>();

  constructor(
    private readonly spec: NyquistSpec,
    progress: Progress,
  ) {
    this.problem = { ...spec.problem, progress };
  }

  filterAt(taps: number): NyquistFilter {
    const reach = reachOf(taps, this.problem.samplesPerSymbol);
    const filter = this.designs.get(reach) ?? nyquistFilter(this.problem, taps, this.spec.algorithm);
    this.designs.set(reach, filter);
    return filter;
  }

  /** Nothing if the solver finds no filter there. */
  attenuationAt(taps: number): number | undefined {
    try {
      return attenuationOf(this.problem, this.filterAt(taps).b);
    } catch (error) {
      if (error instanceof SolverError || error instanceof InfeasibleError) return undefined;
      throw error;
    }
  }

  private trial(taps: number): Trial {
    const lacking = (this.spec.attenuation ?? 0) - (this.attenuationAt(taps) ?? Number.NaN);
    return { verdict: lacking <= 0 ? 'pass' : 'fail', error: fromDecibels(lacking) };
  }

  private get estimate(): number {
    return ((this.spec.attenuation ?? 0) - FIRST_DECIBELS) / decibelsPerTap(this.problem);
  }

  private least(lengths: Lengths): number | undefined {
    const { problem, estimate } = this;
    const shortest = fewestTaps(problem);
    const decay = (decibelsPerTap(problem) * Math.LN10) / 20;
    let { taps } = leastLength({ lengths, shortest, estimate, decay, trial: (length) => this.trial(length) });
    // Only the true optimum with a level weight is sure to improve with length.
    const [{ weight }] = problem.stopband;
    const isLevel = problem.stopband.every((band) => typeof weight === 'number' && band.weight === weight);
    const isOptimum = this.spec.algorithm === 'auto' || this.spec.algorithm === 'linear-programming';
    if (taps === undefined || (isLevel && isOptimum && problem.nullWeight === undefined)) return taps;
    for (let length = taps - 2, misses = 0; length >= shortest && misses < LOOKED_BACK; length -= 2) {
      if (!allows(lengths, length)) continue;
      if (this.trial(length).verdict === 'pass') [taps, misses] = [length, 0];
      else misses++;
    }
    return taps;
  }

  /** The length that was asked for; or the least that passes, and then longer ones for the variants. */
  *candidates(): Iterable<number> {
    const { taps, attenuation = 0, mostTaps } = this.spec;
    const deepest = deepestAttenuation(this.problem);
    if (typeof taps === 'number') return yield taps;
    if (attenuation > deepest) {
      throw new InfeasibleError(
        `an attenuation of ${attenuation} dB is lost in rounding; ask for ${deepest} dB or less`,
      );
    }
    if (taps.max >= mostTaps - 1 && this.estimate > ESTIMATE_TOLERANCE * mostTaps) {
      throw new InfeasibleError(
        `the attenuation needs about ${formatNumber(this.estimate, 2)} taps, and the limit is ${mostTaps}; ` +
          'raise rolloff, or filter in stages',
      );
    }
    const least = this.least(taps);
    yield least ?? taps.max;
    if (least === undefined) return;
    // End taps that fall on zero crossings add nothing.
    for (const length of longerLengths(least, taps)) {
      const isPadded = taps.multipleOf === 1 && (length - 1) % (2 * this.problem.samplesPerSymbol) === 0;
      if (!isPadded && this.trial(length).verdict === 'pass') yield length;
    }
  }

  /** Any length that it names without "about" has been designed and passes. */
  advise(taps: number, misses: readonly Check[]): string {
    const { attenuation = 0, mostTaps } = this.spec;
    const miss = misses.find(({ name }) => name === 'attenuation');
    if (!miss) return 'the crossings are as exact as double precision makes them; loosen peakIsi';
    const reached = `${taps} reach an attenuation of ${formatMeasured(miss, 3)}`;
    const deepest = deepestAttenuation(this.problem);
    if (attenuation > deepest) return `more than ${deepest} dB is lost in rounding; ask for less attenuation`;
    const max = this.filterAt(taps).algorithm === 'remez' ? mostTaps : AFFORDABLE_TAPS;
    const least = this.estimate < max ? this.least({ max, parities: ['odd'], multipleOf: 1 }) : undefined;
    if (least !== undefined) return `needs ${least} taps; ${reached}`;
    const about = taps + (attenuation - miss.measured) / decibelsPerTap(this.problem);
    return `needs about ${Math.ceil(about)} taps${about > mostTaps ? `, and the limit is ${mostTaps}` : ''}; ${reached}`;
  }
}
