import type { Inspection } from '../design/inspection.js';
import { formatFrequency } from '../spec/units.js';
import { checkRows } from './checks.js';
import { describeFilter } from './describe.js';
import { responseFigure } from './response-figure.js';
import { alignColumns, printable } from './text.js';
import { type PlotStyle, plotResolution, textPlot } from './text-plot.js';

/** Taps from a file, for a terminal. An analysis has no checks, and its facts hold its measurements. */
export function inspectionSummary(
  { result, filter, requirements, facts }: Inspection,
  label: string,
  style: PlotStyle,
): string {
  const { chalk } = style;
  const { checks, measurements, sampleRate } = result;
  const table = alignColumns(checks.length ? checkRows(checks, measurements) : [], (cell, row, column) => {
    if (column === 0 || column === 4) return (checks[row]?.ok ? chalk.green : chalk.red.bold)(cell);
    return column === 3 ? chalk.dim(cell) : cell;
  });
  const notes = alignColumns(
    facts.map(({ label: name, text }) => [name, text]),
    (cell, _, column) => (column ? cell : chalk.dim(cell)),
  );
  const plot = textPlot(responseFigure(filter, requirements, plotResolution(style)), sampleRate, style);
  const rate = sampleRate === 1 ? '' : ` at ${formatFrequency(1, sampleRate, 9)}`;
  const verdict = checks.length ? `, which ${result.ok ? 'meets' : 'misses'} ${printable(result.name)}` : '';
  const body = [table, notes, plot]
    .filter((lines) => lines.length)
    .map((lines) => lines.map((line) => `  ${line}`.trimEnd()).join('\n'));
  return `${[`${chalk.bold(printable(label))}: ${describeFilter(filter)}${rate}${verdict}`, ...body].join('\n\n')}\n`;
}
