import { writeSync } from 'node:fs';
import { Chalk, type ChalkInstance } from 'chalk';
import type { Progress } from '../core/progress.js';
import { printable } from '../report/text.js';
import type { PlotStyle } from '../report/text-plot.js';

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
}

/** Colour on a terminal or under FORCE_COLOR, and never under NO_COLOR. */
export function chalkFor(stream: NodeJS.WriteStream): ChalkInstance {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const wanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : isTerminal(stream);
  return new Chalk({ level: wanted && !NO_COLOR ? 1 : 0 });
}

export function plotStyle(): PlotStyle {
  const { stdout } = process;
  const braille = isTerminal(stdout) && process.env.TERM !== 'linux';
  return { chalk: chalkFor(stdout), braille, columns: Math.max(30, Math.min(66, (stdout.columns || 80) - 14)) };
}

export function print(text: string): void {
  process.stdout.write(text);
}

/** One message in the form that editors and CI systems know from compilers. */
export function tell(place: string, severity: 'error' | 'warning' | 'note', message: string): void {
  const chalk = chalkFor(process.stderr);
  const paint = { error: chalk.red, warning: chalk.yellow, note: chalk.cyan }[severity];
  process.stderr.write(`${chalk.bold(`${printable(place)}:`)} ${paint.bold(`${severity}:`)} ${printable(message)}\n`);
}

/** Runs work that blocks. If it takes over a second, a terminal shows what it is doing, on a line that is then erased. */
export function withProgress<Value>(label: string, work: (progress: Progress) => Value): Value {
  if (!isTerminal(process.stderr)) return work(() => {});
  const start = performance.now();
  let next = start + PROGRESS_AFTER_MS;
  let shown = false;
  try {
    return work((activity) => {
      const now = performance.now();
      if (now < next) return;
      next = now + PROGRESS_EVERY_MS;
      shown = true;
      const line = `${printable(label)}: ${activity} (${((now - start) / 1000).toFixed(0)} s)`;
      writeSync(2, CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    });
  } finally {
    if (shown) writeSync(2, CLEAR_LINE);
  }
}
