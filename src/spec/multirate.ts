import * as z from 'zod';
import type { KeyPath } from '../core/errors.js';
import type { Cic } from '../filter/cic.js';
import type { Reader } from './reader.js';
import type { Salvaged } from './validate.js';
import { count, wholeNumber } from './vocabulary.js';

export const cic = z
  .strictObject({
    rate: wholeNumber(2, 65_536, 16).describe('the factor by which it changes the rate'),
    stages: wholeNumber(0, 16, 4).describe('how many integrators it has, and as many combs'),
    delay: wholeNumber(1, 16, 1).optional().describe("each comb's delay in samples at the low rate; 1 by default"),
  })
  .meta({ title: 'a CIC filter', description: 'the CIC filter', examples: ['{ rate: 16, stages: 4 }'] });

export function readCic(
  given: Salvaged<z.infer<typeof cic>> | undefined,
  path: KeyPath,
  reader: Reader,
  fewestStages = 1,
): Cic {
  const { rate = Number.NaN, stages = Number.NaN, delay = 1 } = given ?? {};
  if (!(stages < fewestStages)) return { rate, stages, delay };
  return {
    rate,
    delay,
    stages: reader.refuse([...path, 'stages'], 'a CIC filter needs at least one stage', 'write for example 4'),
  };
}

export const samplesPerSymbol = wholeNumber(2, 4096, 4).describe(
  'samples from one symbol, or one zero crossing, to the next',
);

export const rolloff = z
  .number()
  .min(0)
  .max(1)
  .meta({
    title: 'a number from 0 to 1',
    description: 'excess bandwidth: the stopband starts at (1 + rolloff) / (2 samplesPerSymbol) of the rate',
    examples: [0.35],
  });

export const span = count.describe(
  'in place of taps, the length in symbols: span times samplesPerSymbol, plus 1, taps',
);
