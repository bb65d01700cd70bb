import { valueAt } from '../../filter/bands.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { leastSquares } from '../../numeric/least-squares.js';
import { quadratureForLags } from '../../numeric/quadrature.js';
import { columnsOf } from '../../numeric/triangular.js';
import { dot } from '../../numeric/vectors.js';
import { weightedBand } from '../remez/read.js';
import type { CompensatorSpec } from './read.js';

/** The taps with the least integral, over the bands, of the square of the cascade's weighted error. */
export function leastSquaresCompensator(
  { bands, cic, fixedGain }: CompensatorSpec,
  taps: number,
): { b: Float64Array; squaredError: number } {
  const phase = new LinearPhase(taps, 'even');
  const rows: Float64Array[] = [];
  const targets: number[] = [];
  for (const band of bands.filter(({ from, to }) => from < to)) {
    const { from, to, gain, weight } = weightedBand(band, fixedGain);
    const { nodes, weights } = quadratureForLags(from, to, taps + cic.stages * cic.delay);
    for (const [k, frequency] of nodes.entries()) {
      const scale = Math.sqrt(weights[k]) * valueAt(weight, frequency);
      const row = new Float64Array(phase.freeCount);
      phase.basisAt(frequency, row, scale);
      rows.push(row);
      targets.push(scale * valueAt(gain, frequency));
    }
  }
  const free = leastSquares(columnsOf(rows), Float64Array.from(targets));
  const squaredError = rows.reduce((sum, row, k) => sum + (dot(row, free) - targets[k]) ** 2, 0);
  return { b: phase.unfold(free), squaredError };
}
