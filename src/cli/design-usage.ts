import { type Command, Option } from 'commander';
import { formats } from '../formats/list.js';
import { designCommand } from './design-command.js';
import type { Status } from './failure.js';
import { collect } from './repeatable.js';

const DESIGN_HELP = `
Formats:
${formats.map(({ name, extensions, summary }) => `  ${name.padEnd(15)}${extensions.join(' ').padEnd(12)}${summary}`).join('\n')}

Examples:
  tapsmith design lowpass.yaml -o build/lowpass.h
  tapsmith design lowpass.yaml --set quantize=q15 -o build/lowpass.h --format cmsis
  tapsmith design lowpass.yaml --set sampleRate=44.1kHz --set bands.1.attenuation=90dB
  tapsmith design specs/*.yaml --check`;

export function addDesignCommand(program: Command, finish: (status: Status) => void): void {
  program
    .command('design')
    .description('design a filter, measure it against its spec, and write it out')
    .argument('<spec...>', 'YAML or JSON, or - for standard input; several if each lists its outputs')
    .option('-o, --output <file>', "write this file, in place of the spec's outputs; may be repeated", collect)
    .option('--format <name>', 'the format of the -o files; by default the extension decides')
    .option('--variant <name>', 'the variant that the -o files hold, or real; by default the first')
    .addOption(new Option('--layout <name>', 'the order of the taps in the -o files').choices(['direct', 'polyphase']))
    .option('--role <name>', "which of the design's filters the -o files hold")
    .option('--set <key=value>', 'override a key of the spec; dots reach nested keys; may be repeated', collect)
    .option('--json', 'print the result document, and nothing else, on standard output')
    .option('--check', 'write nothing; exit 1 if an output is missing or out of date')
    .option('--depfile <file>', 'write a Make rule that says what the outputs depend on')
    .option('-q, --quiet', 'print only warnings and errors')
    .option('--verbose', "add the method's own plots to the summary")
    .addHelpText('after', DESIGN_HELP)
    .action(async (paths, flags) => finish(await designCommand(paths, flags)));
}
