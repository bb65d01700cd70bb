import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export { hasProgram } from './missing-programs.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const bin = join(root, 'bin/tapsmith.js');

export const LOWPASS = `sampleRate: 48 kHz
bands:
  - { from: 0, to: 4 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 6 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
`;

/** A folder with these files in it, removed when the test ends, and ways to work there as a user would. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tapsmith-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const { FORCE_COLOR, NO_COLOR, ...plain } = process.env;
  const run = (program, args, { env, ...options } = {}) =>
    spawnSync(program, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      env: { ...plain, ...env },
      ...options,
    });
  return {
    folder,
    path,
    write,
    run,
    read: (name) => readFileSync(path(name), 'utf8'),
    list: () => readdirSync(folder, { recursive: true }).sort(),
    tapsmith: (args, options) =>
      run(process.execPath, [bin, ...(Array.isArray(args) ? args : args.split(' '))], options),
    /** Runs a program that must succeed, and returns what it printed. */
    succeed(program, args, options) {
      const { status, stdout, stderr, error } = run(program, args, options);
      expect(status, `${program} ${args.join(' ')}: ${error ?? ''}${stdout}${stderr}`).toBe(0);
      return stdout;
    },
  };
}
