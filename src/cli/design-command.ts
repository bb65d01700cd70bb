import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import type { Job } from '../design/job.js';
import { runJob } from '../design/pipeline.js';
import { formatJson } from '../formats/json.js';
import { summary } from '../report/summary.js';
import { printable } from '../report/text.js';
import type { Output } from '../spec/common.js';
import { parseOverride } from '../spec/overrides.js';
import { formatDepfile } from './depfile.js';
import { reportFailure, Status, worst } from './failure.js';
import { checkDestinations, compareFile, type File, writeAll } from './files.js';
import { labelOf, STANDARD_INPUT } from './input.js';
import { tellOutcome } from './outcome.js';
import { besideSpec, checkListedOutput, type OutputFlags, outputsOfFlags, render, settleOutputs } from './outputs.js';
import { loadJob } from './spec-file.js';
import { plotStyle, print, tell, withProgress } from './terminal.js';

export interface DesignFlags extends OutputFlags {
  readonly set?: readonly string[];
  readonly json?: boolean;
  readonly check?: boolean;
  readonly depfile?: string;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

/** One spec of a run. */
interface Task {
  readonly label: string;
  readonly job: Job;
  readonly inputs: readonly string[];
  readonly outputs: readonly Output[];
}

/** Reads every spec, so that the mistakes of all are told in one run. Returns nothing if there were any. */
async function readTasks(paths: readonly string[], flags: DesignFlags): Promise<Task[] | undefined> {
  const named = outputsOfFlags(flags);
  if (named && paths.length > 1) throw new SpecError('-o goes with one spec; with several, list outputs in each');
  const overrides = (flags.set ?? []).map(parseOverride);
  const needsOutputs = paths.length > 1 ? 'several specs' : flags.check ? '--check' : flags.depfile && '--depfile';
  const tasks: Task[] = [];
  for (const path of paths) {
    try {
      const read = await loadJob(path, overrides, named ? undefined : checkListedOutput);
      if (!read) continue;
      const { job, outputs } = settleOutputs(read, named ?? read.outputs.map((output) => besideSpec(path, output)));
      if (needsOutputs && !outputs.length) {
        const fix = `add outputs to it${paths.length > 1 ? '' : ', or pass -o FILE'}`;
        throw new SpecError(`${labelOf(path)} lists no outputs, and a run with ${needsOutputs} needs some; ${fix}`);
      }
      tasks.push({ label: labelOf(path), job, inputs: path === STANDARD_INPUT ? [] : [path], outputs });
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      reportFailure('tapsmith', error);
    }
  }
  return tasks.length === paths.length ? tasks : undefined;
}

function checkFiles(files: readonly File[], say: (line: string) => void): Status {
  const statuses = files.map((file) => {
    const state = compareFile(file);
    if (state === 'same') say(`up to date: ${file.path}`);
    else
      tell(
        file.path,
        'error',
        `it is ${state === 'missing' ? state : 'not what the spec gives'}; run again without --check to write it`,
      );
    return state === 'same' ? Status.ok : Status.notMet;
  });
  return worst(statuses);
}

export async function designCommand(paths: readonly string[], flags: DesignFlags): Promise<Status> {
  const tasks = await readTasks(paths, flags);
  if (!tasks) return Status.badInput;
  const rules = tasks.map(({ inputs, outputs }) => ({
    targets: outputs.map(({ path }) => path),
    prerequisites: inputs,
  }));
  const depfiles = flags.depfile === undefined ? [] : [{ path: flags.depfile, content: formatDepfile(rules) }];
  checkDestinations(
    [...rules.flatMap(({ targets }) => targets), ...depfiles.map(({ path }) => path)],
    tasks.flatMap(({ inputs }) => inputs),
  );

  const isTalking = !flags.json && !flags.quiet;
  const say = (line: string): void => void (isTalking && print(`${printable(line)}\n`));
  const designs: Design[] = [];
  const files: File[] = [];
  let status: Status = Status.ok;
  for (const { label, job, outputs } of tasks) {
    try {
      const design = withProgress(label, (progress) => runJob(job, progress));
      designs.push(design);
      if (isTalking) print(`${summary(design, plotStyle(), Boolean(flags.verbose))}\n`);
      status = worst([status, tellOutcome(label, design.result)]);
      if (design.result.ok) for (const output of outputs) files.push(await render(design, output));
    } catch (error) {
      status = worst([status, reportFailure(label, error)]);
    }
  }

  if (status === Status.ok && flags.check) status = checkFiles(files, say);
  else if (status === Status.ok) {
    writeAll([...files, ...depfiles]);
    for (const { path } of files) say(`wrote ${path}`);
  }
  const results = designs.map(({ result }) => result);
  if (flags.json && results.length && status <= Status.notMet)
    print(formatJson(paths.length > 1 ? results : results[0]));
  return status;
}
