import type { ChalkInstance } from 'chalk';
import type { Figure, Series } from '../core/figure.js';
import { formatFrequency, formatNumber } from '../spec/units.js';

export interface PlotStyle {
  readonly chalk: ChalkInstance;
  /** Braille has eight dots to a character. Logs and pipes get ASCII. */
  readonly braille: boolean;
  readonly columns: number;
}

const ROWS = 9;
/** Rows from one label to the next. */
const LABEL_STEP = 2;
const DOTS_ACROSS = 2;
const DOTS_DOWN = 4;
/** The bit of each dot of a Braille character, by column and row. */
const DOT_BITS = [
  [0x01, 0x02, 0x04, 0x40],
  [0x08, 0x10, 0x20, 0x80],
];
const UPPER_DOTS = 0x1b;

type Range = readonly [number, number];

export function plotResolution({ columns }: PlotStyle): number {
  return columns * DOTS_ACROSS;
}

function rangeOf(values: readonly ArrayLike<number>[]): Range {
  let [least, most] = [Infinity, -Infinity];
  for (const list of values) {
    for (const value of Array.from(list).filter(Number.isFinite))
      [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  return least < most ? [least, most] : least === most ? [least - 1, most + 1] : [0, 1];
}

/** The top label and the step between labels: round numbers that cover the range, to within half a row. */
function roundAxis([least, most]: Range): { top: number; step: number } {
  const steps = (ROWS - 1) / LABEL_STEP;
  for (let decade = 10 ** Math.floor(Math.log10((most - least) / steps / 2)); ; decade *= 10) {
    for (const step of [1, 2, 2.5, 3, 4, 5, 6, 8].map((digit) => digit * decade)) {
      const slack = step / LABEL_STEP / 2;
      const top = step * Math.ceil((most - slack) / step);
      if (top - steps * step - slack <= least) return { top, step };
    }
  }
}

/** The dots of some series, as one bit mask for each character. */
function rasterize(series: readonly Series[], columns: number, place: (x: number, y: number) => Range): Uint8Array {
  const cells = new Uint8Array(columns * ROWS);
  const dot = (x: number, y: number): void => {
    const [column, row] = [Math.round(x), Math.floor(y)];
    if (row < 0 || row >= ROWS * DOTS_DOWN) return;
    cells[Math.floor(row / DOTS_DOWN) * columns + Math.floor(column / DOTS_ACROSS)] |=
      DOT_BITS[column % DOTS_ACROSS][row % DOTS_DOWN];
  };
  for (const { x, y, style } of series) {
    for (let index = 0; index < x.length; index++) {
      if (Number.isNaN(y[index])) continue;
      const to = place(x[index], y[index]);
      const from =
        style !== 'marks' && index > 0 && !Number.isNaN(y[index - 1]) ? place(x[index - 1], y[index - 1]) : to;
      const count = Math.ceil(Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])));
      for (let k = 1; k <= count; k++)
        dot(from[0] + ((to[0] - from[0]) * k) / count, from[1] + ((to[1] - from[1]) * k) / count);
    }
  }
  return cells;
}

export function textPlot(figure: Figure, sampleRate: number, style: PlotStyle): string[] {
  const { chalk, braille, columns } = style;
  const [left, right] = rangeOf([...figure.series.map(({ x }) => x), figure.xAxis === 'frequency' ? [0, 0.5] : []]);
  const { top, step } = roundAxis(figure.yRange ?? rangeOf(figure.series.map(({ y }) => y)));
  const place = (x: number, y: number): Range => [
    ((x - left) / (right - left)) * (plotResolution(style) - 1),
    Math.max(-1, Math.min(ROWS * DOTS_DOWN, (((top - y) / step) * LABEL_STEP + 0.5) * DOTS_DOWN)),
  ];
  const [marks, lines, limits] = (['marks', 'line', 'limit'] as const).map((kind) =>
    rasterize(
      figure.series.filter((series) => series.style === kind),
      columns,
      place,
    ),
  );
  const character = (cell: number): string => {
    const dots = lines[cell];
    if (marks[cell]) return chalk.yellow('o');
    if (!dots) return limits[cell] ? chalk.dim(braille ? String.fromCodePoint(0x2800 + limits[cell]) : '-') : ' ';
    if (braille) return chalk.cyan(String.fromCodePoint(0x2800 + dots));
    return chalk.cyan(dots & UPPER_DOTS ? (dots & ~UPPER_DOTS ? ':' : "'") : '.');
  };

  const labels = Array.from({ length: ROWS }, (_, row) =>
    row % LABEL_STEP ? '' : formatNumber(top - (row / LABEL_STEP) * step),
  );
  const margin = Math.max(...labels.map((label) => label.length));
  const rows = labels.map((label, row) => {
    const cells = Array.from({ length: columns }, (_, column) => character(row * columns + column));
    return `${chalk.dim(`${label.padStart(margin)} |`)}${cells.join('')}`.trimEnd();
  });
  const [first, middle, last] = [left, (left + right) / 2, right].map((x) =>
    figure.xAxis === 'frequency' ? formatFrequency(x, sampleRate) : formatNumber(x, 7),
  );
  const axis = `${first.padEnd((columns - middle.length) / 2)}${middle}`.padEnd(columns - last.length) + last;
  const indent = ' '.repeat(margin + 1);
  return [
    chalk.dim(`${indent} ${figure.title}${figure.xAxis === 'frequency' ? '' : `, against ${figure.xAxis.label}`}`),
    ...rows,
    chalk.dim(`${indent}+${'-'.repeat(columns)}`),
    chalk.dim(`${indent} ${axis}`),
  ];
}
