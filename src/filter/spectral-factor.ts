import { SolverError } from '../core/errors.js';
import { correlate } from '../numeric/convolution.js';
import { PivotedQr } from '../numeric/least-squares.js';
import { addScaled, largestMagnitude, norm } from '../numeric/vectors.js';

const MOST_STEPS = 100;
/** Products of two numbers with this many bits, and their sums, are exact in doubles. */
const COARSE_BITS = 25;
/** Below this share of the energy, a residual that stops falling has reached what the data allows. */
const NEAR_ROUNDING = 1e-14;

/** What the taps' autocorrelation lacks, to about 23 digits. With a plain residual, deep filters never settle. */
function shortfall(autocorrelation: Float64Array, taps: Float64Array): Float64Array {
  const quantum = 2 ** (Math.ceil(Math.log2(norm(taps))) - COARSE_BITS);
  const coarse = taps.map((tap) => Math.round(tap / quantum) * quantum);
  const fine = taps.map((tap, k) => tap - coarse[k]);
  const [exact, cross, rest] = [correlate(coarse), correlate(coarse, fine), correlate(fine, taps)];
  return autocorrelation.map((wanted, lag) => wanted - exact[lag] - (cross[lag] + rest[lag]));
}

/**
 * The minimum-phase taps, with a positive first one, that have this autocorrelation at lags 0, 1, ... It is Newton's
 * method from a constant (Wilson, SIAM J. Numer. Anal. 6, 1969), whose every iterate is minimum phase. The spectrum
 * may touch zero, where steps only halve the error, but a dip below zero must be lifted out first.
 */
export function spectralFactor(autocorrelation: Float64Array): Float64Array {
  const { length } = autocorrelation;
  const taps = new Float64Array(length).fill(Math.sqrt(autocorrelation[0]), 0, 1);
  let best = { taps: taps.slice(), size: Infinity };
  for (let step = 0; step < MOST_STEPS; step++) {
    const lacking = shortfall(autocorrelation, taps);
    const size = largestMagnitude(lacking) / autocorrelation[0];
    if (size < best.size) best = { taps: taps.slice(), size };
    else if (best.size < NEAR_ROUNDING) break;
    if (!(size > Number.EPSILON)) break;
    // Toeplitz plus Hankel: the change of each lag with each tap.
    const jacobian = Array.from(taps, (_, k) =>
      taps.map((_, lag) => (lag <= k ? taps[k - lag] : 0) + (k + lag < length ? taps[k + lag] : 0)),
    );
    addScaled(taps, 1, new PivotedQr(jacobian, 0).solve(lacking));
  }
  if (best.size < NEAR_ROUNDING) return best.taps;
  throw new SolverError('the power spectrum has no factor in double precision; use fewer taps, or less attenuation');
}
