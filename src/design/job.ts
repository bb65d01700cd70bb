import * as z from 'zod';
import { type Mistake, SpecError } from '../core/errors.js';
import type { RateChange } from '../filter/types.js';
import { DEFAULT_METHOD, findMethod, type MethodEntry, methodNames } from '../methods/list.js';
import type { Method, Plan } from '../methods/method.js';
import { type Common, commonKeys, type Output, readOutputs } from '../spec/common.js';
import { Reader } from '../spec/reader.js';
import { NO_SCALING } from '../spec/scaling.js';
import { suggest } from '../spec/suggest.js';
import { isMapping, quote, salvage } from '../spec/validate.js';
import { readVariants, type VariantSpec } from '../spec/variants.js';
import { checkShift } from './shift.js';

/** A spec that has been read whole and found sound. */
export interface Job {
  readonly name: string;
  readonly description?: string;
  readonly method: string;
  readonly sampleRate: number;
  readonly outputs: readonly Output[];
  readonly variants: readonly VariantSpec[];
  readonly plan: Plan;
  /** The spec as it was written, for `check`, which reads the shared keys on its own. */
  readonly written: Readonly<Record<string, unknown>>;
}

/** What is known of a design before it is made. */
export interface Prospect extends Pick<Plan, 'hasIntegers' | 'isChain'> {
  readonly variants: readonly VariantSpec[];
  readonly rates: RateChange;
  readonly sampleRate: number;
}

export function prospectOf({ variants, plan, sampleRate }: Pick<Job, 'variants' | 'plan' | 'sampleRate'>): Prospect {
  return {
    variants,
    rates: plan.scaling ?? NO_SCALING,
    sampleRate,
    hasIntegers: plan.hasIntegers,
    isChain: plan.isChain,
  };
}

export interface JobOptions {
  readonly defaultName?: string;
  /** Lets whoever will write the outputs add its mistakes to the rest. A mistake may leave no prospect. */
  checkOutput?(output: Output, index: number, reader: Reader, prospect?: Prospect): void;
}

interface LoadedMethod {
  readonly method: Method;
  readonly schema: z.ZodObject;
}

const loaded = new Map<MethodEntry, LoadedMethod>();

/** A method, and the schema of its whole spec. */
export async function loadMethod(entry: MethodEntry): Promise<LoadedMethod> {
  const known = loaded.get(entry);
  if (known) return known;
  const method = await entry.load();
  const fresh = { method, schema: z.strictObject({ ...commonKeys, ...method.keys }) };
  loaded.set(entry, fresh);
  return fresh;
}

/** Throws a SpecError that holds every mistake. */
export async function readJob(data: unknown, options: JobOptions = {}): Promise<Job> {
  if (!isMapping(data)) {
    const cause =
      data === null || data === undefined ? 'the spec is empty' : `the spec is ${quote(data)}, not a mapping of keys`;
    throw new SpecError([{ path: [], cause, fix: '"tapsmith init" prints one to start from' }]);
  }
  const mistakes: Mistake[] = [];
  const entry = findMethod(data.method ?? DEFAULT_METHOD);
  if (!entry && typeof data.method === 'string') {
    mistakes.push({
      path: ['method'],
      cause: `unknown method ${quote(data.method)}`,
      fix: suggest(data.method, methodNames),
    });
  }
  // Without a method, only the common keys can be judged.
  const { method, schema } = entry
    ? await loadMethod(entry)
    : { method: undefined, schema: z.strictObject(commonKeys) };
  const judged = entry
    ? data
    : Object.fromEntries(Object.entries(data).filter(([key]) => Object.hasOwn(commonKeys, key)));
  const given = salvage(schema, judged, [], mistakes) as Common;

  const reader = new Reader(given.sampleRate, mistakes);
  const plan = method?.read(given, reader);
  const variants = readVariants(given.quantize, reader, plan?.requirements.length !== 0);
  if (plan?.hasIntegers && variants.length) {
    reader.refuse(['quantize'], `${entry?.name} chooses its own integers`, 'remove quantize, and set fractionBits');
  }
  if (plan?.scaling?.shift !== undefined) checkShift(plan, variants, reader);
  const outputs = readOutputs(given.outputs);
  const isKnown = !['sampleRate', 'quantize', 'interpolate', 'decimate'].some((key) => reader.hasMistake(key));
  const prospect = plan && isKnown ? prospectOf({ variants, plan, sampleRate: reader.sampleRate }) : undefined;
  for (const [index, output] of outputs.entries()) if (output) options.checkOutput?.(output, index, reader, prospect);
  if (mistakes.length || !entry || !plan) throw new SpecError(mistakes);
  return {
    name: given.name ?? options.defaultName ?? 'filter',
    description: given.description,
    method: entry.name,
    sampleRate: reader.sampleRate,
    outputs: outputs.filter((output) => output !== undefined),
    variants,
    plan,
    written: data,
  };
}
