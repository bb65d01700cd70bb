import * as z from 'zod';
import { SpecError } from '../../core/errors.js';
import { type Interval, type Profile, straightLine, valueAt } from '../../filter/bands.js';
import { quadratureForLags } from '../../numeric/quadrature.js';
import { type Columns, cholesky, solveUpperTransposed } from '../../numeric/triangular.js';
import { dot } from '../../numeric/vectors.js';
import type { Reader } from '../../spec/reader.js';
import type { Salvaged } from '../../spec/validate.js';
import { frequency } from '../../spec/vocabulary.js';
import { pointsOf } from './keys.js';
import { readPoints } from './read.js';

const EXAMPLE = '{ flatTo: 0.08, zeroFrom: 0.1 }';
/** White noise of this power is added to an autocorrelation, whose matrix may be singular to rounding. */
const NOISE = 1e-12;

export const spectrum = z
  .strictObject({
    flatTo: frequency.optional().describe('the power is flat up to here'),
    zeroFrom: frequency.optional().describe('and falls as a raised cosine to 0 here; by default at flatTo'),
    points: pointsOf(
      z
        .number()
        .min(0)
        .meta({ title: 'a power of 0 or more', examples: [1] }),
    )
      .optional()
      .describe('or rows of [frequency, power], in linear power, with none outside them'),
    autocorrelation: z
      .array(z.number().meta({ title: 'a number', examples: [0.9] }))
      .min(1)
      .meta({
        title: 'a list of one or more numbers',
        description: 'or the autocorrelation at the output rate, from lag 0; it is 0 beyond the list',
        examples: ['[1, 0.8, 0.4]'],
      })
      .optional(),
  })
  .meta({ title: 'a spectrum', description: "the signal's power, at the output rate", examples: [EXAMPLE] });

interface Piece extends Interval {
  readonly power: Profile;
}

/** By smooth pieces of its spectrum, or by its autocorrelation at unit power. */
export type Signal = { readonly pieces: readonly Piece[] } | { readonly autocorrelation: readonly number[] };

/** The mean-square error of a phase whose first tap lies at a lag is |matrix taps - target|^2 + floor. */
export interface ErrorModel {
  readonly matrix: Columns;
  targetFrom(firstLag: number): { target: Float64Array; floor: number };
}

export interface Tone {
  readonly frequency: number;
  readonly amplitude: number;
}

export function readSignal(given: Salvaged<z.infer<typeof spectrum>> = {}, reader: Reader): Signal {
  const { flatTo, zeroFrom, points, autocorrelation } = given;
  const refuse = (path: string[], cause: string, fix: string): Signal => {
    reader.refuse(['spectrum', ...path], cause, fix);
    return { pieces: [] };
  };
  if (reader.hasMistake('spectrum')) return { pieces: [] };
  const forms = [flatTo, points, autocorrelation].filter((form) => form !== undefined);
  if (forms.length !== 1 || (zeroFrom !== undefined && flatTo === undefined))
    return refuse(
      [],
      'a spectrum takes just one of flatTo, points and autocorrelation',
      `write for example ${EXAMPLE}`,
    );
  if (autocorrelation) {
    const [power = 0] = autocorrelation;
    if (power > 0) return { autocorrelation: autocorrelation.map((value = 0) => value / power) };
    return refuse(['autocorrelation'], 'the first value is the power, and is not positive', 'start the list at lag 0');
  }
  let pieces: Piece[];
  if (points) {
    const corners = readPoints(points, ['spectrum', 'points'], reader);
    const most = Math.max(...corners.map(({ value }) => value));
    pieces = corners.slice(1).flatMap(({ frequency: to, value }, k) => {
      const { frequency: from, value: before } = corners[k];
      return before || value ? [{ from, to, power: straightLine({ from, to }, before / most, value / most) }] : [];
    });
  } else {
    const from = reader.frequency(flatTo, ['spectrum', 'flatTo']);
    const to = zeroFrom === undefined ? from : reader.frequency(zeroFrom, ['spectrum', 'zeroFrom']);
    if (to < from) return refuse(['zeroFrom'], `${zeroFrom} is below flatTo`, 'raise it, or remove it');
    const power = (at: number): number => (1 + Math.cos((Math.PI * (at - from)) / (to - from))) / 2;
    pieces = [
      { from: 0, to: from, power: 1 },
      { from, to, power },
    ].filter((piece) => piece.from !== piece.to);
  }
  return pieces.length ? { pieces } : refuse([], 'the spectrum has no power', 'give some band a width and a power');
}

export function powerAt(signal: Signal, at: number): number {
  if ('pieces' in signal) return valueAt(signal.pieces.find(({ from, to }) => from <= at && at <= to)?.power ?? 0, at);
  return signal.autocorrelation.reduce((sum, value, lag) => sum + 2 * value * Math.cos(2 * Math.PI * at * lag), -1);
}

/** Rows for the real and the imaginary part of each tone's error. Phases of one length differ only in their target. */
export function toneModel(tones: readonly Tone[], count: number, factor: number): ErrorModel {
  const waveAt = (lag: number): Float64Array => {
    const wave = new Float64Array(2 * tones.length);
    for (let k = 0; k < tones.length; k++) {
      const angle = 2 * Math.PI * tones[k].frequency * lag;
      wave[2 * k] = tones[k].amplitude * Math.cos(angle);
      wave[2 * k + 1] = tones[k].amplitude * Math.sin(angle);
    }
    return wave;
  };
  return {
    matrix: Array.from({ length: count }, (_, k) => waveAt(k * factor)),
    targetFrom: (firstLag) => ({ target: waveAt(-firstLag), floor: 0 }),
  };
}

/** Tones of unit power in all, which no lag up to the longest can tell from the spectrum. */
function tonesOf(pieces: readonly Piece[], longestLag: number): Tone[] {
  const powers = pieces.flatMap(({ from, to, power }) => {
    const { nodes, weights } = quadratureForLags(from, to, longestLag);
    return Array.from(nodes, (node, k) => ({ node, power: weights[k] * valueAt(power, node) }));
  });
  const total = powers.reduce((sum, { power }) => sum + power, 0);
  return powers.map(({ node, power }) => ({ frequency: node, amplitude: Math.sqrt(power / total) }));
}

function correlationModel(autocorrelation: readonly number[], count: number, factor: number): ErrorModel {
  const at = (lag: number): number => (lag ? (autocorrelation[Math.abs(lag)] ?? 0) : 1 + NOISE);
  const matrix = cholesky(count, (row, column) => at((column - row) * factor));
  const isDefinite = matrix.every((column, k) => column[k] ** 2 > NOISE / 2);
  return {
    matrix,
    targetFrom(firstLag) {
      const target = solveUpperTransposed(
        matrix,
        Float64Array.from(matrix, (_, k) => at(firstLag + k * factor)),
      );
      const floor = at(0) - dot(target, target);
      if (isDefinite && floor >= 0) return { target, floor };
      const cause = 'no signal has this autocorrelation, since its matrix is not positive semidefinite';
      throw new SpecError([
        { path: ['spectrum', 'autocorrelation'], cause, fix: 'give more lags and digits, or use points' },
      ]);
    },
  };
}

/** In square-root form: the normal equations of an oversampled signal are singular to rounding. */
export function errorModel(signal: Signal, count: number, factor: number): ErrorModel {
  if ('pieces' in signal) return toneModel(tonesOf(signal.pieces, count * factor), count, factor);
  return correlationModel(signal.autocorrelation, count, factor);
}
