import { spawnSync } from 'node:child_process';

/** The outside programs that tests use, and what is left out without each. */
const USES = {
  cc: 'C headers',
  'c++': 'C++ headers',
  make: 'Makefiles',
  cmake: 'the CMake example',
  git: 'installing from git',
  iverilog: 'Verilog and .mem',
  ghdl: 'VHDL',
  srec_cat: '.mif',
  sox: 'WAV in SoX',
  python3: 'Python and CSV',
  rustc: 'Rust',
  'octave-cli': 'MATLAB',
};

export function hasProgram(name) {
  return spawnSync('sh', ['-c', `command -v ${name}`]).status === 0;
}

/** Vitest runs this once, after the last test. */
export function teardown() {
  const missing = Object.entries(USES).filter(([name]) => !hasProgram(name));
  if (!missing.length) return;
  console.log(`Left out for want of a program: ${missing.map(([name, use]) => `${use} (${name})`).join(', ')}.`);
}
