import * as z from 'zod';
import type { KeyPath } from '../../core/errors.js';
import { decibelLine, straightLine, valueAt } from '../../filter/bands.js';
import { responseAt } from '../../filter/direct-response.js';
import type { Reader } from '../../spec/reader.js';
import type { Salvaged } from '../../spec/validate.js';
import { frequency, level } from '../../spec/vocabulary.js';

/** Evenly spaced frequencies at which a transfer function is searched, since its peaks may be narrower than ripples. */
const TRANSFER_BREAKS = 512;

const polynomial = z
  .array(z.number().meta({ title: 'a number', examples: [0.5] }))
  .min(1)
  .max(4096)
  .meta({ title: 'a list of up to 4096 numbers', examples: ['[1, -0.5]'] });

export const system = z
  .strictObject({
    b: polynomial.optional().describe("the numerator's coefficients, in powers of 1/z"),
    a: polynomial.optional().describe("the denominator's; [1] by default"),
    points: z
      .array(z.tuple([frequency, level]).meta({ title: 'a frequency and a level', examples: ['[1 kHz, -3 dB]'] }))
      .min(2)
      .meta({ title: 'a list of two or more points', examples: ['[[0, 0 dB], [nyquist, -6 dB]]'] })
      .optional()
      .describe('or rows of [frequency, level], rising, joined by straight lines and level beyond the ends'),
  })
  .meta({ title: 'a system', examples: ['{ b: [1, -0.5], a: [1, 0.2] }'] });

/** Something whose response the filter is to undo. */
export interface System {
  magnitude(frequency: number): number;
  /** Where it may have a corner or a narrow peak. */
  readonly breaks: readonly number[];
}

export const NO_SYSTEM: System = { magnitude: () => 1, breaks: [] };

type GivenSystem = Salvaged<z.infer<typeof system>>;

function readPoints(
  rows: NonNullable<GivenSystem['points']>,
  isComplex: boolean,
  path: KeyPath,
  reader: Reader,
): System {
  const breaks = rows.map((row, k) => reader[isComplex ? 'signedFrequency' : 'frequency'](row?.[0], [...path, k, 0]));
  const levels = rows.map((row, k) => reader.level(row?.[1], [...path, k, 1]));
  const falling = breaks.findIndex((place, k) => place <= breaks[k - 1]);
  if (falling >= 0)
    reader.refuse([...path, falling, 0], 'the frequencies do not rise', 'put the rows in order, each frequency once');
  const odd = levels.findIndex(
    ({ amplitude, inDecibels }) => amplitude < 0 || (amplitude >= 0 && inDecibels !== levels[0].inDecibels),
  );
  if (odd >= 0)
    reader.refuse(
      [...path, odd, 1],
      'the levels are not all in decibels, or all numbers from 0 up',
      'write them one way',
    );
  const line = levels[0].inDecibels ? decibelLine : straightLine;
  const pieces = breaks
    .slice(1)
    .map((to, k) => line({ from: breaks[k], to }, levels[k].amplitude, levels[k + 1].amplitude));
  const magnitude = (given: number): number => {
    const place = Math.max(breaks[0], Math.min(breaks[pieces.length], given));
    let [first, last] = [0, pieces.length - 1];
    while (first < last) {
      const middle = (first + last) >> 1;
      if (breaks[middle + 1] < place) first = middle + 1;
      else last = middle;
    }
    return valueAt(pieces[first], place);
  };
  return { magnitude, breaks };
}

export function readSystem(
  { b, a = [1], points }: GivenSystem,
  isComplex: boolean,
  path: KeyPath,
  reader: Reader,
): System {
  if (reader.hasMistake(...path)) return NO_SYSTEM;
  if (points && !b && a.length === 1 && a[0] === 1) return readPoints(points, isComplex, [...path, 'points'], reader);
  if (points || !b) reader.refuse(path, 'a system is either b, with or without a, or points', 'write one of the two');
  const [above, below] = [b ?? [1], a].map((taps) => ({ b: Float64Array.from(taps, Number) }));
  return {
    magnitude: (place) => responseAt(above, place).magnitude / responseAt(below, place).magnitude,
    breaks: Array.from({ length: 2 * TRANSFER_BREAKS + 1 }, (_, k) => k / TRANSFER_BREAKS / 2 - 0.5),
  };
}
