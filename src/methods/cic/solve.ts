import { InfeasibleError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { singleFilter } from '../../filter/structure.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { allows, type Lengths } from '../../spec/lengths.js';
import { formatCount, formatNumber } from '../../spec/units.js';
import { meets, type Requirement } from '../../verify/requirement.js';
import { leastLength, longerLengths, longestLengths } from '../least-length.js';
import type { Solution } from '../method.js';
import { whatIsReached } from '../remez/advice.js';
import { solveRemez } from '../remez/solve.js';
import { withCascade } from './cascade.js';
import { leastSquaresCompensator } from './least-squares.js';
import { maximallyFlat } from './maximally-flat.js';
import type { CompensatorSpec } from './read.js';

/** Up to this length every one is tried, since only the minimax error is sure to fall as the taps grow. */
const SCANNED_TAPS = 128;
/** A hint looks no further than this. */
const HINTED_TAPS = 255;
/** Taps beyond this size cancel to a gain near 1 with too few digits left. */
const LARGEST_TAP = 1e9;

interface Direct {
  readonly b: Float64Array;
  readonly squaredError?: number;
}

/** The two objectives that have a closed form at each length. */
function* solveDirectly(
  spec: CompensatorSpec,
  requirements: readonly Requirement[],
  progress: Progress,
): Iterable<Solution> {
  const isFlat = spec.objective === 'maximally-flat';
  const designs = new Map<number, Direct>();
  const designAt = (taps: number): Direct => {
    progress(`${taps} taps`);
    const design =
      designs.get(taps) ?? (isFlat ? { b: maximallyFlat(spec.cic, taps) } : leastSquaresCompensator(spec, taps));
    designs.set(taps, design);
    return design;
  };
  const isSound = (taps: number): boolean => !isFlat || largestMagnitude(designAt(taps).b) <= LARGEST_TAP;
  const passes = (taps: number): boolean =>
    isSound(taps) && meets(requirements, { main: { kind: 'fir', b: designAt(taps).b } });
  const shortest = (lengths: Lengths): number | undefined => {
    const scanned = Math.min(lengths.max, isFlat ? lengths.max : SCANNED_TAPS);
    for (let taps = 1; taps <= scanned; taps++) if (allows(lengths, taps) && passes(taps)) return taps;
    if (scanned === lengths.max) return undefined;
    return leastLength({
      lengths,
      shortest: scanned + 1,
      estimate: 2 * scanned,
      decay: 1,
      trial: (taps) => ({ verdict: passes(taps) ? 'pass' : 'fail', error: Number.NaN }),
    }).taps;
  };
  const solutionAt = (taps: number): Solution => {
    const { b, squaredError } = designAt(taps);
    if (!isSound(taps)) {
      throw new InfeasibleError(
        `a maximally flat compensator of ${taps} taps is too steep for double precision; use fewer taps, or objective: minimax`,
      );
    }
    return {
      filters: { main: { kind: 'fir', b } },
      structure: singleFilter({ symmetry: 'even', ...(isFlat && { dcGain: 1 }) }),
      metrics: squaredError === undefined ? {} : { squaredError },
      warnings: [],
      facts: () => [
        squaredError === undefined
          ? { label: 'flat', text: `the cascade's error grows from DC as f^${taps + 1}` }
          : { label: 'optimal', text: `squared error ${formatNumber(squaredError, 5)}` },
      ],
      figures: () => [],
      advise(misses) {
        const needed = shortest({ max: HINTED_TAPS, parities: isFlat ? ['odd'] : spec.parities, multipleOf: 1 });
        const cure = needed
          ? `needs ${formatCount(needed, 'tap')}`
          : `needs over ${Math.max(taps, HINTED_TAPS)} taps, or objective: minimax`;
        return `${cure}; ${whatIsReached(taps, misses)}`;
      },
    };
  };

  const { taps } = spec;
  if (typeof taps === 'number') return yield solutionAt(taps);
  const least = shortest(taps);
  if (least === undefined) return yield solutionAt(Math.max(...longestLengths(taps, 1)));
  yield solutionAt(least);
  for (const length of longerLengths(least, taps)) if (passes(length)) yield solutionAt(length);
}

export function* solveCompensator(
  spec: CompensatorSpec,
  requirements: readonly Requirement[],
  sampleRate: number,
  progress: Progress,
): Iterable<Solution> {
  const solutions =
    spec.objective === 'minimax'
      ? solveRemez(spec, requirements, sampleRate, progress)
      : solveDirectly(spec, requirements, progress);
  for (const solution of solutions) yield withCascade(spec, solution, sampleRate);
}
