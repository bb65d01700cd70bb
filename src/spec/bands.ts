import type * as z from 'zod';
import type { KeyPath } from '../core/errors.js';
import { decibelLine, type Interval, type Profile, straightLine, valueAt } from '../filter/bands.js';
import { isSameFrequency, LARGEST_LEVEL, type Reader } from './reader.js';
import { formatNumber } from './units.js';
import type { Salvaged } from './validate.js';
import type * as vocabulary from './vocabulary.js';

type GivenBands = Salvaged<z.infer<typeof vocabulary.bands>>;
type GivenBand = NonNullable<GivenBands[number]>;

/** A band as the spec states it, in the units used inside. */
export interface Band extends Interval {
  readonly gain: Profile;
  readonly weight?: Profile | 'relative';
  /** In decibels. */
  readonly ripple?: number;
  /** In decibels. */
  readonly attenuation?: number;
  readonly deviation?: number;
}

/** Gains of touching bands agree if they are this close, as -6.0206 dB is to 0.5. */
const SAME_GAIN = 1e-6;

export function hasRequirement({ ripple, attenuation, deviation }: Band): boolean {
  return (ripple ?? attenuation ?? deviation) !== undefined;
}

/** The key, if any, that takes the band's error as a share of its gain. */
export function relativeKey(band: Band): 'ripple' | 'weight' | undefined {
  return band.ripple !== undefined ? 'ripple' : band.weight === 'relative' ? 'weight' : undefined;
}

export function largestGain({ from, to, gain }: Band): number {
  return Math.max(Math.abs(valueAt(gain, from)), Math.abs(valueAt(gain, to)));
}

export function readGain(given: GivenBand['gain'], interval: Interval, path: KeyPath, reader: Reader): Profile {
  if (typeof given !== 'object') return reader.level(given, path).amplitude;
  const [first, last] = given.map((level, end) => reader.level(level, [...path, end]));
  if (Number.isNaN(first.amplitude + last.amplitude + interval.from + interval.to)) return Number.NaN;
  if (first.inDecibels !== last.inDecibels) {
    return reader.refuse(path, 'one line mixes decibels and linear numbers', 'write both ends the same way');
  }
  if (interval.from === interval.to && first.amplitude !== last.amplitude) {
    return reader.refuse(path, 'a band with no width has one gain', 'write one level, or widen the band');
  }
  return (first.inDecibels ? decibelLine : straightLine)(interval, first.amplitude, last.amplitude);
}

export function readWeight(
  given: GivenBand['weight'],
  interval: Interval,
  path: KeyPath,
  reader: Reader,
): Band['weight'] {
  if (given === undefined || given === 'relative') return given;
  const [first = Number.NaN, last = Number.NaN] = typeof given === 'number' ? [given, given] : given;
  if (Math.max(first, last, 1 / first, 1 / last) > LARGEST_LEVEL) {
    return reader.refuse(
      path,
      'the weight is beyond any usable size',
      'only the ratios of weights matter, so scale them',
    );
  }
  return straightLine(interval, first, last);
}

function readBand(given: GivenBand, path: KeyPath, reader: Reader, before?: Band): Band {
  let from = reader.frequency(given.from, [...path, 'from']);
  let to = reader.frequency(given.to, [...path, 'to']);
  if (before && isSameFrequency(from, before.to)) from = before.to;
  if (isSameFrequency(from, to)) to = from;
  if (from > to) {
    const cause = `from (${reader.show(from)}) is above to (${reader.show(to)})`;
    from = to = reader.refuse([...path, 'from'], cause, 'swap them');
  }
  const band = {
    from,
    to,
    gain: readGain(given.gain, { from, to }, [...path, 'gain'], reader),
    weight: readWeight(given.weight, { from, to }, [...path, 'weight'], reader),
    ripple: reader.ripple(given.ripple, [...path, 'ripple']),
    attenuation: reader.attenuation(given.attenuation, [...path, 'attenuation']),
    deviation: given.deviation,
  };
  if (band.attenuation !== undefined && largestGain(band) >= 10 ** (-band.attenuation / 20)) {
    const cause = `a gain of ${formatNumber(largestGain(band))} is not attenuated by ${band.attenuation} dB`;
    reader.refuse([...path, 'attenuation'], cause, 'a stopband has gain: 0, and a passband takes ripple');
  }
  return band;
}

function checkNeighbours(before: Band, band: Band, index: number, reader: Reader): void {
  const path = ['bands', index, 'from'];
  if (band.from < before.to) {
    const cause = `it starts at ${reader.show(band.from)}, and band ${index} ends at ${reader.show(before.to)}`;
    reader.refuse(path, cause, 'bands must rise in frequency, and not overlap');
  } else if (band.from === before.to) {
    const [left, right] = [valueAt(before.gain, band.from), valueAt(band.gain, band.from)];
    if (Math.abs(left - right) > SAME_GAIN * Math.max(Math.abs(left), Math.abs(right))) {
      const step = `from ${formatNumber(left, 7)} to ${formatNumber(right, 7)}`;
      const cause = `it touches band ${index} at ${reader.show(band.from)}, where the gain would jump ${step}`;
      reader.refuse(path, cause, 'leave a transition band between them');
    }
  }
}

export function readBands(given: GivenBands | undefined, reader: Reader): Band[] {
  const bands: Band[] = [];
  for (const [index, entry] of (given ?? []).entries()) {
    const before = bands.at(-1);
    bands.push(readBand(entry ?? {}, ['bands', index], reader, before));
    if (before) checkNeighbours(before, bands[index], index, reader);
  }
  if (bands.length && bands.every(({ from, to }) => from === to)) {
    reader.refuse(['bands', 0, 'to'], 'no band has any width', 'set to above from in at least one band');
  }
  if (bands.length && bands.every((band) => largestGain(band) === 0)) {
    reader.refuse(['bands'], 'every gain is 0, so the best filter is all zeros', 'add a passband, with gain: 1');
  }
  return bands;
}
