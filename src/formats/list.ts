import type { Output } from '../spec/common.js';
import { listOf, suggest } from '../spec/suggest.js';
import { quote } from '../spec/validate.js';
import type { Format } from './format.js';
import { CMSIS, FLOAT32, INTEGERS, WAV } from './storage.js';

export const formats: readonly Format[] = [
  {
    name: 'c',
    extensions: ['.h', '.hpp'],
    summary: 'a header for C and C++',
    takesLayout: true,
    load: async () => (await import('./c-header.js')).writeHeader,
  },
  {
    name: 'cmsis',
    extensions: [],
    summary: 'a header for CMSIS-DSP',
    storage: CMSIS,
    load: async () => (await import('./cmsis.js')).writeCmsis,
  },
  {
    name: 'rust',
    extensions: ['.rs'],
    summary: 'Rust constants',
    takesLayout: true,
    load: async () => (await import('./languages.js')).writeRust,
  },
  {
    name: 'python',
    extensions: ['.py'],
    summary: 'a Python module',
    takesLayout: true,
    load: async () => (await import('./languages.js')).writePython,
  },
  {
    name: 'matlab',
    extensions: ['.m'],
    summary: 'a script for MATLAB and Octave',
    takesLayout: true,
    load: async () => (await import('./languages.js')).writeMatlab,
  },
  {
    name: 'typescript',
    extensions: ['.ts'],
    summary: 'a TypeScript module',
    takesLayout: true,
    load: async () => (await import('./languages.js')).writeTypeScript,
  },
  {
    name: 'verilog',
    extensions: ['.vh'],
    summary: 'parameters to include in a Verilog module',
    storage: INTEGERS,
    takesLayout: true,
    load: async () => (await import('./hdl.js')).writeVerilog,
  },
  {
    name: 'systemverilog',
    extensions: ['.sv'],
    summary: 'a SystemVerilog package',
    storage: INTEGERS,
    takesLayout: true,
    load: async () => (await import('./hdl.js')).writeSystemVerilog,
  },
  {
    name: 'vhdl',
    extensions: ['.vhd', '.vhdl'],
    summary: 'a VHDL package',
    storage: INTEGERS,
    takesLayout: true,
    load: async () => (await import('./hdl.js')).writeVhdl,
  },
  {
    name: 'coe',
    extensions: ['.coe'],
    summary: "for AMD's FIR Compiler",
    load: async () => (await import('./fir-cores.js')).writeCoe,
  },
  {
    name: 'fir-ii',
    extensions: [],
    summary: "for Intel's FIR II",
    load: async () => (await import('./fir-cores.js')).writeFirII,
  },
  {
    name: 'coe-memory',
    extensions: [],
    summary: "for AMD's memory generators",
    storage: INTEGERS,
    takesLayout: true,
    load: async () => (await import('./memories.js')).writeMemoryCoe,
  },
  {
    name: 'mif',
    extensions: ['.mif'],
    summary: "for Intel's memories",
    storage: INTEGERS,
    takesLayout: true,
    load: async () => (await import('./memories.js')).writeMif,
  },
  {
    name: 'mem',
    extensions: ['.mem'],
    summary: 'for $readmemh',
    storage: INTEGERS,
    takesLayout: true,
    load: async () => (await import('./memories.js')).writeMem,
  },
  {
    name: 'csv',
    extensions: ['.csv'],
    summary: 'one column, under comments',
    takesLayout: true,
    load: async () => (await import('./csv.js')).writeCsv,
  },
  {
    name: 'gnuradio',
    extensions: [],
    summary: "for GNU Radio's File Taps Loader",
    storage: FLOAT32,
    load: async () => (await import('./csv.js')).writeGnuRadio,
  },
  {
    name: 'wav',
    extensions: ['.wav'],
    summary: 'the impulse response, in 32-bit float',
    storage: WAV,
    load: async () => (await import('./impulse-response.js')).writeImpulseResponse,
  },
  {
    name: 'txt',
    extensions: ['.txt'],
    summary: 'one coefficient a line',
    load: async () => (await import('./txt.js')).writeText,
  },
  {
    name: 'json',
    extensions: ['.json'],
    summary: 'the result document',
    takesLayout: true,
    load: async () => (await import('./json.js')).writeJson,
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
