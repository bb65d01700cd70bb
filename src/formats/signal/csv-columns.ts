import { SpecError } from '../../core/errors.js';
import { suggest } from '../../spec/suggest.js';
import { formatNumber } from '../../spec/units.js';
import { quote } from '../../spec/validate.js';
import type { Column, Survey, Table } from './csv-survey.js';

/** Names of a time or an index, whatever the values do; then those that a signal might have too. */
const AXIS_NAME = /^(?:time(?:stamp)?|date(?:time)?|index|idx|unnamed: 0)(?:$|\s*[([/]|[ _](?:[mnuµ]?s|sec\w*)$)/i;
const LIKELY_AXIS_NAME =
  /time|zeit|temps|^(?:[tnik#]|[mnuµ]?s|id|no|nr|row|sec(?:ond)?s?|samples?|frames?|ticks?)(?![a-z\d])/i;

const neverFalls = (column: Column): boolean =>
  !column.notNumber && column.leastStep >= 0 && column.last > column.first;

function isNamedAxis(column: Column): boolean {
  // Rounded times may repeat, but a signal that rests and then rises is a step.
  const rises = neverFalls(column) && (column.leastStep > 0 || /time|sec/i.test(column.name));
  return AXIS_NAME.test(column.name) || (rises && LIKELY_AXIS_NAME.test(column.name));
}

/** The mean step of a column that rises as a time does, or nothing. */
export function stepOf(column: Column, { rowCount }: Survey): number | undefined {
  return neverFalls(column) ? (column.last - column.first) / (rowCount - 1) : undefined;
}

/** The columns that --columns lists, by name or by number from 1. */
export function namedColumns({ columns }: Survey, list: string): Column[] {
  const named = list.split(',').map((entry) => {
    const name = entry.trim();
    const column = (/^\d+$/.test(name) && columns[Number(name) - 1]) || columns.find((it) => name && it.name === name);
    if (column) return column;
    const names = columns.map((it) => it.name || String(it.index + 1));
    throw new SpecError(`it has no column ${quote(name)}; ${suggest(name, names)}`);
  });
  return columns.filter((column) => named.includes(column));
}

/** Every column of numbers but times and indices. A guess from the values alone gets a warning. */
export function signalColumns({ columns, rowCount }: Survey, warnings: string[]): Column[] {
  const isText = (column: Column): boolean => !column.hasNumbers && !isNamedAxis(column);
  for (const { notNumber = '' } of columns.filter(isText))
    if (!notNumber.endsWith('empty cell'))
      warnings.push(`${notNumber} is not a number, so this column is not filtered`);
  const numeric = columns.filter(({ hasNumbers }) => hasNumbers);
  if (numeric.length === 1 && !AXIS_NAME.test(numeric[0].name)) return numeric;
  const signals = numeric.filter((column) => !isNamedAxis(column));
  if (!signals.length)
    throw new SpecError('every column looks like a time or an index; name the signals with --columns');
  const rises = (column: Column): boolean => rowCount > 2 && neverFalls(column) && column.leastStep > 0;
  const isEven = (column: Column): boolean => column.largestStep < 1.01 * column.leastStep;
  for (const column of [...signals]) {
    if (!rises(column) || !(column.index === 0 || isEven(column))) continue;
    const leads = column === signals[0] && signals.length > 1;
    if (leads) signals.shift();
    const fate = leads ? 'so it is not filtered' : 'but is filtered';
    warnings.push(`${column.label} rises like a time or an index, ${fate}; choose the columns with --columns`);
  }
  return signals;
}

/** What a column of times says against the filter's idea of the samples. It may be in s, ms and so on. */
export function timingWarnings(table: Table, sampleRate: number | undefined): string[] {
  return table.columns.flatMap((column) => {
    const step = stepOf(column, table);
    if (step === undefined || table.filtered.includes(column)) return [];
    if (column.leastStep > 0 && column.largestStep > 1.6 * step) {
      const steps = `${formatNumber(column.leastStep)} to ${formatNumber(column.largestStep)}`;
      return [`${column.label} has steps of ${steps}, but the rows are filtered as evenly spaced; fill the gaps`];
    }
    if (sampleRate === undefined || step === 1) return [];
    const thousands = Math.log10(step * sampleRate) / 3;
    if (Math.abs(thousands - Math.round(thousands)) < 0.002) return [];
    const cause = `${column.label} steps by ${formatNumber(step)}, but the spec is for ${formatNumber(sampleRate, 9)} samples a second`;
    return [`${cause}; if that column is the time, correct the spec's sampleRate`];
  });
}
