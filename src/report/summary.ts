import type { Design } from '../design/design.js';
import { checkRows } from './checks.js';
import { headline } from './describe.js';
import { responseFigure } from './response-figure.js';
import { alignColumns, printable, printableLines } from './text.js';
import { type PlotStyle, plotResolution, textPlot } from './text-plot.js';

/** The design for a terminal. `verbose` adds the method's own plots. */
export function summary(design: Design, style: PlotStyle, verbose: boolean): string {
  const { result, solution, requirements } = design;
  const { chalk } = style;
  const checks = alignColumns(checkRows(result.checks, result.measurements), (cell, row, column) => {
    if (column === 0 || column === 4) return (result.checks[row]?.ok ? chalk.green : chalk.red.bold)(cell);
    return column === 3 ? chalk.dim(cell) : cell;
  });
  const facts = alignColumns(
    solution.facts().map(({ label, text }) => [label, text]),
    (cell, _, column) => (column ? cell : chalk.dim(cell)),
  );
  const figures = [
    responseFigure(solution.filters.main, requirements, plotResolution(style)),
    ...(verbose ? solution.figures() : []),
  ];
  const blocks = [
    result.description ? printableLines(result.description) : [],
    checks,
    facts,
    ...figures.map((figure) => textPlot(figure, result.sampleRate, style)),
  ].filter((lines) => lines.length);
  const body = blocks.map((lines) => lines.map((line) => `  ${line}`.trimEnd()).join('\n'));
  return `${[`${chalk.bold(printable(result.name))}: ${headline(design)}`, ...body].join('\n\n')}\n`;
}
