import { type Command, InvalidArgumentError } from 'commander';
import type { Status } from './failure.js';
import { collect } from './repeatable.js';

const FILES = 'text, CSV, source code, .coe, .mif, .mem, .fcf, WAV or a result document; - for standard input';

const CHECK_HELP = `
Examples:
  tapsmith check lowpass.yaml build/lowpass.h
  tapsmith check lowpass.yaml legacy.coe --fraction-bits 15
  tapsmith check lowpass.yaml from_matlab.csv --normalize`;

const ANALYZE_HELP = `
Examples:
  tapsmith analyze taps.txt --sample-rate 48kHz
  tapsmith analyze firmware.c --array decimator_coeffs --reversed -o decimator.json`;

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Write a whole number from ${least} to ${most}.`);
  };
}

/** The flags that say what a file of coefficients leaves open. */
function withReadFlags(command: Command): Command {
  return command
    .option('--fraction-bits <count>', 'a tap is its integer over 2 to this power', wholeNumber(-128, 128))
    .option('--bits <count>', "the width of two's complement words, with the sign", wholeNumber(2, 32))
    .option('--reversed', 'the last value is b[0], as in CMSIS-DSP')
    .option('--no-reversed', 'the first value is b[0]')
    .option('--array <name>', 'which array, column, row, channel or role to read, by name or by place from 1')
    .option('--variant <name>', 'which variant of a result document to read, or real; by default the first')
    .option('--json', 'print the result document, and nothing else, on standard output')
    .option('-q, --quiet', 'print only warnings and errors');
}

export function addCheckCommands(program: Command, finish: (status: Status) => void): void {
  const check = program
    .command('check')
    .description('measure coefficients from anywhere against a spec')
    .argument('<spec>', 'YAML or JSON, or - for standard input')
    .argument('<coefficients>', FILES)
    .option('--normalize', 'let the overall gain be whatever suits the requirements')
    .option('--set <key=value>', 'override a key of the spec; dots reach nested keys; may be repeated', collect);
  withReadFlags(check)
    .addHelpText('after', CHECK_HELP)
    .action(async (spec, path, flags) =>
      finish(await (await import('./check-command.js')).checkCommand(spec, path, flags)),
    );
  const analyze = program
    .command('analyze')
    .description('tell what coefficients from anywhere do')
    .argument('<coefficients>', FILES)
    .option('-o, --output <file>', 'write the result document to this .json file', collect)
    .option('--sample-rate <rate>', "such as 48kHz; by default the file's own, or 1");
  withReadFlags(analyze)
    .addHelpText('after', ANALYZE_HELP)
    .action(async (path, flags) => finish(await (await import('./analyze-command.js')).analyzeCommand(path, flags)));
}
