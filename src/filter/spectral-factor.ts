import { SolverError } from '../core/errors.js';
import { correlate } from '../numeric/convolution.js';
import { PivotedQr } from '../numeric/least-squares.js';
import type { Columns } from '../numeric/triangular.js';
import { addScaled, combine, largestMagnitude, norm } from '../numeric/vectors.js';

const MOST_STEPS = 100;
/** Products of two numbers with this many bits, and their sums, are exact in doubles. */
const COARSE_BITS = 25;
/** Below this share of the energy, a residual that stops falling has reached what the data allows. */
const NEAR_ROUNDING = 1e-14;

/** Real parts, and then imaginary ones if there are any. */
type Parts = readonly Float64Array[];

function complexCorrelation([one, oneImag]: Parts, [other, otherImag]: Parts): Parts {
  if (!oneImag) return [correlate(one, other)];
  return [
    combine(1, correlate(one, other), 1, correlate(oneImag, otherImag)),
    combine(1, correlate(oneImag, other), -1, correlate(one, otherImag)),
  ];
}

/** What the taps' autocorrelation lacks, to about 23 digits. With a plain residual, deep filters never settle. */
function shortfall(autocorrelation: Parts, taps: Parts): Parts {
  const quantum = 2 ** (Math.ceil(Math.log2(Math.hypot(...taps.map(norm)))) - COARSE_BITS);
  const coarse = taps.map((part) => part.map((tap) => Math.round(tap / quantum) * quantum));
  const fine = taps.map((part, index) => combine(1, part, -1, coarse[index]));
  const [exact, cross, rest] = [
    complexCorrelation(coarse, coarse),
    complexCorrelation(coarse, fine),
    complexCorrelation(fine, taps),
  ];
  return autocorrelation.map((part, index) =>
    part.map((wanted, lag) => wanted - exact[index][lag] - (cross[index][lag] + rest[index][lag])),
  );
}

/** The change of each lag with each tap: Toeplitz plus Hankel. The first tap stays real, as lag 0 does. */
function jacobianOf([real, imaginary]: Parts): Columns {
  const blend = (part: Float64Array, k: number, behind: number, ahead: number): Float64Array =>
    part.map((_, lag) => (lag <= k ? behind * part[k - lag] : 0) + (k + lag < part.length ? ahead * part[k + lag] : 0));
  if (!imaginary) return Array.from(real, (_, k) => blend(real, k, 1, 1));
  return [
    ...Array.from(real, (_, k) => stacked([blend(real, k, 1, 1), blend(imaginary, k, -1, 1)])),
    ...Array.from(real, (_, k) => stacked([blend(imaginary, k, 1, 1), blend(real, k, 1, -1)])).slice(1),
  ];
}

function stacked([real, imaginary]: Parts): Float64Array {
  return imaginary ? Float64Array.of(...real, ...imaginary.subarray(1)) : real;
}

/** Newton's method from a constant (Wilson, SIAM J. Numer. Anal. 6, 1969), whose every iterate is minimum phase. */
function wilson(autocorrelation: Parts): Parts {
  const [{ length, 0: energy }] = autocorrelation;
  const taps = autocorrelation.map(() => new Float64Array(length));
  taps[0][0] = Math.sqrt(energy);
  let best = { taps, size: Infinity };
  for (let step = 0; step < MOST_STEPS; step++) {
    const lacking = stacked(shortfall(autocorrelation, taps));
    const size = largestMagnitude(lacking) / energy;
    if (size < best.size) best = { taps: taps.map((part) => part.slice()), size };
    else if (best.size < NEAR_ROUNDING) break;
    if (!(size > Number.EPSILON)) break;
    const change = new PivotedQr(jacobianOf(taps), 0).solve(lacking);
    addScaled(taps[0], 1, change);
    if (taps[1]) addScaled(taps[1].subarray(1), 1, change.subarray(length));
  }
  if (best.size < NEAR_ROUNDING) return best.taps;
  throw new SolverError('the power spectrum has no factor in double precision; use fewer taps, or less attenuation');
}

/**
 * The minimum-phase taps, with a positive first one, that have this autocorrelation at lags 0, 1, ... The spectrum may
 * touch zero, where steps only halve the error, but a dip below zero must be lifted out first.
 */
export function spectralFactor(autocorrelation: Float64Array): Float64Array {
  return wilson([autocorrelation])[0];
}

/** The same for complex taps, whose lag m is the sum of b[k + m] times the conjugate of b[k]. */
export function complexSpectralFactor(
  real: Float64Array,
  imaginary: Float64Array,
): { b: Float64Array; bImag: Float64Array } {
  const [b, bImag] = wilson([real, imaginary]);
  return { b, bImag };
}
