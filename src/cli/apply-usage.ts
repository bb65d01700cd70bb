import type { Command } from 'commander';
import type { Status } from './failure.js';
import { collect } from './repeatable.js';

const APPLY_HELP = `
Examples:
  tapsmith apply lowpass.yaml take.wav -o filtered.wav
  tapsmith apply lowpass.yaml log.csv -o smooth.csv --columns ax,ay
  tapsmith apply fir.yaml take.wav --variant fpga -o expected.mem --input-words stimulus.mem`;

export function addApplyCommand(program: Command, finish: (status: Status) => void): void {
  program
    .command('apply')
    .description('design a filter and run a signal through it')
    .argument('<spec>', 'YAML or JSON, or - for standard input')
    .argument('<input>', 'a WAV, CSV, .cf32, .cs16 or .mem file, or - for standard input')
    .requiredOption('-o, --output <file>', 'the filtered signal: .wav, .csv, .tsv, .txt, .cf32, .cs16 or .mem')
    .option('--variant <name>', 'compute bit for bit as this quantized variant does; by default, in doubles')
    .option('--role <name>', 'run only this filter of a pair or a chain')
    .option('--input-words <file>', 'also write the words that enter a fixed-point variant, for a testbench')
    .option('--columns <list>', 'the CSV columns to filter, by name or number; by default all but times and text')
    .option('--set <key=value>', 'override a key of the spec; dots reach nested keys; may be repeated', collect)
    .option('--json', 'print the result document, with the figures of this run, and nothing else')
    .option('-q, --quiet', 'print only warnings and errors')
    .addHelpText('after', APPLY_HELP)
    .action(async (spec, input, flags) =>
      finish(await (await import('./apply-command.js')).applyCommand(spec, input, flags)),
    );
}
