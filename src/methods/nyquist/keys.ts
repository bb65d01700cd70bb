import * as z from 'zod';
import { rolloff, samplesPerSymbol, span } from '../../spec/multirate.js';
import { decibels, frequency, positive, taps } from '../../spec/vocabulary.js';

const MOST_FREQUENCIES = 256;
const MOST_POINTS = 1000;

export const exactAt = z
  .array(
    z
      .union([
        frequency,
        z.strictObject({
          frequency: frequency.describe('the frequency'),
          derivatives: z
            .literal(0)
            .meta({ title: '0, and this method matches no derivative', description: 'only 0', examples: [0] })
            .optional(),
        }),
      ])
      .meta({ title: 'a frequency', examples: [0, '8 kHz'] }),
  )
  .max(MOST_FREQUENCIES)
  .meta({
    title: `a list of up to ${MOST_FREQUENCIES} frequencies`,
    description: 'passband frequencies that every phase passes with no error; 0 keeps a constant input constant',
    examples: ['[0]'],
  });

export const exactWeight = z
  .number()
  .min(1e-6)
  .max(1e6)
  .meta({ title: 'a positive weight, from 1e-6 to 1e6', examples: [100] });

/** Rows of a frequency and a value. */
export function pointsOf(value: z.ZodNumber): z.ZodArray<z.ZodTuple<[typeof frequency, z.ZodNumber], null>> {
  return z
    .array(z.tuple([frequency, value]).meta({ title: 'a frequency and a value', examples: ['[0.2, 1]'] }))
    .min(1)
    .max(MOST_POINTS)
    .meta({ title: `a list of 1 to ${MOST_POINTS} points`, examples: ['[[0, 1], [0.1, 0]]'] });
}

/** The keys of both minimax methods. */
export const stopbandKeys = {
  samplesPerSymbol,
  rolloff,
  taps: taps.optional(),
  span: span.optional(),
  attenuation: decibels.optional().describe('requirement: the whole stopband, unweighted, is this many dB below 1'),
  stopbandWeight: z
    .union([positive, pointsOf(positive), z.tuple([positive, positive])])
    .meta({
      title: 'a positive weight',
      description: 'multiplies the stopband: a number, [atEdge, atNyquist], or rows of [frequency, weight]',
      examples: ['[1, 10]', '[[0.2, 1], [0.25, 10]]'],
    })
    .optional(),
  exactAt: exactAt.optional(),
  nulls: z
    .array(frequency)
    .max(MOST_FREQUENCIES)
    .meta({
      title: `a list of up to ${MOST_FREQUENCIES} frequencies`,
      description: 'stopband frequencies at which the gain is 0, as for a pilot tone',
      examples: ['[0.3]'],
    })
    .optional(),
  exactWeight: exactWeight
    .optional()
    .describe('the nulls and the images of exactAt are not forced to 0, but join the stopband with this weight'),
};
