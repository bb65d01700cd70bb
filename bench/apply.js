// Times the whole apply command beside a script around scipy.signal.oaconvolve. They take turns, to meet the same load.
import { execFileSync } from 'node:child_process';
import { appendFileSync, closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lowpass, median } from './lowpass.js';
import { figure, printRow } from './table.js';

const [RATE, SECONDS, TURNS] = [48000, 600, 3];
const HEADER_BYTES = 44;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const PRINT_PEAK = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

/** Stereo 16-bit noise at a quarter of full scale. */
function writeNoise(path) {
  const size = 4 * RATE * SECONDS;
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  const fields = { 4: size + 36, 16: 16, 20: 0x20001, 24: RATE, 28: 4 * RATE, 32: 0x100004, 40: size };
  for (const [offset, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(offset));
  writeFileSync(path, header);
  const second = new Int16Array(2 * RATE);
  for (let done = 0, state = 1; done < SECONDS; done++) {
    for (let n = 0; n < second.length; n++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      second[n] = state >> 18;
    }
    appendFileSync(path, second);
  }
}

/** A second at a time, since a child's peak memory starts from its parent's. */
function countDifferences(paths) {
  const files = paths.map((path) => openSync(path));
  const [one, other] = files.map(() => new Int16Array(2 * RATE));
  let count = 0;
  for (let done = 0; done < SECONDS; done++) {
    for (const [index, samples] of [one, other].entries())
      readSync(files[index], samples, 0, samples.byteLength, HEADER_BYTES + done * samples.byteLength);
    for (let n = 0; n < one.length; n++) if (one[n] !== other[n]) count++;
  }
  for (const file of files) closeSync(file);
  return count;
}

export function applyBesideScipy() {
  const cwd = mkdtempSync(join(tmpdir(), 'tapsmith-bench-'));
  const time = (program, ...args) => {
    const start = performance.now();
    const kilobytes = Number(execFileSync(program, args, { cwd }));
    return { seconds: (performance.now() - start) / 1000, megabytes: kilobytes / 1024 };
  };
  const tapsmith = (...args) =>
    time(process.execPath, '--import', PRINT_PEAK, here('../bin/tapsmith.js'), ...args, '-q');
  try {
    writeNoise(join(cwd, 'in.wav'));
    printRow(['taps', 'tapsmith, s', 'SciPy, s', 'time ratio', 'tapsmith, MB', 'SciPy, MB', 'samples differ']);
    for (const taps of [101, 8001]) {
      writeFileSync(join(cwd, 'spec.json'), JSON.stringify(lowpass(taps)));
      tapsmith('design', 'spec.json', '-o', 'taps.txt');
      const runs = [[], []];
      for (let turn = 0; turn < TURNS; turn++) {
        runs[0].push(tapsmith('apply', 'spec.json', 'in.wav', '-o', 'ours.wav'));
        runs[1].push(time(process.env.PYTHON ?? 'python3', here('scipy_apply.py'), 'taps.txt', 'in.wav', 'theirs.wav'));
      }
      const [ours, theirs] = runs.map((own) => median(own.map(({ seconds }) => seconds)));
      const peaks = runs.map((own) => figure(Math.max(...own.map(({ megabytes }) => megabytes))));
      const differences = countDifferences([join(cwd, 'ours.wav'), join(cwd, 'theirs.wav')]);
      printRow([taps, figure(ours), figure(theirs), `${figure(ours / theirs)}x`, ...peaks, differences]);
    }
    console.log('Ten minutes of 16-bit stereo at 48 kHz. Medians of whole commands; ours include the design.\n');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
