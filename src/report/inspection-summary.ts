import type { Inspection } from '../design/inspection.js';
import { formatFrequency } from '../spec/units.js';
import { describeFilter } from './describe.js';
import { responseFigure } from './response-figure.js';
import { checkLines, factLines, section } from './summary.js';
import { printable } from './text.js';
import { type PlotStyle, plotResolution, textPlot } from './text-plot.js';

/** Taps from a file, for a terminal. An analysis has no checks, and its facts hold its measurements. */
export function inspectionSummary(
  { result, filter, requirements, facts }: Inspection,
  label: string,
  style: PlotStyle,
): string {
  const { chalk } = style;
  const { checks, measurements, sampleRate } = result;
  const table = checks.length ? checkLines(chalk, checks, measurements) : [];
  const plot = textPlot(responseFigure(filter, requirements, plotResolution(style)), sampleRate, style);
  const rate = sampleRate === 1 ? '' : ` at ${formatFrequency(1, sampleRate, 9)}`;
  const verdict = checks.length ? `, which ${result.ok ? 'meets' : 'misses'} ${printable(result.name)}` : '';
  const heading = `${chalk.bold(printable(label))}: ${describeFilter(filter)}${rate}${verdict}`;
  return section(heading, [table, factLines(chalk, facts), plot]);
}
