import { LinearPhase } from '../../../filter/linear-phase.js';
import { afterMatchedFilter } from '../../../filter/link.js';
import { convolve } from '../../../numeric/convolution.js';
import { quadratureForLags } from '../../../numeric/quadrature.js';
import { absorbRows } from '../../../numeric/stacked-qr.js';
import { type Columns, columnsOf } from '../../../numeric/triangular.js';
import { pulseEdges } from '../../../verify/pulse.js';
import type { FixedPart } from './fixed-part.js';

// Everything here is at the pulse's own rate, so that a round costs the same at any rate of the fixed part.

export interface PulseProblem {
  readonly taps: number;
  readonly samplesPerSymbol: number;
  readonly rolloff: number;
  readonly fixed: FixedPart;
  readonly isiWeight: number;
  readonly tailWeight: number;
}

export function zeroSquare(size: number): Columns {
  return Array.from({ length: size }, () => new Float64Array(size));
}

/** The fixed part's autocorrelation is 0 beyond this many samples of the low rate. */
function reachOf({ length, rate }: FixedPart): number {
  return Math.ceil((length - 1) / rate);
}

/** Its autocorrelation at `phase` plus each multiple of the rate, from minus the reach to the reach. */
export function correlationPhase(fixed: FixedPart, phase: number): Float64Array {
  const [whole, reach] = [afterMatchedFilter(fixed.taps), reachOf(fixed)];
  return Float64Array.from(
    { length: 2 * reach + 1 },
    (_, k) => whole[fixed.length - 1 + (k - reach) * fixed.rate + phase] ?? 0,
  );
}

/** The phases but the first, mixed into as few as give the same sum of squares. */
function otherPhases(fixed: FixedPart): Float64Array[] {
  const phases = Array.from({ length: fixed.rate - 1 }, (_, k) => correlationPhase(fixed, k + 1));
  const width = 2 * reachOf(fixed) + 1;
  return phases.length <= width ? phases : columnsOf(absorbRows(zeroSquare(width), columnsOf(phases)));
}

/** Rows on the pulse's free taps whose squares sum to the cascade's stopband energy, with its images folded down. */
export function stopbandRows({ taps, samplesPerSymbol, rolloff, fixed }: PulseProblem): Columns {
  const phase = new LinearPhase(taps, 'even');
  const edge = pulseEdges(samplesPerSymbol, rolloff).stopband;
  const rowsOver = (from: number, to: number): Float64Array[] => {
    const { nodes, weights } = quadratureForLags(from, to, taps + reachOf(fixed));
    return Array.from(nodes, (frequency, k) => {
      const row = new Float64Array(phase.freeCount);
      phase.basisAt(frequency, row, Math.sqrt((2 * weights[k] * fixed.imagePower(frequency, from > 0)) / fixed.rate));
      return row;
    });
  };
  return columnsOf([...rowsOver(0, edge), ...rowsOver(edge, 0.5)]);
}

/** The multiplications in one round, roughly. */
export function workOfRound({ taps, samplesPerSymbol, fixed, tailWeight }: PulseProblem): number {
  const reach = reachOf(fixed);
  const rowsPerLag = tailWeight ? Math.min(fixed.rate, 2 * reach + 2) : 1 / samplesPerSymbol;
  return (taps + reach) * rowsPerLag * (taps / 2 + 8) ** 2;
}

/**
 * For some taps, the weighted lags of the cascade's autocorrelation as rows on the free taps, with one factor frozen
 * at those taps. The first row is lag 0.
 */
export function lagRows(problem: PulseProblem): (b: Float64Array) => Columns {
  const { taps, samplesPerSymbol, fixed, isiWeight, tailWeight } = problem;
  const reach = reachOf(fixed);
  const phases = [correlationPhase(fixed, 0), ...(tailWeight ? otherPhases(fixed) : [])];
  const terms = phases
    .flatMap((_, phase) =>
      Array.from({ length: taps + reach }, (_, lag) => {
        const isCrossing = phase === 0 && lag % samplesPerSymbol === 0;
        return { phase, lag, weight: isCrossing ? isiWeight : lag >= samplesPerSymbol ? tailWeight : 0 };
      }),
    )
    .filter(({ weight }) => weight > 0);
  return (b) => {
    const filtered = phases.map((phase) => convolve(b, phase));
    return Array.from({ length: (taps + 1) >> 1 }, (_, tap) => {
      const mirror = taps - 1 - tap;
      const column = new Float64Array(terms.length);
      for (let row = 0; row < terms.length; row++) {
        const { phase, lag, weight } = terms[row];
        const values = filtered[phase];
        const [near, far] = [reach + lag + tap, reach + lag + mirror];
        column[row] =
          weight * ((near < values.length ? values[near] : 0) + (far > near && far < values.length ? values[far] : 0));
      }
      return column;
    });
  };
}
