import * as z from 'zod';
import { maskKeys } from '../../spec/mask.js';
import { scalingKeys } from '../../spec/scaling.js';
import { choice, frequency, level, maxGain, positive, taps } from '../../spec/vocabulary.js';
import { system } from './systems.js';

const number = z.number().meta({ title: 'a number', examples: [-3] });
const range = z.tuple([number, number]).meta({ title: 'a pair of numbers', examples: ['[-4, -2]'] });
const angle = z
  .number()
  .min(0)
  .max(180)
  .meta({ title: 'an angle from 0 to 180 degrees', examples: [30] });

const band = z
  .strictObject({
    ...maskKeys,
    monotone: choice('falling', 'rising').optional().describe('requirement: the magnitude only falls, or only rises'),
    slope: range.optional().describe('requirement: [least, most] of the slope, in amplitude per unit of frequency'),
    slopeDbPerOctave: range.optional().describe('requirement: [least, most] of the slope, in dB per octave'),
  })
  .meta({ title: 'a band', examples: ['{ from: 0, to: 0.2, gain: 1, ripple: 1 dB }'] });

const { tilt, ...levelKeys } = maskKeys;
const sector = z
  .strictObject({
    ...levelKeys,
    from: angle.describe("the lower edge, in degrees from the array's axis"),
    to: angle.describe('the upper edge'),
  })
  .meta({ title: 'a sector', examples: ['{ from: 0, to: 30, lower: -2 dB, upper: 2 dB }'] });

const MOST_BANDS = 256;
const listOf = <Entry extends z.ZodType>(entry: Entry, noun: string, most: number): z.ZodArray<Entry> =>
  z
    .array(entry)
    .min(1)
    .max(most)
    .meta({ title: `a list of 1 to ${most} ${noun}` });

export const keys = {
  taps: taps.optional(),
  bands: listOf(band, 'bands', MOST_BANDS)
    .optional()
    .describe('limits on the magnitude, and what to fit, in rising order of frequency'),
  objective: choice('margin', 'stopband', 'stopband-edge', 'passband-edge', 'ripple', 'band-average', 'power-error')
    .optional()
    .describe(
      'margin (the default) meets the limits with most room; or stopband, stopband-edge, passband-edge, ripple, band-average or power-error',
    ),
  exactAt: listOf(frequency, 'frequencies', 64)
    .optional()
    .describe('frequencies at which the amplitude is exactly the wanted one'),
  equalize: listOf(system, 'systems', 32)
    .optional()
    .describe("systems whose amplitude multiplies the filter's in the fit; the worst counts"),
  gainRange: z
    .tuple([level, level])
    .meta({ title: 'a pair of levels', examples: ['[1, 3]'] })
    .optional()
    .describe("for power-error: [least, most] between which each system's own gain floats; [1, 1] by default"),
  maxEnergy: positive.optional().describe('requirement: the most that the squared taps may sum to'),
  maxGain: maxGain.optional(),
  complex: z
    .boolean()
    .meta({ title: 'true or false', examples: [true] })
    .optional()
    .describe('complex taps; bands then lie from minus to plus Nyquist'),
  array: z
    .strictObject({
      spacing: z
        .number()
        .gt(0)
        .max(0.5)
        .meta({
          title: 'a spacing above 0 and at most half a wavelength',
          description: 'between elements, in wavelengths',
          examples: [0.45],
        }),
      sectors: listOf(sector, 'sectors', MOST_BANDS).describe('bands whose edges are angles'),
    })
    .meta({ title: 'an antenna array', examples: ['{ spacing: 0.45, sectors: [...] }'] })
    .optional()
    .describe('in place of bands: the weights of a linear antenna array'),
  ...scalingKeys,
};
