import type { Cic } from '../../filter/cic.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { convolve } from '../../numeric/convolution.js';

/** The filter whose amplitude is sin(pi f)^2. */
const SINE_SQUARED = [-0.25, 0.5, -0.25];

/** sin(multiple t) / (multiple sin t), as a power series in sin(t)^2. */
function sineRatio(multiple: number, terms: number): Float64Array {
  const series = new Float64Array(terms).fill(1, 0, 1);
  for (let k = 1; k < terms; k++)
    series[k] = (series[k - 1] * ((2 * k - 1) ** 2 - multiple ** 2)) / (2 * k * (2 * k + 1));
  return series;
}

/** The start of the series, in sin(pi f)^2, of one over the CIC filter's amplitude. */
function inverseSeries({ rate, stages, delay }: Cic, terms: number): Float64Array {
  const [quotient, comb] = [sineRatio(1 / rate, terms), sineRatio(delay, terms)];
  for (let k = 1; k < terms; k++) for (let j = 1; j <= k; j++) quotient[k] -= comb[j] * quotient[k - j];
  let power: Float64Array = Float64Array.of(1);
  for (let stage = 0; stage < stages; stage++) power = convolve(power, quotient).subarray(0, terms);
  return power;
}

/** With an odd number of taps, the cascade's error grows from DC as the frequency to the power of taps + 1. */
export function maximallyFlat(cic: Cic, taps: number): Float64Array {
  const centre = (taps - 1) / 2;
  const series = inverseSeries(cic, centre + 1);
  let b: Float64Array = Float64Array.of(series[centre]);
  for (let k = centre - 1; k >= 0; k--) {
    b = convolve(b, SINE_SQUARED);
    b[centre - k] += series[k];
  }
  b[centre] = 1 - 2 * b.subarray(0, centre).reduce((sum, tap) => sum + tap, 0);
  return new LinearPhase(taps, 'even').unfold(b);
}
