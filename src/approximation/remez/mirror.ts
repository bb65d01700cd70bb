import { valueAt, type WeightedBand } from '../../filter/bands.js';
import type { LinearPhase } from '../../filter/linear-phase.js';

/** Allows for the rounding of edges such as 0.2 and 0.3, and of what is computed from them. */
const SAME = 1e-13;
const PROBES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** The gains at pairs of frequencies f and 0.5 - f, if the edges and the weights are symmetric about 0.25. */
function mirroredGains(bands: readonly WeightedBand[]): [number, number][] | undefined {
  const pairs: [number, number][] = [];
  for (const [k, band] of bands.entries()) {
    const image = bands[bands.length - 1 - k];
    if (Math.abs(band.from + image.to - 0.5) > SAME) return undefined;
    for (const share of PROBES) {
      const here = band.from + share * (band.to - band.from);
      const there = image.to - share * (image.to - image.from);
      if (!(Math.abs(valueAt(band.weight, here) / valueAt(image.weight, there) - 1) <= SAME)) return undefined;
      pairs.push([valueAt(band.gain, here), valueAt(image.gain, there)]);
    }
  }
  return pairs;
}

/**
 * Where a problem is its own mirror image about a quarter of the rate, as a half-band filter or a centred Hilbert
 * transformer is, every second tap of the optimum is zero. Hardware relies on that, so it is made exact. This
 * averages the filter with its mirror image, which cannot raise the error.
 */
export function imposeMirrorZeros(b: Float64Array, bands: readonly WeightedBand[], phase: LinearPhase): void {
  const pairs = phase.taps % 2 ? mirroredGains(bands) : undefined;
  if (!pairs) return;
  const tolerance = SAME * Math.max(...pairs.map(([gain]) => Math.abs(gain)));
  const odd = phase.symmetry === 'odd';
  const sum = odd ? 0 : pairs[0][0] + pairs[0][1];
  const equal = pairs.every(([here, there]) => Math.abs(here - there) <= tolerance);
  const complementary = pairs.every(([here, there]) => Math.abs(here + there - sum) <= tolerance);
  const centre = (phase.taps - 1) / 2;
  const clearFrom = (firstLag: number): void => {
    for (let lag = firstLag; lag <= centre; lag += 2) b[centre - lag] = b[centre + lag] = 0;
  };
  if (odd ? complementary : equal) clearFrom(1);
  if (odd ? equal : complementary) {
    clearFrom(2);
    b[centre] = sum / 2;
  }
}
