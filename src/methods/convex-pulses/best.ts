import { bestOrNearest } from '../../approximation/power/mask.js';
import { GUARD } from '../../approximation/power/program.js';
import type { Progress } from '../../core/progress.js';
import { optimise, type Solved } from './objectives.js';
import { asMargin, type Found, isSearched, searchLeast } from './search.js';
import { isTransparent, type PulseSpec } from './spec.js';

/** A miss of a deep limit can be so many units that, from an excess of 0, it looks as if none would do. */
const GROSS_EXCESS = 1e8;

export interface Outcome {
  /** With whatever a search has moved. */
  readonly spec: PulseSpec;
  /** Absent if not even relaxed limits admit a pulse. */
  readonly solved?: Solved;
  /** It is the optimum of a convex objective. Otherwise its value is the excess over the limits. */
  readonly isBest: boolean;
  readonly found?: Found;
}

/** The best spectrum of one length, or if the limits conflict, the one that comes nearest to them all. */
export function bestAt(given: PulseSpec, taps: number, progress: Progress, caution = 1): Outcome {
  const found = isSearched(given) ? searchLeast(given, taps, progress, caution) : undefined;
  const spec = found?.spec ?? given;
  const margin = (limits = spec): Solved | undefined =>
    optimise(asMargin(limits), taps, progress, { caution }) ??
    optimise(asMargin(limits), taps, progress, { caution, firstExcess: GROSS_EXCESS });
  if (found || spec.objective === 'margin') return { spec, solved: found?.solved ?? margin(), isBest: false, found };
  const { solved, isBest } = bestOrNearest((start) => optimise(spec, taps, progress, { caution, start }), margin);
  if (isBest && solved && spec.objective.endsWith('-isi') && !spec.channel && solved.lowerBound === undefined) {
    // Interference that falls as far as a cone resolves can usually vanish.
    const exact = isTransparent(spec) ? margin({ ...spec, hasCrossings: true }) : undefined;
    if (exact && exact.value <= 0) return { spec, solved: { ...exact, lowerBound: undefined }, isBest };
  }
  if (!isBest || !spec.hedge || solved?.lowerBound === undefined) return { spec, solved, isBest };
  const ceiling = (1 + spec.hedge.degradation) * (1 - GUARD) * solved.lowerBound;
  return { spec, solved: optimise(spec, taps, progress, { caution, ceiling, start: solved.program }), isBest };
}
