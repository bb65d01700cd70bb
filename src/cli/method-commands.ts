import { existsSync } from 'node:fs';
import * as z from 'zod';
import { SpecError } from '../core/errors.js';
import { DEFAULT_METHOD, findMethod, type MethodEntry, methodNames, methods } from '../methods/list.js';
import { alignColumns, wrap } from '../report/text.js';
import { commonKeys } from '../spec/common.js';
import { suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import { checkDestinations, writeAll } from './files.js';
import { chalkFor, print } from './terminal.js';

const WIDTH = 100;

function methodNamed(name: string): MethodEntry {
  const entry = findMethod(name);
  if (entry) return entry;
  throw new SpecError(`unknown method ${quote(name)}; ${suggest(name, methodNames)}`);
}

/** The mappings that a key's value may be or hold, each with the way to write the path to it. */
function innerShapes(schema: z.core.$ZodType, path: string): [z.ZodRawShape, string][] {
  if (schema instanceof z.ZodOptional) return innerShapes(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return innerShapes(schema.element, `${path}[]`);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => innerShapes(option, path));
  return schema instanceof z.ZodObject ? [[schema.shape, `${path}.`]] : [];
}

function keyRows(shape: z.ZodRawShape, prefix = ''): [key: string, meaning: string][] {
  return Object.entries(shape).flatMap(([key, schema]) => {
    if (key.startsWith('$')) return [];
    const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
    const description = z.globalRegistry.get(schema)?.description ?? z.globalRegistry.get(inner)?.description;
    const row: [string, string] = [prefix + key, `${description}${inner === schema ? ' (required)' : ''}`];
    return [row, ...innerShapes(schema, prefix + key).flatMap(([keys, path]) => keyRows(keys, path))];
  });
}

function table(rows: readonly (readonly [string, string])[]): string {
  const chalk = chalkFor(process.stdout);
  const room = WIDTH - 4 - Math.max(...rows.map(([key]) => key.length));
  const wrapped = rows.flatMap(([key, meaning]) => wrap(meaning, room).map((line, index) => [index ? '' : key, line]));
  return alignColumns(wrapped, (cell, _, column) => (column ? cell : chalk.cyan(cell)))
    .map((line) => `  ${line}\n`)
    .join('');
}

export async function methodsCommand(name?: string): Promise<void> {
  if (name === undefined) {
    print(table(methods.map((entry) => [entry.name, entry.summary])));
    print('\n"tapsmith methods NAME" lists a method\'s keys, and "tapsmith init NAME" prints a spec for it.\n');
    return;
  }
  const entry = methodNamed(name);
  const { keys, sources } = await entry.load();
  const { bold } = chalkFor(process.stdout);
  const references = sources.flatMap((source) =>
    wrap(source, WIDTH - 4).map((line, index) => `  ${index ? '  ' : ''}${line}\n`),
  );
  print(`${bold(entry.name)}: ${entry.summary}\n\n${bold('Keys')}\n${table(keyRows(keys))}\n`);
  print(`${bold('Keys of every method')}\n${table(keyRows(commonKeys))}\n${bold('Sources')}\n${references.join('')}`);
}

export async function initCommand(name: string | undefined, path?: string): Promise<void> {
  const { template } = await methodNamed(name ?? DEFAULT_METHOD).load();
  if (path === undefined) return print(template);
  checkDestinations([path], []);
  if (existsSync(path)) throw new SpecError(`${path} exists; choose another name, or remove it first`);
  writeAll([{ path, content: template }]);
  print(`wrote ${path}\n`);
}
