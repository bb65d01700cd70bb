import { mapProfile, type Profile, valueAt } from '../filter/bands.js';
import { rippleOf, toDecibels } from '../filter/decibels.js';
import { responseAt } from '../filter/direct-response.js';
import { asWeightedBand, rangeOver } from '../filter/mask.js';
import type { Filters } from '../filter/types.js';
import { boundsOf, type MaskBand } from '../spec/mask.js';
import type { Requirement } from './requirement.js';

/** The curve that a mask limits, as a function of frequency. */
export type MaskedCurve = (filters: Filters) => (frequency: number) => number;

export const MAGNITUDE: MaskedCurve =
  ({ main }) =>
  (frequency) =>
    responseAt(main, frequency).magnitude;

function requirementsOf(band: MaskBand, label: string, curve: MaskedCurve): Requirement[] {
  const { gain = 0, ripple, attenuation, deviation, lower, upper } = band;
  const range = (
    filters: Filters,
    change: (level: number, frequency: number) => number,
  ): { least: number; most: number } => {
    const at = curve(filters);
    return rangeOver(band, filters.main.b.length, (frequency) => change(at(frequency), frequency));
  };
  const farthest = (filters: Filters, error: (level: number, wanted: number) => number): number => {
    const { least, most } = range(filters, (level, frequency) => error(level, valueAt(gain, frequency)));
    return Math.max(most, -least);
  };
  const requirements: Requirement[] = [];
  const add = (
    key: string,
    unit: string,
    sense: Requirement['sense'],
    limit: number | undefined,
    measure: Requirement['measure'],
  ): void => {
    if (limit !== undefined) requirements.push({ name: `${label} ${key}`, unit, sense, limit, measure });
  };
  add('ripple', 'dB', 'at most', ripple, (filters) =>
    rippleOf(farthest(filters, (level, wanted) => level / wanted - 1)),
  );
  add('attenuation', 'dB', 'at least', attenuation, (filters) => 0 - toDecibels(range(filters, (level) => level).most));
  add('deviation', '', 'at most', deviation, (filters) => farthest(filters, (level, wanted) => level - wanted));
  // A level limit is reported as a level, and a sloping one as the distance from it.
  const addSide = (key: 'lower' | 'upper', bound: Profile | undefined): void => {
    if (!bound) return;
    const offset = typeof bound === 'number' ? toDecibels(bound) : 0;
    add(
      typeof bound === 'number' ? key : `level over ${key}`,
      'dB',
      key === 'lower' ? 'at least' : 'at most',
      offset,
      (filters) => {
        const shares = range(
          filters,
          (level, frequency) => level / Math.max(valueAt(bound, frequency), Number.MIN_VALUE),
        );
        return offset + toDecibels(key === 'lower' ? shares.least : shares.most);
      },
    );
  };
  addSide('lower', lower);
  addSide('upper', upper);
  return requirements;
}

/**
 * One for each limit of each band. `nominalGain` says what the mask's 1 is on `main`, if that is known: the first
 * requirement of a band then carries its bounds, for plots and for the quantizer.
 */
export function maskRequirements(
  bands: readonly MaskBand[],
  noun: string,
  curve: MaskedCurve,
  nominalGain?: number,
): Requirement[] {
  return bands.flatMap((band, index) => {
    const [first, ...others] = requirementsOf(band, `${noun} ${index + 1}`, curve);
    if (!first || nominalGain === undefined) return first ? [first, ...others] : [];
    const { lower, upper } = boundsOf(band);
    const [least, most] = [lower, upper].map((bound) => bound && mapProfile(bound, (level) => level * nominalGain));
    return [{ ...first, band: asWeightedBand({ from: band.from, to: band.to, lower: least, upper: most }) }, ...others];
  });
}

/** For a mask that floats: the range of gains by which a curve may be divided and still keep every bound. */
export function fittingGains(
  bands: readonly MaskBand[],
  taps: number,
  at: (frequency: number) => number,
): { least: number; most: number } {
  let [least, most] = [0, Infinity];
  for (const bounds of bands.map(boundsOf)) {
    const { lower, upper } = bounds;
    if (upper)
      least = Math.max(least, rangeOver(bounds, taps, (frequency) => at(frequency) / valueAt(upper, frequency)).most);
    if (lower)
      most = Math.min(
        most,
        rangeOver(bounds, taps, (frequency) => at(frequency) / Math.max(valueAt(lower, frequency), Number.MIN_VALUE))
          .least,
      );
  }
  return { least, most };
}
