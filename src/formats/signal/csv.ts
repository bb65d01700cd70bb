import { SpecError } from '../../core/errors.js';
import { namedColumns, signalColumns, stepOf } from './csv-columns.js';
import { type Dialect, numberIn } from './csv-dialect.js';
import { type Column, rowsOf, surveyTable, type Table } from './csv-survey.js';
import type { Lines } from './lines.js';
import { type Encoder, gather, type Product, type Signal } from './signal.js';

/** Refuses numbers that can be read in two ways. */
function decimalMarkOf(columns: readonly Column[], { delimiter, names }: Dialect): string {
  const [point, comma] = ['.', ','].map((mark) => columns.map(({ marks }) => marks.get(mark)).find(Boolean));
  const fix = 'write numbers with one decimal mark, and nothing between thousands';
  if (point && comma) throw new SpecError(`${comma} has a comma, and ${point} a point; ${fix}`);
  const unusual = delimiter === ';' && names.length > 1 ? '.' : ',';
  const doubtful = columns.find(({ marks, mayBeGrouped }) => mayBeGrouped && marks.has('') && marks.has(unusual));
  if (doubtful) throw new SpecError(`${doubtful.marks.get(unusual)} may have decimals or thousands; ${fix}`);
  return comma ? ',' : '.';
}

/** One channel a column. `chosen` lists the columns to filter, if the user says. */
export function openCsv(lines: Lines, chosen?: string): Signal {
  const survey = surveyTable(lines);
  const { dialect, columns, rowCount, gapLine } = survey;
  if (rowCount === 1 && columns.length > 2 && chosen === undefined)
    throw new SpecError(`its ${columns.length} values are in one row; put one sample on each line`);
  const warnings = [...dialect.warnings];
  const filtered = chosen === undefined ? signalColumns(survey, warnings) : namedColumns(survey, chosen);
  const broken = filtered.find(({ notNumber }) => notNumber);
  if (broken)
    throw new SpecError(
      `${broken.notNumber} is not a number; correct or remove the row, or choose columns with --columns`,
    );
  if (gapLine && columns.length === 1) warnings.push(`line ${gapLine} holds no sample, and is left out`);
  // 1.0 and 0.0 are an impulse of full scale, but 1.0e3 is a word.
  const isWords =
    filtered.every(({ isWhole }) => isWhole) &&
    filtered.some(({ peak }) => peak > 1 || filtered.every(({ marks }) => marks.size === 1 && marks.has('')));
  return {
    channelCount: filtered.length,
    frames: rowCount,
    values: isWords ? 'words' : 'fractions',
    fullScale: 1,
    table: { ...survey, filtered, decimalMark: decimalMarkOf(filtered, dialect) },
    warnings,
    *blocks(length) {
      for (const block of gather(rowsOf(lines, dialect), length)) {
        const rows = block.map(({ cells }) => cells);
        const channelOf = ({ index }: Column): Float64Array =>
          new Float64Array(rows.length).map((_, n) => numberIn(rows[n][index]));
        yield { channels: filtered.map(channelOf), rows };
      }
    },
  };
}

/** Numbers as the table writes them. */
function speller({ decimalMark, dialect }: Table): (text: string) => string {
  if (decimalMark === '.') return (text) => text;
  return (text) => (dialect.delimiter === ',' ? `"${text.replace('.', ',')}"` : text.replace('.', ','));
}

/** A table comes out as it came in, with its header and its other columns. Any other signal is bare numbers. */
export function csvEncoder({ source, rates, bits, asFractions }: Product, delimiter: string): Encoder {
  const { table } = source;
  const unit = bits ? (asFractions ? 2 ** (bits - 1) : 1) : source.fullScale;
  const show = (value: number | bigint): string => String(typeof value === 'bigint' ? value : value / unit);
  const coding = bits ? `${bits}-bit words${asFractions ? ' as shares of 1' : ''}` : 'real numbers';
  if (!table) {
    return {
      head: '',
      coding,
      encode: (channels) =>
        Array.from(
          channels[0] as ArrayLike<unknown>,
          (_, n) => `${channels.map((it) => show(it[n])).join(delimiter)}\n`,
        ).join(''),
    };
  }
  const { lines, dialect, columns, filtered } = table;
  const { interpolate, decimate } = rates;
  const spell = speller(table);
  const plans = columns.map((column) => ({ channel: filtered.indexOf(column), step: stepOf(column, table) }));
  // Where the next output falls, counted at the raised rate from the start of the block.
  let place = 0;
  return {
    head: (lines.hasByteOrderMark ? '\ufeff' : '') + dialect.preamble.map((line) => line + lines.lineEnd).join(''),
    coding,
    encode(channels, { rows = [] }) {
      const out: string[] = [];
      for (let n = 0; n < channels[0].length; n++, place += decimate) {
        const row = rows[Math.floor(place / interpolate)];
        const beyond = (place % interpolate) / interpolate;
        const cells = plans.map(({ channel, step }, index) => {
          if (channel >= 0) return spell(show(channels[channel][n]));
          if (!beyond || step === undefined) return row[index] ?? '';
          return spell(String(Number((numberIn(row[index]) + beyond * step).toPrecision(15))));
        });
        out.push(cells.join(dialect.delimiter) + lines.lineEnd);
      }
      place -= rows.length * interpolate;
      return out.join('');
    },
  };
}
