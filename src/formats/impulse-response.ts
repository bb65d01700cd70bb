import { SpecError } from '../core/errors.js';
import type { Writer } from './format.js';
import { float32Taps, selectOneFilter } from './roles.js';
import { refuseWavRate } from './storage.js';
import { writeFloatWav } from './wav.js';

/** Sample n is b[n], with any imaginary part in a second channel. It is float, since PCM cannot hold a tap of 1. */
export const writeImpulseResponse: Writer = (design, selection) => {
  const parts = selectOneFilter(design, selection);
  const { sampleRate } = parts[0].timing;
  const refusal = refuseWavRate(sampleRate);
  if (refusal) throw new SpecError([{ path: [], ...refusal }]);
  return writeFloatWav(parts.map(float32Taps), sampleRate);
};
