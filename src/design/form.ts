import { readBands } from '../spec/bands.js';
import { Reader } from '../spec/reader.js';
import type { Given } from '../spec/validate.js';
import type { bands, count, symmetry, taps } from '../spec/vocabulary.js';
import type { Form } from '../verify/form.js';
import type { Job } from './job.js';

type FormKeys = Given<{
  bands: typeof bands;
  taps: typeof taps;
  symmetry: typeof symmetry;
  span: typeof count;
  samplesPerSymbol: typeof count;
}>;

/** These keys mean the same in every method that takes them. */
export function formOf({ written, sampleRate, plan }: Job): Form {
  const given = written as FormKeys;
  const { span, samplesPerSymbol = Number.NaN } = given;
  return {
    // A cascade's bands say nothing of these taps' own levels.
    bands: plan.isCascade ? [] : readBands(given.bands, new Reader(sampleRate, [])),
    taps: typeof given.taps === 'string' ? undefined : (given.taps ?? (span && span * samplesPerSymbol + 1)),
    symmetry: given.symmetry ?? undefined,
  };
}
