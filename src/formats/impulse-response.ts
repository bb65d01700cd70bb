import type { Writer } from './format.js';
import { float32Taps, selectPart } from './roles.js';
import { writeFloatWav } from './wav.js';

/** Sample n is b[n]. It is float, since PCM cannot hold a tap of 1. */
export const writeImpulseResponse: Writer = (design, selection) =>
  writeFloatWav([float32Taps(selectPart(design, selection))], design.result.sampleRate);
