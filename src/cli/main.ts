import { Command, CommanderError } from 'commander';
import { addApplyCommand } from './apply-usage.js';
import { addCheckCommands } from './check-usage.js';
import { addDesignCommand } from './design-usage.js';
import { reportFailure, Status } from './failure.js';
import { print } from './terminal.js';

/** Set by the build, from package.json. */
declare const VERSION: string;

const MAIN_HELP = `
Start with:
  tapsmith init -o lowpass.yaml && tapsmith design lowpass.yaml -o lowpass.h

Exit status:
  0  every requirement was measured on the final coefficients, and holds
  1  a requirement is not met, or cannot be
  2  the command line, the spec or an input file is wrong
  3  no trustworthy answer was reached`;

function buildProgram(finish: (status: Status) => void): Command {
  const program = new Command('tapsmith')
    .description('A compiler for digital filters: a spec goes in, verified coefficients come out.')
    .version(VERSION)
    .addHelpText('after', MAIN_HELP)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  addDesignCommand(program, finish);
  addCheckCommands(program, finish);
  addApplyCommand(program, finish);
  program
    .command('methods')
    .description("list the design methods, or one method's keys")
    .argument('[name]', 'a method')
    .action(async (name) => (await import('./method-commands.js')).methodsCommand(name));
  program
    .command('init')
    .description('print a commented spec to start from')
    .argument('[name]', 'a method; remez by default')
    .option('-o, --output <file>', 'write it to a new file')
    .action(async (name, { output }) => (await import('./method-commands.js')).initCommand(name, output));
  program
    .command('schema')
    .description('print the JSON Schema of specs, for editors')
    .action(async () => {
      const [{ specJsonSchema }, { formatJson }] = await Promise.all([
        import('../design/schema.js'),
        import('../formats/json.js'),
      ]);
      print(formatJson(await specJsonSchema()));
    });
  return program;
}

/** Runs a command line, and returns its exit status. */
export async function main(args: readonly string[]): Promise<Status> {
  // A reader such as `head` may close the pipe early, which changes nothing about the design.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') process.exit(Status.fault);
    });
  }
  let status: Status = Status.ok;
  try {
    const program = buildProgram((outcome) => {
      status = outcome;
    });
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.ok : Status.badInput;
    return reportFailure('tapsmith', error);
  }
}
