import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bin, hasProgram, root, workspace } from './support/command.js';
import { noise } from './support/signal-model.js';

function example(name) {
  const space = workspace();
  cpSync(join(root, 'examples', name), space.folder, { recursive: true, filter: (path) => !path.endsWith('build') });
  return space;
}

test.runIf(hasProgram('make') && hasProgram('cc'))(
  'examples/make builds, and its tones come out as the spec says',
  () => {
    const { succeed, run } = example('make');
    succeed('make', [`TAPSMITH=${bin}`]);
    expect(run('make', ['-q', `TAPSMITH=${bin}`]).status).toBe(0);
    const [pass, stop] = [...succeed('build/tones', []).matchAll(/(-?[\d.]+) dB/g)].map(([, level]) => Number(level));
    expect(Math.abs(pass)).toBeLessThan(0.051);
    expect(stop).toBeLessThan(-80);
  },
);

test.runIf(['cmake', 'make', 'cc'].every(hasProgram))(
  'examples/cmake follows its spec, and computes as apply does',
  () => {
    const { succeed, read, write } = example('cmake');
    const input = Array.from(noise(2000), (value, n) =>
      n < 1000 ? Math.floor(32768 * value) : n % 200 < 100 ? 32767 : -32768,
    ).join('\n');
    write('in.csv', input);
    succeed('cmake', ['-B', 'build', `-DTAPSMITH=${bin}`]);
    const outputs = ['70 dB', '50 dB'].map((attenuation) => {
      write('anti_alias.yaml', read('anti_alias.yaml').replace('70 dB', attenuation));
      expect(succeed('cmake', ['--build', 'build'])).toMatch(/Generating/);
      expect(succeed('cmake', ['--build', 'build'])).not.toMatch(/Generating/);
      succeed(bin, ['apply', 'anti_alias.yaml', 'in.csv', '-o', 'out.csv', '--variant', 'q15']);
      expect(succeed('build/decimate', [], { input })).toBe(read('out.csv'));
      return read('out.csv');
    });
    expect(outputs[1]).not.toBe(outputs[0]);
  },
);

test.runIf(['iverilog', 'make'].every(hasProgram))(
  'examples/verilog matches apply bit for bit, and only its own datapath',
  () => {
    const { succeed, run, read, write } = example('verilog');
    expect(succeed('make', [`TAPSMITH=${bin}`])).toMatch(/all 4000 samples match/);
    const spec = read('lowpass.yaml');
    for (const [own, other] of [
      ['convergent', 'half-up'],
      ['saturate', 'wrap'],
    ]) {
      write('lowpass.yaml', spec.replace(own, other));
      expect(run('make', [`TAPSMITH=${bin}`])).toMatchObject({
        status: 2,
        stdout: expect.stringMatching(/and should be/),
      });
    }
  },
);
