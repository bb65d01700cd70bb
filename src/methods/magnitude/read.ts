import type { KeyPath } from '../../core/errors.js';
import { valueAt } from '../../filter/bands.js';
import { rangeOver } from '../../filter/mask.js';
import { type Lengths, readTaps } from '../../spec/lengths.js';
import { boundsOf, isFreeStopband, type MaskBand, readMask } from '../../spec/mask.js';
import type { Reader } from '../../spec/reader.js';
import { formatNumber } from '../../spec/units.js';
import type { Given } from '../../spec/validate.js';
import type { keys } from './keys.js';
import { NO_SYSTEM, readSystem, type System } from './systems.js';

type Keys = Given<typeof keys>;
export type Objective = NonNullable<Keys['objective']>;
type Range = readonly [least: number, most: number];

/** The cost is cubic in the unknowns, of which complex taps have twice as many. */
export const MOST_TAPS = 512;
/** A system may span this many times in amplitude over a band, which squared is what doubles can equalize. */
const WIDEST_SYSTEM = 1e6;

export interface MagnitudeBand extends MaskBand {
  readonly monotone?: 'falling' | 'rising';
  /** In amplitude for each cycle per sample. */
  readonly slope?: Range;
  readonly slopeDbPerOctave?: Range;
}

export interface MagnitudeSpec {
  readonly bands: readonly MagnitudeBand[];
  /** What the spec calls a band. */
  readonly noun: 'band' | 'sector';
  readonly taps: number | Lengths;
  readonly objective: Objective;
  readonly isComplex: boolean;
  readonly exactAt: readonly { readonly frequency: number; readonly gain: number }[];
  readonly systems: readonly System[];
  readonly gainRange: Range;
  readonly maxEnergy?: number;
  readonly maxGain?: number;
  /** Of an antenna array, in wavelengths. */
  readonly spacing?: number;
  readonly sampleRate: number;
  /** The share of each limit's room that is left for the variants. */
  readonly reserve?: number;
}

/** A band that the objectives `ripple`, `band-average` and `power-error` work on. */
export function isFitted({ gain, ripple, deviation }: MaskBand): boolean {
  return Boolean(gain) && ripple === undefined && deviation === undefined;
}

export function isFit(objective: Objective): boolean {
  return ['ripple', 'band-average', 'power-error'].includes(objective);
}

function readRange(
  given: readonly (number | undefined)[] | undefined,
  path: KeyPath,
  reader: Reader,
): Range | undefined {
  if (!given) return undefined;
  const [least = Number.NaN, most = Number.NaN] = given;
  if (least >= most) reader.refuse(path, `the least, ${least}, is not below the most`, 'leave room between them');
  return [least, most];
}

function readBands(given: Keys, isComplex: boolean, reader: Reader): MagnitudeBand[] {
  const bands = readMask(given.bands, reader, ['bands'], (value, path) =>
    reader[isComplex ? 'signedFrequency' : 'frequency'](value, path),
  );
  return bands.map((band, index) => {
    const entry = given.bands?.[index] ?? {};
    const [slope, slopeDbPerOctave] = (['slope', 'slopeDbPerOctave'] as const).map((key) =>
      readRange(entry[key], ['bands', index, key], reader),
    );
    if (slope && slope[0] * slope[1] > 0) {
      reader.refuse(
        ['bands', index, 'slope'],
        'a range that excludes 0 is not convex',
        'include 0, or use slopeDbPerOctave',
      );
    }
    const isLevelAt = band.from * band.to <= 0 || (!isComplex && band.to === 0.5);
    if (slopeDbPerOctave && slopeDbPerOctave[0] * slopeDbPerOctave[1] >= 0 && isLevelAt) {
      const cause = 'every filter has 0 dB per octave at frequency 0, and a real one at Nyquist';
      reader.refuse(
        ['bands', index, 'slopeDbPerOctave'],
        cause,
        'keep the band clear of those, or widen the range past 0',
      );
    }
    return {
      ...band,
      monotone: entry.monotone,
      slopeDbPerOctave,
      slope: slope && [slope[0] * reader.sampleRate, slope[1] * reader.sampleRate],
    };
  });
}

function checkObjective({ bands, objective, taps, systems }: MagnitudeSpec, given: Keys, reader: Reader): void {
  const lack = (what: string): number =>
    reader.refuse(['objective'], `objective: ${objective} needs ${what}`, 'add one, or choose another objective');
  const firstPassband = bands.findIndex((band) => boundsOf(band).lower);
  if (!bands.some((band) => band.gain || boundsOf(band).lower)) {
    reader.refuse([given.array ? 'array' : 'bands'], 'there is no passband', 'give a band a gain or a lower limit');
  } else if (objective === 'stopband' && !bands.some(isFreeStopband)) lack('a band of gain 0 with no limit');
  else if (isFit(objective) && !bands.some(isFitted)) lack('a band with a gain above 0, and no ripple or deviation');
  else if (!isFit(objective) && firstPassband < 0) {
    reader.refuse(
      ['objective'],
      `under objective: ${objective}, nothing holds a passband up`,
      'give one ripple or lower, or write objective: ripple',
    );
  } else if (
    objective.endsWith('edge') &&
    !(firstPassband < bands.length - 1 && boundsOf(bands[bands.length - 1]).upper)
  ) {
    lack('a last band with an upper limit, above a passband');
  }
  if (objective !== 'margin' && typeof taps === 'object') {
    reader.refuse(['taps'], `taps: auto (the default) needs objective: margin, not ${objective}`, 'give taps a number');
  }
  for (const [key, isUsed] of [
    ['equalize', isFit(objective)],
    ['gainRange', objective === 'power-error'],
  ] as const) {
    if (given[key] && !isUsed)
      reader.refuse(
        [key],
        `it has no part in objective: ${objective}`,
        `remove it, or write objective: ${key === 'equalize' ? 'ripple' : 'power-error'}`,
      );
  }
  if (!isFit(objective)) return;
  for (const [index, band] of bands.entries()) {
    if (!isFitted(band)) continue;
    if (typeof band.weight !== 'number')
      reader.refuse(['bands', index, 'weight'], 'a fitted band has one weight', 'split the band');
    for (const [place, { magnitude, breaks }] of systems.entries()) {
      const { least, most } = rangeOver(
        { ...band, breaks },
        1,
        (frequency) => magnitude(frequency) / valueAt(band.gain ?? 1, frequency),
      );
      if (most < WIDEST_SYSTEM * least || (objective === 'band-average' && most > 0 && most < Infinity)) continue;
      const cause = `over band ${index + 1} the response to undo spans over 120 dB, as it does at a null`;
      reader.refuse(
        given.equalize ? ['equalize', place] : ['bands', index, 'gain'],
        cause,
        'leave that frequency out of the band',
      );
    }
  }
}

function readExactAt(
  given: Keys,
  bands: readonly MaskBand[],
  isComplex: boolean,
  reader: Reader,
): MagnitudeSpec['exactAt'] {
  return (given.exactAt ?? []).map((value, index) => {
    const frequency = reader[isComplex ? 'signedFrequency' : 'frequency'](value, ['exactAt', index]);
    const band = bands.find(({ from, to, gain }) => gain && from <= frequency && frequency <= to);
    if (!band && frequency <= 0.5)
      reader.refuse(
        ['exactAt', index],
        `${value} is in no band with a gain above 0`,
        'move it, or give that band a gain',
      );
    return { frequency, gain: valueAt(band?.gain ?? 0, frequency) };
  });
}

function readLength(given: Keys, isComplex: boolean, reader: Reader): MagnitudeSpec['taps'] {
  const taps = readTaps(given.taps, reader);
  const most = isComplex ? MOST_TAPS / 2 : MOST_TAPS;
  if (typeof taps === 'object') return { ...taps, max: Math.min(taps.max, most) };
  if (!(taps > most)) return taps;
  return reader.refuse(['taps'], `${taps} is over this method's limit of ${most} taps`, 'use fewer, or method: remez');
}

export function readMagnitude(given: Keys, reader: Reader): MagnitudeSpec {
  const { array, objective = 'margin', maxEnergy } = given;
  const isComplex = Boolean(array ?? given.complex);
  if (Boolean(array) === Boolean(given.bands) && !reader.hasMistake('bands') && !reader.hasMistake('array')) {
    reader.refuse(['bands'], 'the spec needs either bands or array', 'write one of the two');
  }
  if (isComplex && given.shift !== undefined)
    reader.refuse(['shift'], 'the taps are complex already', 'move the bands instead');
  if (isComplex && given.normalize) reader.refuse(['normalize'], 'it is for real taps', 'use outputGain');
  if (array && given.exactAt)
    reader.refuse(['exactAt'], 'an array has angles, not frequencies', 'add a narrow sector instead');
  const spacing = array && (array.spacing ?? Number.NaN);
  const bands =
    spacing === undefined
      ? readBands(given, isComplex, reader)
      : readMask(
          array?.sectors,
          reader,
          ['array', 'sectors'],
          (degrees) => -spacing * Math.cos((Math.PI * Number(degrees)) / 180),
        );
  const [least, most] = (given.gainRange ?? [1, 1]).map(
    (value, end) => reader.level(value, ['gainRange', end]).amplitude,
  );
  if (least > most || least <= 0)
    reader.refuse(['gainRange'], 'the levels must be above 0, with the least first', 'write for example [1, 3]');
  const maxGain = given.maxGain === undefined ? undefined : reader.level(given.maxGain, ['maxGain']).amplitude;
  const needed = Math.max(
    0,
    ...bands.map(boundsOf).flatMap(({ from, to, lower = 0 }) => [valueAt(lower, from), valueAt(lower, to)]),
  );
  if (maxGain !== undefined && maxGain <= needed)
    reader.refuse(['maxGain'], `${given.maxGain} is not above the lower limit of ${formatNumber(needed)}`, 'raise it');
  const spec = {
    bands,
    noun: array ? ('sector' as const) : ('band' as const),
    taps: readLength(given, isComplex, reader),
    objective,
    isComplex,
    exactAt: reader.hasMistake('bands') || array ? [] : readExactAt(given, bands, isComplex, reader),
    systems: given.equalize?.map((entry, index) => readSystem(entry ?? {}, isComplex, ['equalize', index], reader)) ?? [
      NO_SYSTEM,
    ],
    gainRange: [least, most] as const,
    maxEnergy,
    maxGain,
    spacing,
    sampleRate: reader.sampleRate,
  };
  if (!['bands', 'array', 'objective', 'equalize', 'sampleRate'].some((key) => reader.hasMistake(key)))
    checkObjective(spec, given, reader);
  return spec;
}
