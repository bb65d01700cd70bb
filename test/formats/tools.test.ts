// Other people's programs read the files, and must get the numbers of the result document.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasProgram, LOWPASS, root, workspace } from '../support/command.js';
import { expectedOf, numbersIn, writeSamples } from './samples.js';

const ifFixed = ({ integers }, text) => (integers ? text : '');

test('the samples reach the edges', () => {
  const { samples } = writeSamples('h');
  expect(samples.map(({ bits }) => bits)).toEqual([16, 2, 18, 32, 7, 32, undefined]);
  expect(samples[1].values).toEqual([-1]);
  expect(Math.min(...samples[3].values)).toBeLessThan(-(2 ** 30));
  expect(samples[4].fractionBits).toBeLessThan(0);
});

for (const [compiler, flags] of [
  ['cc', '-std=c99'],
  ['c++', '-std=c++11 -x c++'],
]) {
  test.runIf(hasProgram(compiler))(compiler, () => {
    const { samples, each, write, succeed } = writeSamples('h');
    const print = (sample) => `${ifFixed(sample, `printf("%d\\n", ${sample.upper}_FRACTION_BITS);`)}
      for (k = 0; k < ${sample.upper}_TAP_COUNT; k++) printf("%.17g\\n", (double)${sample.stem}_taps[k]);`;
    write(
      'main.c',
      `${each(({ file }) => `#include "${file}"`)}\n#include <stdio.h>\nint main(void) {\nint k;\n${each(print)}\nreturn 0;\n}\n`,
    );
    succeed(compiler, `${flags} -Wall -Wextra -Wconversion -pedantic -Werror main.c -o main`.split(' '));
    expect(numbersIn(succeed('./main', []))).toEqual(expectedOf(samples));
  });
}

test.runIf(hasProgram('rustc'))('rustc', () => {
  const { samples, each, write, succeed } = writeSamples('rs');
  const print = (sample) => `${ifFixed(sample, `println!("{}", ${sample.stem}_f::${sample.upper}_FRACTION_BITS);`)}
    for tap in ${sample.stem}_f::${sample.upper}_TAPS.iter() { println!("{:e}", f64::from(*tap)); }`;
  write('main.rs', `${each(({ stem }) => `mod ${stem}_f;`)}\nfn main() { ${each(print)} }`);
  succeed('rustc', ['-D', 'warnings', 'main.rs']);
  expect(numbersIn(succeed('./main', []))).toEqual(expectedOf(samples));
});

test.runIf(hasProgram('python3'))('python3', () => {
  const { samples, each, succeed } = writeSamples('py');
  const print = (sample) =>
    `from ${sample.stem}_f import *\nprint(${ifFixed(sample, `${sample.upper}_FRACTION_BITS,`)} *${sample.upper}_TAPS)`;
  expect(numbersIn(succeed('python3', ['-W', 'error', '-c', each(print)]))).toEqual(expectedOf(samples));
});

test.runIf(hasProgram('octave-cli'))('Octave', () => {
  const { samples, each, succeed } = writeSamples('m');
  const print = (sample) => `${sample.stem}_f; assert(rows(${sample.stem}_taps), 1);
    printf('%.17g\\n', ${ifFixed(sample, `${sample.stem}_fraction_bits,`)} ${sample.stem}_taps);`;
  expect(numbersIn(succeed('octave-cli', ['--norc', '--eval', each(print)]))).toEqual(expectedOf(samples));
});

test('tsc and Node.js', () => {
  const { samples, each, write, succeed } = writeSamples('ts');
  const print = (sample) => `import * as ${sample.stem}_f from './${sample.stem}_f.js';
    console.log(${ifFixed(sample, `${sample.stem}_f.${sample.upper}_FRACTION_BITS,`)} ...${sample.stem}_f.${sample.upper}_TAPS);`;
  write('main.ts', `declare const console: { log(...values: number[]): void };\n${each(print)}`);
  const flags = '--strict --module nodenext --lib es5 main.ts'.split(' ');
  succeed(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...flags]);
  expect(numbersIn(succeed(process.execPath, ['main.js']))).toEqual(expectedOf(samples));
});

for (const [extension, standard, outside, inside] of [
  ['vh', '-g2001', () => '', ({ file }) => `\`include "${file}"`],
  ['sv', '-g2012', ({ file }) => `\`include "${file}"`, ({ stem }) => `import ${stem}_pkg::*;`],
]) {
  test.runIf(hasProgram('iverilog'))(`iverilog reads .${extension}`, () => {
    const { samples, each, write, succeed, run } = writeSamples(extension, { isFixed: true });
    const print = ({ upper }) => `$display(${upper}_FRACTION_BITS);
      for (k = 0; k < ${upper}_TAP_COUNT; k = k + 1)
        $display($signed(${upper}_TAPS[${upper}_TAP_BITS*k +: ${upper}_TAP_BITS]));`;
    write(
      'top.v',
      `${each(outside)}\nmodule top;\n${each(inside)}\ninteger k; initial begin ${each(print)} end endmodule`,
    );
    expect(run('iverilog', [standard, '-Wall', 'top.v'])).toMatchObject({ status: 0, stderr: '' });
    expect(numbersIn(succeed('vvp', ['a.out']))).toEqual(expectedOf(samples));
  });
}

test.runIf(hasProgram('iverilog'))('iverilog reads .mem', () => {
  const { samples, each, write, succeed } = writeSamples('mem', { isFixed: true });
  const declare = ({ stem, bits, values }) => `reg signed [${bits - 1}:0] ${stem}_rom [0:${values.length - 1}];`;
  const print = ({ stem, file, values }) =>
    `$readmemh("${file}", ${stem}_rom); for (k = 0; k < ${values.length}; k = k + 1) $display(${stem}_rom[k]);`;
  write('top.v', `module top; ${each(declare)} integer k; initial begin ${each(print)} end endmodule`);
  succeed('iverilog', ['top.v']);
  expect(numbersIn(succeed('vvp', ['a.out']))).toEqual(samples.flatMap(({ values }) => values));
});

test.runIf(hasProgram('ghdl'))('ghdl, as VHDL-93 and VHDL-2008', () => {
  const { samples, each, write, succeed } = writeSamples('vhd', { isFixed: true });
  const print = ({ upper }) => `write(text, ${upper}_FRACTION_BITS); writeline(output, text);
    for k in ${upper}_TAPS'range loop write(text, to_integer(${upper}_TAPS(k))); writeline(output, text); end loop;`;
  write(
    'top.vhd',
    `library ieee; use ieee.numeric_std.all; use std.textio.all; ${each(({ stem }) => `use work.${stem}_pkg.all;`)}
    entity top is end; architecture run of top is begin
    process variable text : line; begin ${each(print)} wait; end process; end;`,
  );
  for (const standard of ['--std=93', '--std=08']) {
    succeed('ghdl', ['-a', standard, '--warn-error', ...samples.map(({ file }) => file)]);
    succeed('ghdl', ['-a', standard, 'top.vhd']);
    expect(numbersIn(succeed('ghdl', ['--elab-run', standard, 'top']))).toEqual(expectedOf(samples));
  }
});

test.runIf(hasProgram('srec_cat'))('srec_cat', () => {
  const { samples, run } = writeSamples('mif', { isFixed: true });
  for (const { file, bits, values } of samples) {
    const { stdout, stderr } = run('srec_cat', [file, '-mif', '-o', '-', '-binary'], { encoding: 'buffer' });
    const size = Math.ceil(bits / 8);
    const words = Array.from({ length: stdout.length / size }, (_, k) => stdout.readUIntLE(k * size, size));
    expect(words, String(stderr)).toEqual(values.map((value) => (value < 0 ? value + 2 ** bits : value)));
  }
});

test.runIf(hasProgram('python3'))("Python's csv finds one cell in each row, and no formula", () => {
  const { samples, succeed } = writeSamples('csv');
  const script = `import csv, json, sys
print(json.dumps([[list(csv.reader(open(name, encoding='utf-8'), delimiter=sign)) for sign in ',;\\t'] for name in sys.argv[1:]]))`;
  const readings = JSON.parse(succeed('python3', ['-c', script, ...samples.map(({ file }) => file)]));
  for (const [index, { values }] of samples.entries()) {
    for (const rows of readings[index]) {
      expect(
        rows
          .flat()
          .filter((cell) => !cell.startsWith('#'))
          .map(Number),
      ).toEqual(values);
    }
  }
});

test.runIf(hasProgram('sox'))('sox reads the impulse response', () => {
  const { tapsmith, succeed, run } = workspace({ 'lp.yaml': `${LOWPASS.replace('80 dB', '40 dB')}quantize: q15` });
  const { integers } = JSON.parse(tapsmith('design lp.yaml -o lp.wav --json').stdout).variants[0].filters.main;
  expect(succeed('sox', ['--info', 'lp.wav'])).toMatch(/Channels +: 1\n.*: 48000\n.*32-bit Floating/s);
  const { stdout } = run('sox', '-D lp.wav -L -t s16 -'.split(' '), { encoding: 'buffer' });
  expect(Array.from({ length: stdout.length / 2 }, (_, k) => stdout.readInt16LE(2 * k))).toEqual(integers);
});
