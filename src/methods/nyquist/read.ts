import type * as z from 'zod';
import { isPlainHalfBand } from '../../approximation/nyquist/half-band.js';
import type { Algorithm } from '../../approximation/nyquist/optimum.js';
import { fewestTaps, type NyquistShape } from '../../approximation/nyquist/problem.js';
import type { KeyPath } from '../../core/errors.js';
import { straightLine, type WeightedBand } from '../../filter/bands.js';
import { type Lengths, readTaps } from '../../spec/lengths.js';
import { readPulseLength } from '../../spec/pulse.js';
import type { Reader } from '../../spec/reader.js';
import type { Given, Salvaged } from '../../spec/validate.js';
import { MOST_TAPS } from '../../spec/vocabulary.js';
import { pulseEdges } from '../../verify/pulse.js';
import type { exactAt, stopbandKeys } from './keys.js';

type Keys = Given<typeof stopbandKeys>;
type WrittenPoints = readonly (readonly [(number | string)?, number?] | undefined)[];

/** The linear program costs the cube of the length, and the iteration's products leave the range of doubles. */
const MOST_SOLVED_TAPS = 1025;
/** Frequencies closer than this are one. */
const SAME_FREQUENCY = 1e-12;
const WIDEST_WEIGHTS = 1e6;

export interface NyquistSpec {
  readonly problem: NyquistShape;
  readonly algorithm: Algorithm;
  readonly taps: number | Lengths;
  readonly mostTaps: number;
  /** Where the passband ends. */
  readonly passband: number;
  readonly attenuation?: number;
  readonly exactAt: readonly number[];
}

export interface Point {
  readonly frequency: number;
  readonly value: number;
}

export function readPoints(given: WrittenPoints, path: KeyPath, reader: Reader): Point[] {
  const points = given.map((row, index) => ({
    frequency: reader.frequency(row?.[0], [...path, index, 0]),
    value: row?.[1] ?? Number.NaN,
  }));
  const fallen = points.findIndex(({ frequency }, index) => frequency <= points[index - 1]?.frequency);
  if (fallen > 0)
    reader.refuse(
      [...path, fallen, 0],
      'this frequency is not above the one before',
      'list the points in rising order',
    );
  return points;
}

/** Each frequency once. `objectionTo` says why one is out of place, if it is. */
export function readExactAt(
  given: Salvaged<z.infer<typeof exactAt>> | undefined,
  reader: Reader,
  objectionTo: (frequency: number) => string | false,
): number[] {
  const frequencies = (given ?? []).map((entry, index) => {
    const frequency = reader.frequency(typeof entry === 'object' ? entry.frequency : entry, ['exactAt', index]);
    const objection = objectionTo(frequency);
    if (!objection) return frequency;
    return reader.refuse(['exactAt', index], `${reader.show(frequency)} ${objection}`, 'lower it, or remove it');
  });
  return distinct(frequencies);
}

function distinct(frequencies: readonly number[]): number[] {
  return frequencies
    .filter((frequency) => !Number.isNaN(frequency))
    .map((frequency) => (0.5 - frequency < SAME_FREQUENCY ? 0.5 : frequency))
    .sort((one, other) => one - other)
    .filter((frequency, k, sorted) => !(frequency - sorted[k - 1] < SAME_FREQUENCY));
}

/** A piece from each corner of the weight to the next. The weight is level beyond its points. */
function readStopband(given: Keys['stopbandWeight'] = 1, edge: number, reader: Reader): WeightedBand[] {
  const flat = [{ from: edge, to: 0.5, gain: 0, weight: 1 }];
  if (reader.hasMistake('stopbandWeight') || Number.isNaN(edge)) return flat;
  const ends = typeof given === 'number' ? [given, given] : given;
  const points = Array.isArray(ends[0])
    ? readPoints(ends as WrittenPoints, ['stopbandWeight'], reader)
    : [edge, 0.5].map((frequency, end) => ({ frequency, value: ends[end] as number }));
  const values = points.map(({ value }) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (Math.max(most / least, most, 1 / least) > WIDEST_WEIGHTS) {
    const cause = 'the weights are too far from 1, or from each other, for double precision';
    reader.refuse(['stopbandWeight'], cause, `keep them within a factor of ${WIDEST_WEIGHTS}`);
  }
  const corners = [{ frequency: 0, value: values[0] }, ...points, { frequency: 0.5, value: values[values.length - 1] }];
  return corners.slice(1).flatMap(({ frequency: to, value }, k) => {
    const from = Math.max(edge, corners[k].frequency);
    const line = straightLine({ from: corners[k].frequency, to }, corners[k].value, value);
    return from < to ? [{ from, to, gain: 0, weight: line }] : [];
  });
}

function readEdges({ samplesPerSymbol = Number.NaN, rolloff = Number.NaN }: Keys, reader: Reader): number[] {
  if (rolloff === 0) {
    return [
      reader.refuse(['rolloff'], 'a roll-off of 0 leaves no transition band', 'write for example 0.2'),
      Number.NaN,
    ];
  }
  const { passband, stopband } = pulseEdges(samplesPerSymbol, rolloff);
  if (!(stopband >= 0.5)) return [passband, stopband];
  return [
    reader.refuse(['rolloff'], `${rolloff} leaves no stopband`, 'lower it, or raise samplesPerSymbol'),
    Number.NaN,
  ];
}

function readNulls(given: Keys['nulls'] = [], edge: number, reader: Reader): number[] {
  return given.map((written, index) => {
    const frequency = reader.frequency(written, ['nulls', index]);
    if (!(frequency < edge - SAME_FREQUENCY)) return frequency;
    const cause = `${written} is outside the stopband, which starts at ${reader.show(edge)}`;
    return reader.refuse(['nulls', index], cause, 'raise it, or lower rolloff');
  });
}

function readLength(given: Keys, fewest: number, most: number, reader: Reader): number | Lengths {
  const { span, taps } = given;
  const key = span === undefined ? 'taps' : 'span';
  const tooFew = (length: number): number => {
    if (fewest === 3) return reader.refuse([key], 'a single tap has no stopband', 'use 3 taps or more');
    const fix = fewest > most ? 'remove some, or set exactWeight' : `use ${fewest} taps or more`;
    return reader.refuse([key], `${length} taps are too few for exactAt and nulls, which need ${fewest}`, fix);
  };
  if (span !== undefined || typeof taps === 'number') {
    const length = readPulseLength({ ...given, taps: taps === undefined ? undefined : Number(taps) }, reader, most);
    if (length % 2 !== 0) return length < fewest ? tooFew(length) : length;
    const fix = span === undefined ? `use ${length + 1}` : 'make span even';
    return reader.refuse([key], `${length} taps have no centre tap, so their number must be odd`, fix);
  }
  const lengths = readTaps(taps, reader);
  if (typeof lengths === 'number') return lengths;
  if (given.attenuation === undefined && !reader.hasMistake('attenuation') && !reader.hasMistake('span'))
    reader.refuse(['taps'], 'taps: auto (the default) needs an attenuation', 'add one, or give taps a number');
  if (!lengths.parities.includes('odd'))
    return reader.refuse(['taps'], 'the number of taps must be odd', 'remove parity, or make multipleOf odd');
  const max = Math.min(lengths.max, most);
  const multiples = Math.floor(max / lengths.multipleOf);
  const longest = lengths.multipleOf * (multiples % 2 ? multiples : multiples - 1);
  return longest < fewest ? tooFew(Math.max(0, longest)) : { ...lengths, max: longest, parities: ['odd'] };
}

export function readNyquist(given: Keys, reader: Reader, algorithm: Algorithm, isFactorable: boolean): NyquistSpec {
  const { samplesPerSymbol = Number.NaN, exactWeight } = given;
  const [passband, edge] = readEdges(given, reader);
  const exactAt = readExactAt(
    given.exactAt,
    reader,
    (frequency) =>
      frequency > passband + SAME_FREQUENCY && `is outside the passband, which ends at ${reader.show(passband)}`,
  );
  const images = exactAt.flatMap((frequency) =>
    Array.from({ length: samplesPerSymbol - 1 }, (_, k) => frequency + (k + 1) / samplesPerSymbol),
  );
  const nulls = distinct([
    ...images.map((image) => Math.min(image, 1 - image)),
    ...readNulls(given.nulls, edge, reader),
  ]);
  const isIterated = algorithm === 'two-factor' || algorithm === 'nonnegative';
  if (exactWeight !== undefined && isIterated) {
    reader.refuse(['exactWeight'], 'the iteration can only force a zero', 'remove exactWeight, or algorithm');
  } else if (exactWeight !== undefined && nulls.length > MOST_SOLVED_TAPS) {
    reader.refuse(
      ['exactAt'],
      `${nulls.length} images and nulls are over the limit of ${MOST_SOLVED_TAPS}`,
      'remove some',
    );
  }
  const stopband = readStopband(given.stopbandWeight, edge, reader);
  const nullWeight = nulls.length ? exactWeight : undefined;
  const problem = { samplesPerSymbol, stopband, nulls, nullWeight, isFactorable };
  const mostTaps = isPlainHalfBand(problem) && !isIterated ? MOST_TAPS : MOST_SOLVED_TAPS;
  const taps = readLength(given, fewestTaps(problem), mostTaps, reader);
  const attenuation = reader.attenuation(given.attenuation, ['attenuation']);
  return { problem, algorithm, taps, mostTaps, passband, attenuation, exactAt };
}
