import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, workspace } from '../support/command.js';

const folder = join(root, 'fixtures/format-1');

/** Matches a later document: it may have more fields, and its numbers may differ by the solver's tolerance. */
function like(stored, key) {
  if (typeof stored === 'number') return key === 'iterations' ? expect.any(Number) : expect.closeTo(stored, 4);
  if (Array.isArray(stored)) return stored.map((item) => like(item));
  if (typeof stored !== 'object') return stored;
  return Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, like(value, name)]));
}

test('a stored spec of format 1 still gives every field of its stored result', () => {
  const { stdout } = workspace().tapsmith(['design', join(folder, 'lowpass.yaml'), '--json']);
  expect(JSON.parse(stdout)).toMatchObject(like(JSON.parse(readFileSync(join(folder, 'lowpass.json'), 'utf8'))));
});
