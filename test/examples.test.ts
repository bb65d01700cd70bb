import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bin, hasProgram, root, workspace } from './support/command.js';

test.runIf(hasProgram('make') && hasProgram('cc'))(
  'examples/make builds, and its tones come out as the spec says',
  () => {
    const { folder, succeed, run } = workspace();
    cpSync(join(root, 'examples/make'), folder, { recursive: true, filter: (path) => !path.endsWith('build') });
    succeed('make', [`TAPSMITH=${bin}`]);
    expect(run('make', ['-q', `TAPSMITH=${bin}`]).status).toBe(0);
    const [pass, stop] = [...succeed('build/tones', []).matchAll(/(-?[\d.]+) dB/g)].map(([, level]) => Number(level));
    expect(Math.abs(pass)).toBeLessThan(0.051);
    expect(stop).toBeLessThan(-80);
  },
);
