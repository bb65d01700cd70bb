import { attemptBands } from '../../approximation/remez/attempt.js';
import { estimateLength } from '../../approximation/remez/estimate.js';
import type { Progress } from '../../core/progress.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakError } from '../../filter/weighted-error.js';
import { EDGE_ROUNDING } from './read.js';
import { fewestCoefficients, MOST_STAGE_TAPS, type Stage } from './stage.js';
import { expectedGain, guardedEdge, type Target } from './target.js';

/** A half-band stage never errs by more than this, so that several in a row keep the inner gain. */
const MOST_ERROR = 0.005;

/** The shortest half-band stage at an input rate, whatever the other stages are: 4k + 3 taps, with exact zeros. */
export function halfBandStage(target: Target, inputRate: number, progress: Progress): Stage | undefined {
  const isLast = inputRate === 2;
  const edge = (isLast ? 1 - target.stopEdge : guardedEdge(target)) / inputRate;
  if (edge >= 0.25 - EDGE_ROUNDING) return undefined;
  const full = Math.max((1 + target.ripple) / (0.98 * target.leak), 2 / target.ripple, 1 / MOST_ERROR);
  const weight = (frequency: number): number =>
    isLast ? full : Math.max(full * expectedGain(target, frequency * inputRate), 1 / MOST_ERROR);
  const bands = [
    { from: 0, to: edge, gain: 1, weight },
    { from: 0.5 - edge, to: 0.5, gain: 0, weight: (frequency: number) => weight(0.5 - frequency) },
  ];
  const { taps, decay } = estimateLength(bands, { zeroAtDc: false, zeroAtNyquist: false });
  if (taps > MOST_STAGE_TAPS) return undefined;
  const b = fewestCoefficients({
    fewest: 1,
    most: MOST_STAGE_TAPS / 4,
    estimate: taps / 5,
    decay: 4 * decay,
    fitAt(count) {
      const problem = { bands, symmetry: 'even', algorithm: 'barycentric', progress } as const;
      const attempt = attemptBands(problem, bands, new LinearPhase(4 * count - 1, 'even'));
      const b = attempt.b.map((tap, k) => (k === 2 * count - 1 ? 0.5 : k % 2 ? 0 : tap));
      const error = peakError(amplitudeOf(b, 'even'), bands);
      return { b, error: error <= 1 || attempt.lowerBound > 0.9 ? error : Number.NaN };
    },
  });
  return b && { kind: 'fir', b, rate: 2, isHalfBand: true };
}
