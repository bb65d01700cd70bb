// Times the built library beside scipy.signal.remez. The two take turns, so that both meet the same load.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { design } from '../dist/index.js';
import { applyBesideScipy } from './apply.js';
import { paperExamples } from './examples.js';
import { edgesFor, lowpass, median, timeRuns } from './lowpass.js';
import { quantization } from './quantize.js';
import { figure, printRow } from './table.js';

const TURNS = 5;
const TURN_SECONDS = 0.3;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function startScipy() {
  const child = spawn(process.env.PYTHON ?? 'python3', [here('scipy_remez.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (const emitter of [child, child.stdin]) emitter.on('error', () => {});
  return {
    async ask(job) {
      child.stdin.write(`${JSON.stringify(job)}\n`);
      const { value } = await replies.next();
      if (value) return JSON.parse(value);
      console.error('The benchmark needs Python with SciPy. Install it, or set PYTHON to an interpreter that has it.');
      process.exit(1);
    },
    stop: () => child.stdin.end(),
  };
}

async function besideScipy() {
  const scipy = startScipy();
  printRow(['taps', 'tapsmith, ms', 'SciPy, ms', 'speed ratio', 'tapsmith error', 'SciPy error']);
  let theirs;
  for (const taps of [101, 501, 2001, 8001]) {
    const [spec, edges] = [lowpass(taps), edgesFor(taps)];
    const [ourTimes, theirTimes] = [[], []];
    await timeRuns(() => design(spec), 1);
    for (let turn = 0; turn < TURNS; turn++) {
      ourTimes.push(...(await timeRuns(() => design(spec), TURN_SECONDS)));
      theirs = await scipy.ask({ do: 'design', taps, edges, seconds: TURN_SECONDS });
      theirTimes.push(...theirs.times);
    }
    const errorOf = async (b) =>
      b ? (await scipy.ask({ do: 'measure', b, edges })).error.toExponential(3) : 'no filter';
    const [ours, peer] = [median(ourTimes), median(theirTimes)];
    const errors = [await errorOf((await design(spec)).filters.main.b), await errorOf(theirs.b)];
    printRow([taps, figure(ours), figure(peer), `${figure(peer / ours)}x`, ...errors]);
  }
  scipy.stop();
  console.log(`Medians, on Node ${process.versions.node} and SciPy ${theirs.version}. Ours include verification.\n`);
}

function scaling() {
  const { short, long, megabytes, error } = JSON.parse(execFileSync(process.execPath, [here('scaling.js')]));
  console.log(`10,001 taps: ${figure(short)} ms. 100,001 taps: ${figure(long)} ms, which is ${figure(long / short)}x,`);
  console.log(`with an error of ${error.toExponential(3)} and a peak memory of ${figure(megabytes)} MB.\n`);
}

async function wholeRun() {
  const folder = mkdtempSync(join(tmpdir(), 'tapsmith-bench-'));
  // Loading extra certificates would pad both times.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const time = (...args) => timeRuns(() => execFileSync(process.execPath, args, { env }), 0);
  const [bare, whole] = [[], []];
  for (let turn = 0; turn < 30; turn++) {
    bare.push(...(await time('-e', '0')));
    whole.push(
      ...(await time(
        here('../bin/tapsmith.js'),
        'design',
        here('../specs/anti-alias.yaml'),
        '-o',
        join(folder, 'filter.h'),
      )),
    );
  }
  rmSync(folder, { recursive: true });
  const ratio = median(whole) / median(bare);
  console.log(
    `A whole run, specs/anti-alias.yaml to a header: ${figure(median(whole))} ms, ${figure(ratio)}x "node -e 0".\n`,
  );
}

const parts = {
  remez: besideScipy,
  scaling,
  start: wholeRun,
  quantize: quantization,
  apply: applyBesideScipy,
  examples: paperExamples,
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
