import type { Output } from '../spec/common.js';
import { listOf, suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import type { Format } from './format.js';

export const formats: readonly Format[] = [
  {
    name: 'c',
    extensions: ['.h', '.hpp'],
    summary: 'a header for C and C++',
    load: async () => (await import('./c-header.js')).writeHeader,
  },
  {
    name: 'json',
    extensions: ['.json'],
    summary: 'the result document',
    load: async () => (await import('./json.js')).writeJson,
  },
  {
    name: 'txt',
    extensions: ['.txt'],
    summary: 'one coefficient a line',
    load: async () => (await import('./txt.js')).writeText,
  },
];

/** The format that an output names, by its name or an extension, or else the one for its own extension. */
export function findFormat({ path, format: name }: Output): Format | undefined {
  const ending = name === undefined ? path.toLowerCase().slice(path.lastIndexOf('.')) : `.${name}`;
  return (
    formats.find((format) => format.name === name) ?? formats.find(({ extensions }) => extensions.includes(ending))
  );
}

/** Why `findFormat` found none. */
export function unknownFormat({ path, format }: Output): { cause: string; fix: string } {
  const names = formats.map(({ name }) => name);
  if (format !== undefined) return { cause: `unknown format ${quote(format)}`, fix: suggest(format, names) };
  const extensions = listOf(
    formats.flatMap((known) => known.extensions.slice(0, 1)),
    'or',
  );
  return { cause: `no format goes with the name ${quote(path)}`, fix: `end it in ${extensions}, or name a format` };
}
