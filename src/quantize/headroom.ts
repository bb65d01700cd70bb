import { reachOf } from '../filter/complex.js';
import { equivalentOf } from '../filter/compose.js';
import { worstCaseGain } from '../filter/datapath.js';
import type { Filters } from '../filter/types.js';
import type { Original } from './variant.js';

/** The share of full scale up to which no input overflows an output: the filter's, either end's, or any stage's. */
export function safeInputLevel({ structure: { topology, roles }, interpolate }: Original, filters: Filters): number {
  const gains = roles.map((role, index) => {
    if (topology !== 'chain') return worstCaseGain(reachOf(filters[role].b, filters[role].bImag), interpolate);
    const stages = roles.slice(0, index + 1).map((name) => filters[name]);
    if (interpolate === 1) return worstCaseGain(equivalentOf(stages).b, 1);
    return worstCaseGain(
      equivalentOf(stages.toReversed()).b,
      stages.reduce((factor, { rate = 1 }) => factor * rate, 1),
    );
  });
  return 1 / Math.max(1, ...gains);
}
