import * as z from 'zod';
import { type Lengths, readTaps } from '../../../spec/lengths.js';
import { rolloff, samplesPerSymbol, span } from '../../../spec/multirate.js';
import { attenuation, peakIsi, readPeakIsi, readPulseLength } from '../../../spec/pulse.js';
import type { Reader } from '../../../spec/reader.js';
import type { Given } from '../../../spec/validate.js';
import { choice, count, taps, wholeNumber } from '../../../spec/vocabulary.js';

export type Algorithm = 'minimax' | 'root-raised-cosine' | 'half-band';
export type FractionBits = number | 'auto' | 'none';

/** Of the pulse, or of each of its two stages. */
export const MOST_STAGE_TAPS: Readonly<Record<Algorithm, number>> = {
  minimax: 384,
  'root-raised-cosine': 1024,
  'half-band': 512,
};

const MOST_ATTENUATION = 300;

/** A value of the search has this many digits, so that it can be written in a spec exactly. */
const DIGITS = 9;

function range(
  least: number,
  most: number,
  what: string,
  description: string,
  examples: unknown[],
): z.ZodOptional<z.ZodUnion<readonly [z.ZodNumber, z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>]>> {
  const value = z
    .number()
    .min(least)
    .max(most)
    .meta({ title: what, examples: examples.slice(0, 1) });
  return z
    .union([value, z.tuple([value, value])])
    .meta({ title: `${what}, or a range of them`, description, examples })
    .optional();
}

export const keys = {
  samplesPerSymbol,
  rolloff,
  algorithm: choice('minimax', 'root-raised-cosine', 'half-band')
    .optional()
    .describe('the design whose inputs are varied: minimax by default; half-band has two stages'),
  taps: taps.optional().describe('the number of coefficients, odd or even, or auto for the fewest found to pass'),
  span: span.optional(),
  halfBandTaps: count.optional().describe('for half-band: the length of the first stage, 4k + 3'),
  correctorTaps: count.optional().describe('for half-band: the length of the second stage, 4k + 1'),
  fractionBits: z
    .union([wholeNumber(1, 24, 8), z.literal('auto'), z.literal('none')])
    .meta({
      title: 'a whole number from 1 to 24',
      description:
        'taps are multiples of 2^-fractionBits; auto (the default) is the least from 5 to 16; none does not round',
      examples: [8, 'auto', 'none'],
    })
    .optional(),
  attenuation: attenuation.describe("requirement: the stopband is at least this many dB below the passband's peak"),
  peakIsi,
  search: z
    .strictObject({
      scale: range(1e-6, 1, 'a scale above 0 and at most 1', 'the largest tap before rounding; [0.5, 1] by default', [
        0.817,
        '[0.5, 1]',
      ]),
      stopbandWeight: range(1e-4, 1e4, 'a weight from 0.0001 to 10000', 'for minimax; [0.5, 20] by default', [
        4.6,
        '[0.5, 20]',
      ]),
      rolloff: range(0, 1, 'a roll-off from 0 to 1', 'the roll-off designed for, by the other two algorithms', [
        0.2,
        '[0.1, 0.35]',
      ]),
    })
    .meta({
      title: 'a mapping of ranges',
      description: 'what is varied: each key is a range, or one number that pins it',
      examples: ['{ stopbandWeight: 4.6, scale: [0.8, 0.9] }'],
    })
    .optional(),
  centreWeight: z
    .number()
    .min(1e-4)
    .max(1e4)
    .meta({
      title: 'a weight from 0.0001 to 10000',
      description: 'for minimax: the weight at half the symbol rate; 1 by default',
      examples: [100],
    })
    .optional(),
};

type Keys = Given<typeof keys>;

export interface PulseSpec {
  readonly algorithm: Algorithm;
  readonly samplesPerSymbol: number;
  readonly rolloff: number;
  readonly centreWeight: number;
  /** Of each stage, or else what the whole pulse's length may be. */
  readonly lengths: readonly number[] | Lengths;
  readonly fractionBits: FractionBits;
  /** Both in decibels. */
  readonly attenuation: number;
  readonly peakIsi: number;
  /** The key of `search` that the design varies, and its values. */
  readonly varied: 'stopbandWeight' | 'rolloff';
  readonly parameters: readonly number[];
  /** Rising. */
  readonly scales: readonly number[];
}

function gridOf(given: number | readonly (number | undefined)[], steps: number, isGeometric = false): number[] {
  if (typeof given === 'number') return [given];
  const [from, to] = given.map(Number).sort((one, other) => one - other);
  const values = Array.from({ length: steps }, (_, k) => {
    const share = k / (steps - 1);
    return Number((isGeometric ? from * (to / from) ** share : from + (to - from) * share).toPrecision(DIGITS));
  });
  return [...new Set(values)];
}

function readParameters({ search, rolloff = Number.NaN }: Keys, algorithm: Algorithm): number[] {
  if (algorithm === 'minimax') return gridOf(search?.stopbandWeight ?? [0.5, 20], 400, true);
  if (algorithm === 'root-raised-cosine') return gridOf(search?.rolloff ?? [0.3 * rolloff, rolloff], 1000);
  return gridOf(search?.rolloff ?? [0.9 * rolloff, Math.min(1, 1.1 * rolloff)], 100);
}

function readAutoLengths(given: Keys, most: number, reader: Reader): Lengths | number[] {
  const lengths = readTaps(given.taps, reader);
  if (given.span !== undefined) reader.refuse(['span'], 'taps and span both give the length', 'remove one of them');
  return typeof lengths === 'number' ? [lengths] : { ...lengths, max: Math.min(lengths.max, most) };
}

function readStageLengths(given: Keys, reader: Reader): Lengths | number[] {
  const most = MOST_STAGE_TAPS['half-band'];
  if (given.samplesPerSymbol !== undefined && given.samplesPerSymbol !== 2) {
    const cause = `half-band works at 2 samples a symbol, not ${given.samplesPerSymbol}`;
    reader.refuse(['samplesPerSymbol'], cause, 'write 2, or use algorithm: minimax');
  }
  const byStage = 'give halfBandTaps and correctorTaps, or taps: auto alone';
  const hasStages = given.halfBandTaps !== undefined || given.correctorTaps !== undefined;
  if (given.span !== undefined || typeof given.taps === 'number' || (given.taps !== undefined && hasStages)) {
    return [reader.refuse([given.span ? 'span' : 'taps'], 'half-band has a length for each stage', byStage)];
  }
  if (given.taps !== undefined) {
    if (typeof given.taps === 'object' && (given.taps.parity === 'even' || (given.taps.multipleOf ?? 1) > 1)) {
      reader.refuse(['taps'], 'the two stages always make 4k + 3 taps', 'constrain only max');
    }
    return readAutoLengths(given, 2 * most, reader);
  }
  return (['halfBandTaps', 'correctorTaps'] as const).map((key, stage) => {
    const [length, rest] = [given[key], stage ? 1 : 3];
    if (reader.hasMistake(key) || reader.hasMistake('taps')) return Number.NaN;
    if (length === undefined) return reader.refuse([key], `the key "${key}" is missing`, byStage);
    if (length > most) return reader.refuse([key], `${length} is over the limit of ${most} taps`, 'raise rolloff');
    if (length % 4 === rest) return length;
    const above = length + ((rest - (length % 4) + 4) % 4);
    return reader.refuse(
      [key],
      `${length} is not of the form 4k + ${rest}`,
      `write ${above > 4 ? `${above - 4} or ` : ''}${above}`,
    );
  });
}

function readLengths(given: Keys, algorithm: Algorithm, reader: Reader): Lengths | number[] {
  if (algorithm === 'half-band') return readStageLengths(given, reader);
  const { taps } = given;
  if (taps !== undefined && typeof taps !== 'number') return readAutoLengths(given, MOST_STAGE_TAPS[algorithm], reader);
  return [readPulseLength({ ...given, taps }, reader, MOST_STAGE_TAPS[algorithm])];
}

function refuseUnused(given: Keys, algorithm: Algorithm, reader: Reader): void {
  const unused = (value: unknown, path: string[], isUsed: boolean, by = `algorithm: ${algorithm}`): void => {
    if (value !== undefined && !isUsed) reader.refuse(path, `${by} has no use for it`, 'remove one or the other');
  };
  unused(given.centreWeight, ['centreWeight'], algorithm === 'minimax');
  unused(given.search?.stopbandWeight, ['search', 'stopbandWeight'], algorithm === 'minimax');
  unused(given.search?.rolloff, ['search', 'rolloff'], algorithm !== 'minimax');
  unused(given.halfBandTaps, ['halfBandTaps'], algorithm === 'half-band');
  unused(given.correctorTaps, ['correctorTaps'], algorithm === 'half-band');
  unused(given.search?.scale, ['search', 'scale'], given.fractionBits !== 'none', 'fractionBits: none');
}

export function readPulseSpec(given: Keys, reader: Reader): PulseSpec {
  const { samplesPerSymbol = Number.NaN, rolloff = Number.NaN, algorithm = 'minimax' } = given;
  const isKnown = !reader.hasMistake('algorithm');
  if (isKnown) refuseUnused(given, algorithm, reader);
  if (rolloff === 0) reader.refuse(['rolloff'], 'a roll-off of 0 leaves no transition band', 'write for example 0.35');
  const attenuation = reader.attenuation(given.attenuation, ['attenuation']) ?? Number.NaN;
  if (attenuation > MOST_ATTENUATION) {
    reader.refuse(
      ['attenuation'],
      `${attenuation} dB is beyond double precision`,
      `write at most ${MOST_ATTENUATION} dB`,
    );
  }
  return {
    algorithm,
    samplesPerSymbol,
    rolloff,
    centreWeight: given.centreWeight ?? 1,
    lengths: isKnown ? readLengths(given, algorithm, reader) : [],
    fractionBits: given.fractionBits ?? 'auto',
    attenuation,
    peakIsi: readPeakIsi(given.peakIsi, reader) ?? Number.NaN,
    varied: algorithm === 'minimax' ? 'stopbandWeight' : 'rolloff',
    parameters: readParameters(given, algorithm),
    scales: gridOf(given.search?.scale ?? [0.5, 1], 1001),
  };
}
