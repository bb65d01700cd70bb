import type { Response } from '../filter/amplitude.js';
import { clearOfForcedZeros, mapProfile, middleOf, valueAt, type WeightedBand } from '../filter/bands.js';
import { rippleOf, toDecibels } from '../filter/decibels.js';
import { type Symmetry, symmetryOf } from '../filter/linear-phase.js';
import { amplitudeOf, magnitudeOf } from '../filter/response.js';
import { errorExtrema } from '../filter/weighted-error.js';
import type { Band } from '../spec/bands.js';

/** A level that is off by less than this share is on target. */
const ROUNDING = 1e-11;

/** A band's error in two parts. The `ripple` requirement, which is centred on the wanted gain, sees both at once. */
export interface BandLevel {
  /** From 0. */
  readonly index: number;
  /** Largest over smallest amplitude, in decibels, each as a share of the wanted one. */
  readonly ripple: number;
  /** How far the middle of those two is above the wanted gain, in decibels. */
  readonly level: number;
  readonly isInverted: boolean;
}

/** As requirements see it: the signed amplitude if the taps have this symmetry, and else the magnitude. */
export function measuredCurve(
  b: Float64Array,
  symmetry: Symmetry,
  bands: readonly WeightedBand[],
): { response: Response; bands: readonly WeightedBand[] } {
  if (symmetryOf(b) === symmetry) return { response: amplitudeOf(b, symmetry), bands };
  return { response: magnitudeOf(b), bands: bands.map((band) => ({ ...band, gain: mapProfile(band.gain, Math.abs) })) };
}

/** For each band in which a share of the wanted gain has a meaning. */
export function bandLevels(b: Float64Array, symmetry: Symmetry, bands: readonly Band[]): BandLevel[] {
  return bands.flatMap(({ from, to, gain, ripple, weight }, index) => {
    if (!(valueAt(gain, from) * valueAt(gain, to) > 0 || ripple !== undefined || weight === 'relative')) return [];
    const relative = clearOfForcedZeros(
      [{ from, to, gain, weight: mapProfile(gain, (level) => 1 / Math.abs(level)) }],
      {
        isForcedZero: (edge) => valueAt(gain, edge) === 0,
      },
    );
    const {
      response,
      bands: [band],
    } = measuredCurve(b, symmetry, relative);
    const sign = Math.sign(valueAt(band.gain, middleOf(band)));
    const shares = errorExtrema(response, band).y.map((error) => 1 + sign * error);
    const [least, most] = [Math.min, Math.max].map((pick) => shares.reduce((one, other) => pick(one, other)));
    const middle = (most + least) / 2;
    const spread = middle ? (most - least) / 2 / Math.abs(middle) : 1;
    const level = Math.abs(Math.abs(middle) - 1) < ROUNDING ? 0 : toDecibels(middle);
    return [{ index, ripple: rippleOf(spread), level, isInverted: most < 0 }];
  });
}
