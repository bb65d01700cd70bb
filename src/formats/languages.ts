import { SpecError } from '../core/errors.js';
import { commentLines, lineComment } from './comment.js';
import { type Constant, constantName, constantsOf } from './constants.js';
import type { Writer } from './format.js';
import { containerBits, fileText, floatLiteral, listLines, literals } from './source-text.js';
import { selectTables, type Table, unlessCic } from './table.js';

/** MATLAB cuts a longer name short, which could make two names one. */
const LONGEST_MATLAB_NAME = 63;

/** A language whose file is a comment, constants and an array. Every name has a suffix, so none is a reserved word. */
interface Language {
  readonly commentSign: string;
  constant(constant: Constant): string;
  array(name: string, table: Table): string[];
}

function writerFor({ commentSign, constant, array }: Language): Writer {
  return (design, selection) => {
    const tables = selectTables(design, selection);
    return fileText([
      ...lineComment(commentSign, commentLines(design, tables)),
      ...tables.flatMap((table) => [
        '',
        ...constantsOf(table).map(constant),
        ...unlessCic(table, () => array(constantName(table, 'TAPS'), table)),
      ]),
    ]);
  };
}

/** A program uses few of the constants, and may be built with warnings as errors. */
const RUST_ITEM = '#[allow(dead_code)]\npub';

export const writeRust: Writer = writerFor({
  commentSign: '//',
  constant({ name, literal, kind }) {
    const type = { count: 'usize', bits: 'i32', real: 'f64', rate: 'f64' }[kind];
    return `${RUST_ITEM} const ${name}: ${type} = ${type === 'f64' ? floatLiteral(Number(literal)) : literal};`;
  },
  array(name, table) {
    const { numbers } = table.note;
    const type = numbers.kind === 'integer' ? `i${containerBits(numbers.bits)}` : numbers.kind.replace('float', 'f');
    return [
      `${RUST_ITEM} const ${name}: [${type}; ${constantName(table, 'TAP_COUNT')}] = [`,
      ...listLines(literals(table, ''), '    '),
      '];',
    ];
  },
});

/** A list, since Python's own integers do not wrap as NumPy's int16 does. */
export const writePython: Writer = writerFor({
  commentSign: '#',
  constant: ({ name, literal }) => `${name} = ${literal}`,
  array: (name, table) => [`${name} = [`, ...listLines(literals(table), '    '), ']'],
});

export const writeTypeScript: Writer = writerFor({
  commentSign: '//',
  constant: ({ name, literal }) => `export const ${name} = ${literal};`,
  array: (name, table) => [`export const ${name}: readonly number[] = [`, ...listLines(literals(table), '  '), '];'],
});

function matlabName(name: string): string {
  if (name.length <= LONGEST_MATLAB_NAME) return name.toLowerCase();
  throw new SpecError(
    `${name.toLowerCase()} is longer than MATLAB's ${LONGEST_MATLAB_NAME} characters; give the spec a shorter name`,
  );
}

/** One row of doubles, since MATLAB's integer types saturate. A bare new line would start a second row. */
export const writeMatlab: Writer = writerFor({
  commentSign: '%',
  constant: ({ name, literal }) => `${matlabName(name)} = ${literal};`,
  array: (name, table) => [
    `${matlabName(name)} = [ ...`,
    ...listLines(literals(table), '    ').map((line) => `${line} ...`),
    '];',
  ],
});
