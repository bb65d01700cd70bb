import type { ChalkInstance } from 'chalk';
import type { Design } from '../design/design.js';
import { unscaled } from '../filter/scale.js';
import type { Filters } from '../filter/types.js';
import type { Fact } from '../methods/evidence.js';
import type { Check, Measurement } from '../verify/requirement.js';
import { formatMeasured } from '../verify/wording.js';
import { checkRows } from './checks.js';
import { headline } from './describe.js';
import { designFacts, variantFacts, variantHeadline } from './facts.js';
import { responseFigure } from './response-figure.js';
import { alignColumns, printable, printableLines } from './text.js';
import { type PlotStyle, plotResolution, textPlot } from './text-plot.js';

/** `rounded` adds what plain rounding would have measured. */
export function checkLines(
  chalk: ChalkInstance,
  checks: readonly Check[],
  measurements: readonly Measurement[],
  rounded: readonly Check[] = [],
): string[] {
  const rows = checkRows(checks, measurements).map((row, index) =>
    rounded[index] ? [...row, `rounded: ${formatMeasured(rounded[index])}`] : row,
  );
  return alignColumns(rows, (cell, row, column) => {
    if (column === 0 || column === 4) return (checks[row]?.ok ? chalk.green : chalk.red.bold)(cell);
    return column > 2 ? chalk.dim(cell) : cell;
  });
}

export function factLines(chalk: ChalkInstance, facts: readonly Fact[]): string[] {
  return alignColumns(
    facts.map(({ label, text }) => [label, text]),
    (cell, _, column) => (column ? cell : chalk.dim(cell)),
  );
}

/** A heading, and blocks of lines indented under it. */
export function section(heading: string, blocks: readonly (readonly string[])[]): string {
  const body = blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.map((line) => `  ${line}`.trimEnd()).join('\n'));
  return `${[heading, ...body].join('\n\n')}\n`;
}

/** The design for a terminal, with a plot of what the files hold. `verbose` plots the rest too. */
export function summary(design: Design, style: PlotStyle, verbose: boolean): string {
  const { result, solution, requirements, variants, scale } = design;
  const { chalk } = style;
  const shift = result.shift === undefined ? undefined : result.shift / result.sampleRate;
  const plotOf = (filters: Filters): string[] =>
    textPlot(
      responseFigure(unscaled(filters, scale).main, requirements, plotResolution(style), shift),
      result.sampleRate,
      style,
    );
  const real = section(`${chalk.bold(printable(result.name))}: ${headline(design)}`, [
    result.description ? printableLines(result.description) : [],
    checkLines(chalk, result.checks, result.measurements),
    factLines(chalk, [...solution.facts(), ...designFacts(design)]),
    verbose || !variants.length ? plotOf(design.filters) : [],
    ...(verbose ? solution.figures() : []).map((figure) => textPlot(figure, result.sampleRate, style)),
  ]);
  const quantized = variants.map((variant, index) =>
    section(`${chalk.bold(printable(variant.spec.name))}: ${variantHeadline(variant)}`, [
      checkLines(chalk, variant.checks, result.variants[index].measurements, variant.roundedChecks),
      factLines(chalk, variantFacts(variant)),
      verbose || index === 0 ? plotOf(variant.filters) : [],
    ]),
  );
  return [real, ...quantized].join('\n');
}
