import * as z from 'zod';
import { DEFAULT_METHOD, methodNames, methods } from '../methods/list.js';
import { loadMethod } from './job.js';

/** One JSON Schema for the specs of every method. `method` picks the branch, so editors blame the right keys. */
export async function specJsonSchema(): Promise<object> {
  const branches: object[] = [];
  for (const entry of methods) {
    const { $schema, ...keys } = z.toJSONSchema((await loadMethod(entry)).schema, { target: 'draft-7', io: 'input' });
    branches.push({
      if: { properties: { method: { const: entry.name } }, required: entry.name === DEFAULT_METHOD ? [] : ['method'] },
      // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
      then: keys,
    });
  }
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'tapsmith spec',
    type: 'object',
    properties: { method: { enum: methodNames } },
    allOf: branches,
  };
}
