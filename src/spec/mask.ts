import * as z from 'zod';
import type { KeyPath } from '../core/errors.js';
import { type Interval, mapProfile, type Profile, valueAt } from '../filter/bands.js';
import { fromDecibels, shareOfRipple } from '../filter/decibels.js';
import { type Bounds, crowdedMesh } from '../filter/mask.js';
import { readGain, readWeight } from './bands.js';
import { isSameFrequency, type Reader } from './reader.js';
import { formatNumber } from './units.js';
import type { Given } from './validate.js';
import { bandKeys, positive } from './vocabulary.js';

const levels = (description: string): z.ZodOptional<typeof bandKeys.gain> =>
  bandKeys.gain.describe(description).optional();

/** The keys of a band of a mask on the magnitude. A method adds its own. */
export const maskKeys = {
  from: bandKeys.from,
  to: bandKeys.to,
  gain: levels('the wanted amplitude, or [atFrom, atTo]; a band with lower or upper needs none'),
  tilt: z
    .number()
    .meta({ title: 'a number of dB per octave', examples: [-3] })
    .optional()
    .describe('the wanted amplitude is gain at from, and then follows this many dB per octave'),
  lower: levels('requirement: the least amplitude, written like gain'),
  upper: levels('requirement: the most amplitude, written like gain'),
  ripple: bandKeys.ripple,
  attenuation: bandKeys.attenuation,
  deviation: bandKeys.deviation,
  weight: z
    .union([positive, z.tuple([positive, positive])])
    .meta({
      title: 'a positive weight',
      description: "multiplies the objective's error; 1 by default",
      examples: [10, '[1, 10]'],
    })
    .optional(),
};

export type GivenMaskBand = Given<typeof maskKeys>;

/** A band as the spec states it, in the units used inside. `lower` and `upper` are its own keys alone: see `boundsOf`. */
export interface MaskBand extends Bounds {
  readonly gain?: Profile;
  readonly weight: Profile;
  /** In decibels. */
  readonly ripple?: number;
  /** In decibels. */
  readonly attenuation?: number;
  readonly deviation?: number;
}

function tightest(
  profiles: readonly (Profile | false | undefined)[],
  pick: (...values: number[]) => number,
): Profile | undefined {
  const given = profiles.filter((profile): profile is Profile => profile !== undefined && profile !== false);
  if (given.length < 2) return given[0];
  if (given.every((profile) => typeof profile === 'number')) return pick(...given);
  return (frequency) => pick(...given.map((profile) => valueAt(profile, frequency)));
}

/** The tightest of a band's limits on each side. A lower one of 0 is none. */
export function boundsOf({ from, to, gain = 0, lower, upper, ripple, attenuation, deviation }: MaskBand): Bounds {
  const around = (side: number): (Profile | false)[] => [
    ripple !== undefined && mapProfile(gain, (wanted) => wanted * (1 + side * shareOfRipple(ripple))),
    deviation !== undefined && mapProfile(gain, (wanted) => Math.max(0, wanted + side * deviation)),
  ];
  const least = tightest([lower, ...around(-1)], Math.max);
  const most = tightest([upper, attenuation !== undefined && fromDecibels(-attenuation), ...around(1)], Math.min);
  return { from, to, lower: least === 0 ? undefined : least, upper: most };
}

export function hasLimit(band: MaskBand): boolean {
  const { lower, upper } = boundsOf(band);
  return (lower ?? upper) !== undefined;
}

/** A band of gain 0 with no limit, whose level an objective may lower. */
export function isFreeStopband(band: MaskBand): boolean {
  return band.gain === 0 && !hasLimit(band);
}

/** The bands with one edge moved. A band that touches it follows, and one that it passes shrinks to nothing. */
export function withEdgeMoved<Band extends MaskBand>(
  bands: readonly Band[],
  index: number,
  side: 'from' | 'to',
  edge: number,
): Band[] {
  const old = bands[index][side];
  const [before, after] = side === 'from' ? [index - 1, index] : [index, index + 1];
  // Lines were drawn between the edges as written, and stay level beyond them.
  const held = (band: Band, profile?: Profile): Profile | undefined =>
    typeof profile === 'function' ? (frequency) => profile(Math.max(band.from, Math.min(band.to, frequency))) : profile;
  return bands.map((band, place) => {
    const from =
      place === after && band.from === old
        ? edge
        : place >= after
          ? Math.max(band.from, edge)
          : Math.min(band.from, edge);
    const to =
      place === before && band.to === old ? edge : place >= after ? Math.max(band.to, edge) : Math.min(band.to, edge);
    return {
      ...band,
      from,
      to,
      gain: held(band, band.gain),
      lower: held(band, band.lower),
      upper: held(band, band.upper),
      weight: held(band, band.weight),
    };
  });
}

function readAmplitude(
  given: GivenMaskBand['gain'],
  interval: Interval,
  path: KeyPath,
  reader: Reader,
): Profile | undefined {
  if (given === undefined) return undefined;
  const profile = readGain(given, interval, path, reader);
  if (!(Math.min(valueAt(profile, interval.from), valueAt(profile, interval.to)) < 0)) return profile;
  return reader.refuse(path, 'a magnitude is never negative', 'drop the sign, or write decibels as in -6 dB');
}

function withTilt(
  gain: Profile | undefined,
  tilt: number,
  { from, to }: Interval,
  path: KeyPath,
  reader: Reader,
): Profile | undefined {
  if (typeof gain !== 'number' || gain === 0)
    return reader.refuse(path, 'a tilt starts from one gain above 0', 'write gain as one level');
  if (from * to <= 0) return reader.refuse(path, 'a tilt cannot reach frequency 0', 'keep the band clear of it');
  const power = tilt / (20 * Math.log10(2));
  return (frequency) => gain * (frequency / from) ** power;
}

function checkLimits(band: MaskBand, path: KeyPath, reader: Reader): void {
  const { gain, ripple, deviation } = band;
  const mesh = crowdedMesh(band, 0, 32);
  const { lower = 0, upper } = boundsOf(band);
  if (ripple !== undefined && mesh.some((frequency) => valueAt(gain ?? 0, frequency) === 0)) {
    reader.refuse(
      [...path, 'ripple'],
      'ripple is a share of the gain, which is 0 or missing',
      'give a passband a gain; a stopband takes attenuation',
    );
  } else if (deviation !== undefined && gain === undefined) {
    reader.refuse([...path, 'deviation'], 'a deviation is from the gain, which is missing', 'add gain');
  } else if (upper !== undefined) {
    const crossed = mesh.find((frequency) => valueAt(lower, frequency) >= valueAt(upper, frequency));
    if (crossed === undefined) return;
    const [least, most] = [lower, upper].map((profile) => formatNumber(valueAt(profile, crossed)));
    reader.refuse(
      [...path, band.lower === undefined ? 'upper' : 'lower'],
      `the lower limit, ${least}, is not below the upper one, ${most}`,
      'leave room between them',
    );
  }
}

/** `edgeOf` turns what is written into cycles per sample; by default, from 0 to Nyquist. */
export function readMask(
  given: readonly (GivenMaskBand | undefined)[] | undefined,
  reader: Reader,
  listPath: KeyPath = ['bands'],
  edgeOf = (value: GivenMaskBand['from'], path: KeyPath): number => reader.frequency(value, path),
): MaskBand[] {
  const bands: MaskBand[] = [];
  for (const [index, entry = {}] of (given ?? []).entries()) {
    const path = [...listPath, index];
    const end = bands.at(-1)?.to ?? Number.NaN;
    let [from, to] = [edgeOf(entry.from, [...path, 'from']), edgeOf(entry.to, [...path, 'to'])];
    if (isSameFrequency(from, end)) from = end;
    if (from > to)
      from = to = reader.refuse([...path, 'from'], `from (${entry.from}) is above to (${entry.to})`, 'swap them');
    if (from < end)
      reader.refuse([...path, 'from'], `it starts before entry ${index} ends`, 'bands must rise, and not overlap');
    const interval = { from, to };
    const [gain, lower, upper] = (['gain', 'lower', 'upper'] as const).map((key) =>
      readAmplitude(entry[key], interval, [...path, key], reader),
    );
    const band = {
      ...interval,
      gain: entry.tilt ? withTilt(gain, entry.tilt, interval, [...path, 'tilt'], reader) : gain,
      lower,
      upper,
      weight: (readWeight(entry.weight, interval, [...path, 'weight'], reader) ?? 1) as Profile,
      ripple: reader.ripple(entry.ripple, [...path, 'ripple']),
      attenuation: reader.attenuation(entry.attenuation, [...path, 'attenuation']),
      deviation: entry.deviation,
    };
    if (!reader.hasMistake(...path) && from <= to) checkLimits(band, path, reader);
    bands.push(band);
  }
  return bands;
}
