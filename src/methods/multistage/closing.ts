import { attemptBands } from '../../approximation/remez/attempt.js';
import type { MinimaxProblem } from '../../approximation/remez/problem.js';
import type { Progress } from '../../core/progress.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakError } from '../../filter/weighted-error.js';
import type { Limits } from './limits.js';
import type { Fitted } from './stage.js';

/** The share of the transition band, at each end, that its ceiling leaves out. */
const INSET = 1e-3;
/** One tap fewer can do better than an even length only if that is this near. */
const NEAR = 2;

/** The exchange with the transition band free, carried on under its ceiling only if that is broken. */
function fitLength({ passband, transition, stopbands }: Limits, taps: number, progress: Progress): Fitted {
  const phase = new LinearPhase(taps, 'even');
  const bands = [passband, ...stopbands];
  const problem: MinimaxProblem = { bands, symmetry: 'even', algorithm: 'barycentric', progress };
  const free = attemptBands(problem, bands, phase);
  const errorOf = (b: Float64Array): number => peakError(amplitudeOf(b, 'even'), [transition]);
  if (free.lowerBound > 1) return { b: free.b, error: free.lowerBound };
  if (free.weightedError <= 1 && errorOf(free.b) <= 1) return { b: free.b, error: free.weightedError };

  const inset = INSET * (transition.to - transition.from);
  const ceiling = { ...transition, from: transition.from + inset, to: transition.to - inset };
  const start = { ...free.reference, owners: free.reference.owners.map((owner) => owner && owner + 1) };
  const { b, weightedError, lowerBound } = attemptBands(
    problem,
    [passband, ceiling, ...stopbands],
    phase,
    free.optimal ? start : undefined,
  );
  return { b, error: weightedError <= 1 || lowerBound > 0.9 ? weightedError : Number.NaN };
}

/** The stage that is designed last, against the whole chain's requirements, with this many distinct coefficients. */
export function fitClosing(limits: Limits, count: number, progress: Progress): Fitted {
  const even = fitLength(limits, 2 * count, progress);
  // An even length's zero at Nyquist is in the way where there is no stopband.
  if (even.error <= 1 || (even.error > NEAR && limits.stopbands.length)) return even;
  const odd = fitLength(limits, 2 * count - 1, progress);
  return odd.error < even.error || odd.error <= 1 ? odd : even;
}
