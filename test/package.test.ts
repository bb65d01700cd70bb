import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { hasProgram, LOWPASS, root, workspace } from './support/command.js';

const QUIET = ['--prefer-offline', '--no-audit', '--no-fund'];
const SOURCES = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  '.gitignore',
  'LICENSE',
  'README.md',
  'bin',
  'scripts',
  'src',
];
// What `npm test` sets would steer the npm that these tests start.
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((key) => /^npm_(?!config_(registry|cache))/.test(key))
    .map((key) => [key, undefined]),
);

const USE = `import { design, type Result, SpecError } from 'tapsmith';
const result: Result = await design({ taps: 3, bands: [{ from: 0, to: '0.2 pi', gain: 1 }, { from: 0.4, to: 0.5, gain: 0 }] });
const taps: number[] = result.filters.main.b;
// @ts-expect-error
const wrong: string = result.ok;
console.log(taps.length, wrong, await design({ tapz: 3 }).catch((error) => error instanceof SpecError));
`;

test('the packed package gives a command, a library, types and notices, with nothing else installed', () => {
  const { succeed, read, path, folder } = workspace({
    'lp.yaml': LOWPASS,
    'package.json': '{ "type": "module" }',
    'use.ts': USE,
  });
  // A copy with no prepare script, since that would rebuild dist/ under the other tests.
  const copy = workspace({ 'package.json': JSON.stringify({ ...require('../package.json'), scripts: {} }) });
  for (const name of ['bin', 'dist', 'LICENSE']) cpSync(join(root, name), copy.path(name), { recursive: true });
  const tarball = copy.succeed('npm', ['pack', '--silent', '--pack-destination', folder], { env }).trim();
  succeed('npm', ['install', ...QUIET, `./${tarball}`], { env });

  succeed(path('node_modules/.bin/tapsmith'), ['design', 'lp.yaml', '-o', 'lp.h']);
  expect(read('lp.h')).toContain('#define LP_TAP_COUNT 84');
  succeed(join(root, 'node_modules/.bin/tsc'), ['use.ts', '--strict', '--module', 'nodenext', '--target', 'es2022']);
  expect(succeed(process.execPath, ['use.js'])).toBe('3 true true\n');
  for (const name of ['chalk', 'commander', 'fft.js', 'ml-matrix', 'yaml', 'zod']) {
    expect(read('node_modules/tapsmith/dist/THIRD-PARTY-NOTICES.txt')).toContain(`\n${name} `);
    expect(existsSync(path(`node_modules/${name}`))).toBe(false);
  }
});

test.runIf(hasProgram('git'))('a global install from a git URL runs', { timeout: 300_000 }, () => {
  const { succeed, read, path } = workspace({ 'lp.yaml': LOWPASS });
  for (const name of SOURCES) cpSync(join(root, name), path(`repo/${name}`), { recursive: true });
  const git = (...args) =>
    succeed('git', ['-C', 'repo', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args]);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '-m', 'test');
  succeed('npm', ['install', '--global', '--prefix', path('prefix'), ...QUIET, `git+${pathToFileURL(path('repo'))}`], {
    env,
  });
  succeed(path('prefix/bin/tapsmith'), ['design', 'lp.yaml', '-o', 'lp.h']);
  expect(read('lp.h')).toContain('#define LP_TAP_COUNT 84');
});
