import * as z from 'zod';
import type { Given } from './validate.js';
import { quantize } from './variants.js';
import { choice, path, rate, text } from './vocabulary.js';

const output = z
  .union([
    path,
    z.strictObject({
      path: path.describe('the file, relative to the spec'),
      format: text.optional().describe("the file's format; by default its extension decides"),
      variant: text.optional().describe('the quantized variant that the file holds, or real; by default the first'),
      layout: choice('direct', 'polyphase')
        .optional()
        .describe('the order of the taps; polyphase goes branch by branch'),
      role: text.optional().describe("which of a design's filters the file holds"),
    }),
  ])
  .meta({ title: 'a path, or a mapping with a path', examples: ['build/filter.h', '{ path: taps.dat, format: txt }'] });

/** The keys that every method takes. */
export const commonKeys = {
  $schema: text.optional().describe('where an editor finds this schema'),
  name: z
    .string()
    .min(1)
    .meta({ title: 'a name', examples: ['anti_alias'] })
    .optional()
    .describe("names the arrays and macros; by default the stem of the spec's file, or else filter"),
  description: text.optional().describe('free text, shown in headers and reports'),
  method: text.optional().describe('how the filter is designed; remez by default'),
  sampleRate: rate.optional().describe('the rate at which the filter runs; by default 1, which puts Nyquist at 0.5'),
  quantize: quantize.optional(),
  outputs: z
    .array(output)
    .meta({ title: 'a list of files', examples: ['[build/filter.h]'] })
    .optional()
    .describe('the files to write, relative to the spec'),
};

export type Common = Given<typeof commonKeys>;

/** A file to write. */
export interface Output {
  readonly path: string;
  readonly format?: string;
  readonly variant?: string;
  readonly role?: string;
  readonly layout?: 'direct' | 'polyphase';
}

/** The outputs by their place in the list, with a hole where one is malformed. */
export function readOutputs(given: Common['outputs']): (Output | undefined)[] {
  return (given ?? []).map((entry) => {
    if (typeof entry === 'string') return { path: entry };
    return entry?.path === undefined ? undefined : { ...entry, path: entry.path };
  });
}
