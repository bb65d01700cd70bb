import * as z from 'zod';
import type { KeyPath, Mistake } from '../core/errors.js';
import { likelyWord, listOf, suggest } from './suggest.js';

/** What is left of a spec once its malformed values are taken out: anything may be missing. */
export type Salvaged<Value> = Value extends readonly unknown[]
  ? { readonly [Index in keyof Value]: Salvaged<Value[Index]> | undefined }
  : Value extends object
    ? { readonly [Key in keyof Value]?: Salvaged<Value[Key]> }
    : Value;

export type Given<Shape extends z.ZodRawShape> = Salvaged<z.infer<z.ZodObject<Shape>>>;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function quote(value: unknown): string {
  if (value === null || value === undefined) return 'an empty value';
  if (typeof value === 'object') return Array.isArray(value) ? `a list of ${value.length}` : 'a mapping';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
}

function required(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.ZodOptional ? schema.unwrap() : schema;
}

/** The mapping or list that the value was meant to be, if the schema has one. */
function containerFor(schema: z.core.$ZodType, value: unknown): z.core.$ZodType | undefined {
  return (schema instanceof z.ZodUnion ? schema.options : [schema]).find((option: z.core.$ZodType) =>
    Array.isArray(value)
      ? (option instanceof z.ZodArray && value.length > 0) ||
        (option instanceof z.ZodTuple && option.def.items.length === value.length)
      : option instanceof z.ZodObject && isMapping(value),
  );
}

function wayToWrite(schema: z.core.$ZodType, value?: unknown): string | undefined {
  if (schema instanceof z.ZodEnum && typeof value === 'string') return suggest(value, schema.options.map(String));
  if (typeof value === 'string' && value.trim() && z.safeParse(schema, Number(value)).success) {
    return 'write the number without quotes';
  }
  const examples = z.globalRegistry.get(schema)?.examples as unknown[] | undefined;
  return examples && `write ${schema instanceof z.ZodEnum ? '' : 'for example '}${listOf(examples, 'or')}`;
}

function salvageMapping(
  shape: z.ZodRawShape,
  value: Record<string, unknown>,
  path: KeyPath,
  mistakes: Mistake[],
): Record<string, unknown> {
  const known = Object.keys(shape).filter((key) => !key.startsWith('$'));
  const meant = new Set<string | undefined>();
  for (const key of Object.keys(value).filter((key) => !Object.hasOwn(shape, key))) {
    meant.add(likelyWord(key, known));
    // In `{ ripple: 0,1 }` the comma ends the value, and the decimals become a key.
    const fix = /^\d/.test(key) && value[key] === null ? 'write decimals with a point, not a comma' : undefined;
    mistakes.push({
      path: [...path, key],
      cause: `unknown key ${quote(key)}`,
      fix: fix ?? suggest(key, known),
      inKey: true,
    });
  }
  const kept: Record<string, unknown> = {};
  for (const [key, schema] of Object.entries(shape)) {
    if (value[key] !== undefined) kept[key] = salvage(required(schema), value[key], [...path, key], mistakes);
    else if (!(schema instanceof z.ZodOptional) && !meant.has(key)) {
      mistakes.push({ path: [...path, key], cause: `the key "${key}" is missing`, fix: wayToWrite(schema) });
    }
  }
  return kept;
}

/** The parts of a value that fit the schema. Each part that does not is described, at the deepest place to blame. */
export function salvage(schema: z.core.$ZodType, value: unknown, path: KeyPath, mistakes: Mistake[]): unknown {
  if (z.safeParse(schema, value, { jitless: true }).success) return value;
  const before = mistakes.length;
  const container = containerFor(schema, value);
  let kept: unknown;
  if (container instanceof z.ZodObject) {
    kept = salvageMapping(container.shape, value as Record<string, unknown>, path, mistakes);
  } else if (container instanceof z.ZodArray || container instanceof z.ZodTuple) {
    kept = Array.from(value as unknown[], (item, index) => {
      const itemSchema = container instanceof z.ZodArray ? container.element : container.def.items[index];
      return salvage(itemSchema, item, [...path, index], mistakes);
    });
  }
  if (mistakes.length > before) return kept;
  const title = z.globalRegistry.get(schema)?.title ?? 'allowed here';
  mistakes.push({ path, cause: `${quote(value)} is not ${title}`, fix: wayToWrite(schema, value) });
  return undefined;
}
