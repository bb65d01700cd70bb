import { hasRequirement } from '../../spec/bands.js';
import type { Lengths } from '../../spec/lengths.js';
import { formatCount, formatNumber } from '../../spec/units.js';
import { MOST_TAPS } from '../../spec/vocabulary.js';
import type { Check, Requirement } from '../../verify/requirement.js';
import { formatMeasured } from '../../verify/wording.js';
import { leastLength } from '../least-length.js';
import { LengthTrials } from './lengths.js';
import { type RemezSpec, weightedBand } from './read.js';

/** A hint may cost a few designs of this length, or of eight times the length asked for. */
const AFFORDABLE_TAPS = 4096;

function neededLength(trials: LengthTrials, lengths: Lengths, taps: number): string {
  const max = Math.min(MOST_TAPS, Math.max(AFFORDABLE_TAPS, 8 * taps));
  const search = trials.search({ ...lengths, max });
  if (search.estimate > max) return `needs about ${formatNumber(search.estimate, 2)} taps`;
  const least = leastLength(search);
  if (least.taps !== undefined) return `needs ${formatCount(least.taps, 'tap')}`;
  return least.unknown === undefined
    ? `needs over ${max} taps`
    : 'no length was found that would do, so loosen a requirement or even out the transition bands';
}

/** For example "61 reach 62 dB". */
export function whatIsReached(taps: number, misses: readonly Check[]): string {
  const miss = misses.find(({ name }) => name.endsWith('attenuation')) ?? misses[0];
  const key = miss.name.endsWith('attenuation') ? '' : `a ${miss.name.split(' ').at(-1)} of `;
  return `${taps} ${taps === 1 ? 'reaches' : 'reach'} ${key}${formatMeasured(miss, 3)}`;
}

/** For example "needs 84 taps; 61 reach 62 dB". Any length that it names without "about" has been designed and met. */
export function advise(
  spec: RemezSpec,
  trials: LengthTrials,
  requirements: readonly Requirement[],
  taps: number,
  misses: readonly Check[],
): string {
  const problem = { ...trials.problem, algorithm: 'barycentric' as const };
  if (spec.bands.every(hasRequirement) && spec.bands.some(({ weight }) => weight !== undefined)) {
    const bands = spec.bands.map((band) => weightedBand({ ...band, weight: undefined }, spec.fixedGain));
    if (new LengthTrials({ ...problem, bands }, requirements).trial(taps).verdict === 'pass') {
      return `remove the weights: the requirements then set them, and are met by ${formatCount(taps, 'tap')}`;
    }
  }
  const lengths =
    typeof spec.taps === 'object' ? spec.taps : { max: MOST_TAPS, parities: spec.parities, multipleOf: 1 };
  const quick = spec.algorithm === 'barycentric' ? trials : new LengthTrials(problem, requirements);
  return `${neededLength(quick, lengths, taps)}; ${whatIsReached(taps, misses)}`;
}
