import * as z from 'zod';
import { DECIBEL_TEXT, FREQUENCY_TEXT, RATE_TEXT } from './units.js';

// A schema's `title` completes "... is not", and its `examples` complete "write ...". Schemas only check the form of
// a value, which keeps them true as JSON Schema; the Reader converts units and checks what values mean.

export const MOST_TAPS = 262_144;

export const text = z.string().meta({ title: 'text', examples: ['"text in quotes"'] });

export const path = z
  .string()
  .min(1)
  .meta({ title: 'a path', examples: ['build/filter.h'] });

export const count = z
  .int()
  .positive()
  .meta({ title: 'a positive whole number', examples: [4] });

export function wholeNumber(least: number, most: number, example: number): z.ZodInt {
  return z
    .int()
    .min(least)
    .max(most)
    .meta({ title: `a whole number from ${least} to ${most}`, examples: [example] });
}

export const positive = z
  .number()
  .positive()
  .meta({ title: 'a positive number', examples: [0.01] });

export const rate = z
  .union([positive, z.string().regex(RATE_TEXT)])
  .meta({ title: 'a positive sample rate', examples: [48000, '48 kHz'] });

export const frequency = z
  .union([z.number(), z.string().regex(FREQUENCY_TEXT)])
  .meta({ title: 'a frequency', examples: [8000, '8 kHz', '0.4 pi', 'nyquist'] });

export const level = z
  .union([z.number(), z.string().regex(DECIBEL_TEXT)])
  .meta({ title: 'a level', examples: [0.5, '-6 dB'] });

export const decibels = z
  .union([z.number(), z.string().regex(DECIBEL_TEXT)])
  .meta({ title: 'a number of decibels', examples: ['0.1 dB', '60 dB'] });

export function choice<const Names extends readonly [string, ...string[]]>(
  ...names: Names
): z.ZodEnum<{ [Name in Names[number]]: Name }> {
  return z.enum(names).meta({ title: 'one of the choices', examples: [...names] });
}

export const taps = z
  .union([
    count,
    z.literal('auto'),
    z.strictObject({
      max: count.optional().describe('the most taps allowed'),
      parity: choice('odd', 'even').optional().describe('allow only odd, or only even, lengths'),
      multipleOf: count.optional().describe('allow only multiples of this'),
    }),
  ])
  .meta({
    title: 'a positive whole number of taps',
    description: 'the number of coefficients, or auto (the default) for the fewest that meet the requirements',
    examples: [63, 'auto', '{ max: 127, parity: odd }'],
  });

export const symmetry = choice('even', 'odd').describe(
  'even (the default), or odd for Hilbert transformers and differentiators',
);

export const maxGain = level.describe('requirement: a level that the magnitude exceeds at no frequency');

export const bandKeys = {
  from: frequency.describe('the lower edge'),
  to: frequency.describe('the upper edge'),
  gain: z.union([level, z.tuple([level, level])]).meta({
    title: 'a level, or a pair of levels',
    description: 'the wanted amplitude, or [atFrom, atTo] for a straight line',
    examples: [1, 0, '-6 dB', '[1, 0.5]'],
  }),
  ripple: decibels.optional().describe('requirement: largest over smallest amplitude, in dB, centred on gain'),
  attenuation: decibels.optional().describe('requirement: the amplitude is at least this many dB below 1'),
  deviation: positive.optional().describe('requirement: the largest absolute error of the amplitude'),
  weight: z
    .union([positive, z.tuple([positive, positive]), z.literal('relative')])
    .meta({
      title: 'a positive weight',
      description: 'multiplies the error; by default one over what the requirements allow, or else 1',
      examples: [10, '[1, 10]', 'relative'],
    })
    .optional(),
};

const band = z.strictObject(bandKeys).meta({ title: 'a band', examples: ['{ from: 0, to: 0.2, gain: 1 }'] });

export const bands = z
  .array(band)
  .min(1)
  .meta({
    title: 'a list of one or more bands',
    description: 'what the filter must do, in rising order of frequency',
    examples: ['[{ from: 0, to: 0.2, gain: 1 }, { from: 0.3, to: 0.5, gain: 0 }]'],
  });
