import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { methodNames } from '../../src/methods/list.js';
import { LOWPASS, root, workspace } from '../support/command.js';

const specs = readdirSync(join(root, 'specs')).filter((name) => name.endsWith('.yaml'));

test.each(methodNames)('%s is listed, explains every key, and has a template that designs', (name) => {
  const { tapsmith } = workspace();
  expect(tapsmith('methods').stdout).toContain(name);
  const { stdout } = tapsmith(`methods ${name}`);
  expect(stdout).toContain('sampleRate');
  expect(stdout).not.toContain('undefined');
  const input = tapsmith(`init ${name}`).stdout;
  expect(JSON.parse(tapsmith('design - --json', { input }).stdout)).toMatchObject({
    method: name,
    ok: true,
    warnings: [],
  });
});

test('init does not overwrite', () => {
  const { tapsmith, read } = workspace({ 'mine.yaml': 'mine' });
  expect([tapsmith('init -o mine.yaml').status, read('mine.yaml')]).toEqual([2, 'mine']);
});

test('a JSON Schema validator takes the example specs, and refuses wrong ones', () => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(workspace().tapsmith('schema').stdout));
  for (const name of specs) expect(isValid(parse(readFileSync(join(root, 'specs', name), 'utf8'))), name).toBe(true);
  for (const wrong of ['tapz: 3', 'method: none', 'maxGain: 3 Hz'])
    expect(isValid(parse(LOWPASS + wrong)), wrong).toBe(false);
});

test.each(specs)('specs/%s designs with no warning', (name) => {
  const { status, stderr } = workspace().tapsmith(['design', join(root, 'specs', name), '--verbose', '-o', 'out.h']);
  expect([status, stderr]).toEqual([0, '']);
});
