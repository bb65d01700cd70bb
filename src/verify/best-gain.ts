import { mapProfile, valueAt, type WeightedBand } from '../filter/bands.js';
import type { Symmetry } from '../filter/linear-phase.js';
import { errorExtrema, peakGain } from '../filter/weighted-error.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { measuredCurve } from './levels.js';

/** Extrema move with the gain only on sloped bands, and then settle in a few rounds. */
const MOST_ROUNDS = 8;
const BISECTIONS = 100;
/** A best gain below this share of the natural one means that no filter at all would do as well. */
const VANISHING = 1e-6;

/** The gain with the least max |gain slopes[k] - targets[k]|. That is convex, so the worst point shows the way. */
function minimax(slopes: readonly number[], targets: readonly number[]): number {
  let high = (2 * largestMagnitude(targets)) / largestMagnitude(slopes);
  let low = -high;
  for (let step = 0; step < BISECTIONS; step++) {
    const gain = (low + high) / 2;
    let [worst, rise] = [0, 0];
    for (let k = 0; k < slopes.length; k++) {
      const error = gain * slopes[k] - targets[k];
      if (Math.abs(error) > worst) [worst, rise] = [Math.abs(error), error * slopes[k]];
    }
    if (rise === 0) return gain;
    if (rise > 0) high = gain;
    else low = gain;
  }
  return (low + high) / 2;
}

/** The factor on the taps, with its sign, that gives the least weighted error. Some band must want a gain. */
export function bestGain(b: Float64Array, symmetry: Symmetry, wanted: readonly WeightedBand[]): number {
  const { response, bands } = measuredCurve(b, symmetry, wanted);
  const largest = largestMagnitude(bands.flatMap(({ from, to, gain }) => [valueAt(gain, from), valueAt(gain, to)]));
  const natural = largest / peakGain(response, [{ from: 0, to: 0.5 }]);
  const slopes: number[] = [];
  const targets: number[] = [];
  let gain = natural;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const last = gain;
    for (const band of bands) {
      const { x } = errorExtrema(response, { ...band, gain: mapProfile(band.gain, (level) => level / last) });
      for (const frequency of x) {
        const weight = valueAt(band.weight, frequency);
        slopes.push(weight * response.at(frequency));
        targets.push(weight * valueAt(band.gain, frequency));
      }
    }
    gain = minimax(slopes, targets);
    if (!(Math.abs(gain) > VANISHING * natural && Math.abs(gain) < natural / VANISHING)) return natural;
    if (Math.abs(gain - last) <= 1e-12 * Math.abs(gain)) break;
  }
  return gain;
}
