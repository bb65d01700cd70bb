import type { Design } from '../design/design.js';
import { asciiComment, commentLines } from './comment.js';
import { type Constant, constantName, constantsOf } from './constants.js';
import type { Selection, Writer } from './format.js';
import { fileText, listLines } from './source-text.js';
import { selectTables, stemOf, type Table, unlessCic, wordBits } from './table.js';

/** Synthesis tools do not all take reals. */
function integerConstants(table: Table): Constant[] {
  return constantsOf(table).filter(({ kind }) => kind === 'count' || kind === 'bits');
}

function packageName(design: Design, { role }: Selection): string {
  return `${stemOf(design, role)}_pkg`;
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** One packed vector, since Icarus and Yosys take no array as a parameter. */
function verilogParameters(table: Table): string[] {
  const name = (suffix: string): string => constantName(table, suffix);
  const words = (): string[] =>
    table.values.map((value) => `${value < 0 ? '-' : ''}${wordBits(table)}'sd${Math.abs(value)}`);
  return [
    ...integerConstants(table).map((constant) => `localparam integer ${constant.name} = ${constant.literal};`),
    ...unlessCic(table, () => [
      `localparam [${name('TAP_COUNT')}*${name('TAP_BITS')}-1:0] ${name('TAPS')} = {`,
      ...listLines(words(), '  '),
      '};',
    ]),
  ];
}

function verilogUsage(table: Table): string[] {
  const name = (suffix: string): string => constantName(table, suffix);
  const { branches } = table.note;
  const [tap, index] = branches > 1 ? [`b[p + ${branches} k]`, `(${name('BRANCH_LENGTH')}*p + k)`] : ['b[k]', 'k'];
  return [
    `A concatenation ends with its lowest bits, so only the text is reversed. ${tap} is`,
    `  $signed(${name('TAPS')}[${name('TAP_BITS')}*${index} +: ${name('TAP_BITS')}])`,
  ];
}

function verilogParts(design: Design, selection: Selection): { comment: string[]; body: string[] } {
  const tables = selectTables(design, selection, { isReversed: true });
  return {
    comment: asciiComment(
      '//',
      commentLines(design, tables, tables.filter(({ filter }) => !filter.cic).flatMap(verilogUsage)),
    ),
    body: tables.flatMap((table) => ['', ...verilogParameters(table)]),
  };
}

/** It has no include guard, since each module that includes it needs the parameters again. */
export const writeVerilog: Writer = (design, selection) => {
  const { comment, body } = verilogParts(design, selection);
  return fileText([...comment, ...body]);
};

export const writeSystemVerilog: Writer = (design, selection) => {
  const { comment, body } = verilogParts(design, selection);
  return fileText([
    ...comment,
    '',
    `package ${packageName(design, selection)};`,
    ...indent(body.slice(1)),
    'endpackage',
  ]);
};

function vhdlConstants(table: Table): string[] {
  const name = (suffix: string): string => constantName(table, suffix);
  const type = `${table.stem}_taps_t`;
  // One element in parentheses is an expression and not an aggregate, unless it is named.
  const label = table.values.length === 1 ? '0 => ' : '';
  const words = (): string[] => table.values.map((value) => `${label}to_signed(${value}, ${wordBits(table)})`);
  return [
    ...integerConstants(table).map((constant) => `constant ${constant.name} : integer := ${constant.literal};`),
    ...unlessCic(table, () => [
      `type ${type} is array (0 to ${name('TAP_COUNT')} - 1) of signed(${name('TAP_BITS')} - 1 downto 0);`,
      `constant ${name('TAPS')} : ${type} := (`,
      ...listLines(words(), '  '),
      ');',
    ]),
  ];
}

export const writeVhdl: Writer = (design, selection) => {
  const tables = selectTables(design, selection);
  return fileText([
    ...asciiComment('--', commentLines(design, tables)),
    '',
    'library ieee;',
    'use ieee.std_logic_1164.all;',
    'use ieee.numeric_std.all;',
    '',
    `package ${packageName(design, selection)} is`,
    ...indent(tables.flatMap((table) => ['', ...vhdlConstants(table)]).slice(1)),
    'end package;',
  ]);
};
