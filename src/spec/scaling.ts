import type { RateChange } from '../filter/types.js';
import type { Reader } from './reader.js';
import type { Given } from './validate.js';
import { choice, count, frequency, level } from './vocabulary.js';

/** The keys that any method with a single FIR filter takes. */
export const scalingKeys = {
  normalize: choice('dc', 'peak', 'energy')
    .optional()
    .describe('scale the taps so that the gain at DC, the largest tap or the energy is 1'),
  outputGain: level.optional().describe('then scale the taps by this level; requirements scale with them'),
  interpolate: count
    .optional()
    .describe('the rate rises by this factor before the filter, and the taps are scaled by it'),
  shift: frequency
    .optional()
    .describe('move the response up by this frequency, which may be negative; the taps become complex'),
  decimate: count.optional().describe('the rate falls by this factor after the filter'),
};

export interface Scaling extends RateChange {
  readonly normalize?: 'dc' | 'peak' | 'energy';
  readonly outputGain: number;
  /** In cycles per sample, from -0.5 to 0.5. */
  readonly shift?: number;
}

export const NO_SCALING: Scaling = { outputGain: 1, interpolate: 1, decimate: 1 };

export function readScaling(given: Given<typeof scalingKeys>, reader: Reader): Scaling {
  const { normalize, interpolate = 1, decimate = 1 } = given;
  const outputGain = reader.level(given.outputGain ?? 1, ['outputGain']).amplitude;
  if (outputGain === 0)
    reader.refuse(['outputGain'], 'a gain of 0 leaves no filter', 'write 0 dB, or 1, for no change');
  const shift = given.shift === undefined ? undefined : reader.signedFrequency(given.shift, ['shift']);
  return { normalize, outputGain, interpolate, decimate, shift };
}
