import { clearOfForcedZeros, mapProfile, type Profile, valueAt, type WeightedBand } from '../filter/bands.js';
import { fromDecibels, rippleOf, shareOfRipple, toDecibels } from '../filter/decibels.js';
import { type Symmetry, symmetryOf } from '../filter/linear-phase.js';
import { amplitudeOf, magnitudeOf, responseOf } from '../filter/response.js';
import type { Filters } from '../filter/types.js';
import { peakError, peakGain } from '../filter/weighted-error.js';
import { type Band, hasRequirement, largestGain } from '../spec/bands.js';
import type { Gauge, Requirement } from './requirement.js';

const KEYS = ['ripple', 'attenuation', 'deviation'] as const;
type Key = (typeof KEYS)[number];

/** The absolute error that one requirement allows at a gain. */
function allowedBy(key: Key, limit: number, gain: number): number {
  if (key === 'deviation') return limit;
  return key === 'ripple' ? Math.abs(gain) * shareOfRipple(limit) : fromDecibels(-limit) - Math.abs(gain);
}

/** One over the error that all of a band's requirements allow. */
export function requiredWeight(band: Band): Profile {
  const limits = KEYS.flatMap((key) => (band[key] === undefined ? [] : [{ key, limit: band[key] }]));
  return mapProfile(band.gain, (gain) => 1 / Math.min(...limits.map(({ key, limit }) => allowedBy(key, limit, gain))));
}

/** A band on a cascade, as a band on one filter of it. `fixedGain` is that of the rest, and is positive. */
export function behind(band: WeightedBand, fixedGain?: Profile): WeightedBand {
  if (fixedGain === undefined) return band;
  const { from, to, gain, weight } = band;
  return {
    from,
    to,
    gain: gain === 0 ? 0 : (frequency) => valueAt(gain, frequency) / valueAt(fixedGain, frequency),
    weight: (frequency) => valueAt(weight, frequency) * valueAt(fixedGain, frequency),
  };
}

/** A weight that grows without bound where the gain reaches 0 leaves 0 / 0 there, so the band stops just short. */
function weighted({ from, to, gain }: Band, weight: Profile, fixedGain?: Profile): WeightedBand[] {
  const isForcedZero = (edge: number): boolean => !Number.isFinite(valueAt(weight, edge));
  return clearOfForcedZeros([{ from, to, gain, weight }], { isForcedZero }).map((band) => behind(band, fixedGain));
}

/** The signed amplitude's error if the taps have the symmetry that gives them one, and else the magnitude's. */
function errorIn(bands: readonly WeightedBand[], { main }: Filters, symmetry?: Symmetry): number {
  if (symmetry && symmetryOf(main.b) === symmetry) return peakError(amplitudeOf(main.b, symmetry), bands);
  const unsigned = bands.map((band) => ({ ...band, gain: mapProfile(band.gain, Math.abs) }));
  return peakError(magnitudeOf(main.b), unsigned);
}

function gaugeOf(key: Key, band: Band, index: number, symmetry?: Symmetry, fixedGain?: Profile): Gauge {
  const name = `band ${index + 1} ${key}`;
  if (key === 'attenuation') {
    const stopband = behind({ from: band.from, to: band.to, gain: 0, weight: 1 }, fixedGain);
    return { name, unit: 'dB', measure: ({ main }) => 0 - toDecibels(peakError(responseOf(main.b), [stopband])) };
  }
  if (key === 'deviation')
    return { name, unit: '', measure: (filters) => errorIn(weighted(band, 1, fixedGain), filters, symmetry) };
  const relative = weighted(
    band,
    mapProfile(band.gain, (gain) => 1 / Math.abs(gain)),
    fixedGain,
  );
  return { name, unit: 'dB', measure: (filters) => rippleOf(errorIn(relative, filters, symmetry)) };
}

/** With `fixedGain`, the bands describe the cascade of that and the main filter. */
export function bandRequirements(bands: readonly Band[], symmetry?: Symmetry, fixedGain?: Profile): Requirement[] {
  return bands.flatMap((band, index) =>
    KEYS.flatMap((key): Requirement[] => {
      const limit = band[key];
      if (limit === undefined) return [];
      const gauge = gaugeOf(key, band, index, symmetry, fixedGain);
      const target = key === 'attenuation' ? { ...band, gain: 0 } : band;
      const [mask] = weighted(
        target,
        mapProfile(target.gain, (gain) => 1 / allowedBy(key, limit, gain)),
        fixedGain,
      );
      return [{ ...gauge, limit, sense: key === 'attenuation' ? 'at least' : 'at most', band: mask }];
    }),
  );
}

/** The usual figure for each band that has no requirement. */
export function bandGauges(bands: readonly Band[], symmetry?: Symmetry, fixedGain?: Profile): Gauge[] {
  return bands.flatMap((band, index) => {
    if (hasRequirement(band)) return [];
    const avoidsZero = valueAt(band.gain, band.from) * valueAt(band.gain, band.to) > 0;
    const key =
      largestGain(band) === 0 ? 'attenuation' : avoidsZero || band.weight === 'relative' ? 'ripple' : 'deviation';
    return [gaugeOf(key, band, index, symmetry, fixedGain)];
  });
}

export function maxGainRequirement(limit: number): Requirement {
  const band = { from: 0, to: 0.5, gain: 0, weight: 1 / limit };
  return {
    name: 'maxGain',
    unit: '',
    sense: 'at most',
    limit,
    band,
    isCeiling: true,
    measure: ({ main }) => peakGain(responseOf(main.b), [band]),
  };
}
