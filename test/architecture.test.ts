import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/command.js';

const LAYERS =
  'core numeric filter approximation spec verify quantize methods design report formats cli index.ts'.split(' ');
const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0]);

const imports = readdirSync(join(root, 'src'), { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) => {
    const source = readFileSync(join(root, 'src', file), 'utf8');
    return [...source.matchAll(/(?:from |import\()'([^']+)'/g)].map(([, target]) => ({ file, target }));
  });

test('a folder imports only from those before it', () => {
  const inner = imports.filter(({ target }) => target.startsWith('.'));
  expect(inner.length).toBeGreaterThan(100);
  expect(
    inner.filter(({ file, target }) => layerOf(file) < 0 || layerOf(join(dirname(file), target)) > layerOf(file)),
  ).toEqual([]);
});

test('only the command line uses Node.js', () => {
  expect(imports.filter(({ file, target }) => target.startsWith('node:') && !file.startsWith('cli'))).toEqual([]);
});
