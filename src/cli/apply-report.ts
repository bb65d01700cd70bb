import type { Design } from '../design/design.js';
import type { NamedStage } from '../design/run.js';
import type { Arithmetic } from '../filter/run/fixed-fir.js';
import type { Overflows } from '../filter/run/runner.js';
import { formatJson } from '../formats/json.js';
import { timingWarnings } from '../formats/signal/csv-columns.js';
import { describeSample } from '../formats/signal/samples.js';
import type { Signal } from '../formats/signal/signal.js';
import { headline } from '../report/describe.js';
import { printable } from '../report/text.js';
import { formatCount, formatFrequency, formatNumber } from '../spec/units.js';
import { REAL } from '../spec/variants.js';
import type { Outcome, Request } from './apply-run.js';
import { labelOf } from './input.js';
import { print, tell } from './terminal.js';

/** One end of a run, in the result document. */
interface SignalFigures {
  /** In each channel. */
  readonly samples: number;
  readonly sampleRate?: number;
  /** The samples that were clipped or wrapped, over all channels. */
  readonly overflows: number;
  /** Samples count from 0, and channels from 1. */
  readonly firstOverflow?: { readonly sample: number; readonly channel: number };
}

function figuresOf(
  samples: number,
  sampleRate: number | undefined,
  channels: readonly Overflows[] = [],
): SignalFigures {
  const overflows = channels.reduce((sum, { count }) => sum + count, 0);
  const sample = channels.reduce((least, { first }) => Math.min(least, first), Number.POSITIVE_INFINITY);
  const channel = channels.findIndex(({ first }) => first === sample) + 1;
  return { samples, sampleRate, overflows, ...(overflows > 0 && { firstOverflow: { sample, channel } }) };
}

function overflowWarnings(figures: SignalFigures, channels: number, verb: string, fix: string): string[] {
  const { samples, sampleRate, overflows, firstOverflow: first } = figures;
  if (!first) return [];
  const time = sampleRate ? ` (${formatNumber(first.sample / sampleRate, 6)} s)` : '';
  const place = `sample ${first.sample}${time}${channels > 1 ? ` of channel ${first.channel}` : ''}`;
  return [`${overflows} of ${formatCount(samples * channels, 'sample')} ${verb}, first at ${place}; ${fix}`];
}

function innerWarnings({ name, overflows }: NamedStage, verb: string): string[] {
  const count = overflows.reduce((sum, channel) => sum + channel.count, 0);
  return count ? [`${formatCount(count, 'sample')} ${verb} after ${name}; lower the input's level`] : [];
}

function describeSignal({ samples, sampleRate }: SignalFigures, channels: number, coding: string): string {
  const rate = sampleRate ? ` at ${formatFrequency(1, sampleRate, 9)}` : '';
  return `${formatCount(channels, 'channel')} of ${formatCount(samples, 'sample')}${rate}, ${coding}`;
}

/** How the input's values were taken, and which columns were left alone. */
function describeSource({ sample, table, values }: Signal, isFixed: boolean): string {
  if (sample) return describeSample(sample);
  const coding = !isFixed ? 'real numbers' : values === 'words' ? 'words' : 'shares of 1';
  const others = table?.columns.filter((column) => !table.filtered.includes(column)) ?? [];
  return others.length ? `${coding}; not filtered: ${others.map(({ label }) => label).join(', ')}` : coding;
}

function describeArithmetic({ inputBits, accumulatorBits, shift, outputBits, rounding, overflow }: Arithmetic): string {
  const shifted = shift > 0 ? `, >> ${shift} (${rounding})` : shift < 0 ? `, << ${-shift}` : '';
  const narrowed = accumulatorBits - shift >= outputBits + (shift > 0 && rounding !== 'truncate' ? 0 : 1);
  return `${inputBits}-bit input, ${accumulatorBits}-bit accumulator${shifted}, ${outputBits}-bit output${narrowed ? ` (${overflow})` : ''}`;
}

/** Tells the warnings, and prints the summary or the result document. */
export function reportRun(
  design: Design,
  { input, signal, inputRate, parts }: Request,
  { files, stages = [], inputOverflows }: Outcome,
  { json, quiet }: { readonly json?: boolean; readonly quiet?: boolean },
): void {
  const { result } = design;
  const channels = signal.channelCount;
  const [{ path, product, encoder }] = files;
  const variant = parts[0].variant?.spec.name ?? REAL;
  const { arithmetic, overflows: outputOverflows = encoder.overflows } = stages.at(-1) ?? {};
  const before = figuresOf(signal.frames, inputRate, inputOverflows);
  const after = figuresOf(product.frames, product.sampleRate, outputOverflows);
  const narrowed = `clipped on the way to ${stages[0]?.arithmetic.inputBits} bits`;
  const verb = arithmetic?.overflow === 'wrap' ? 'wrapped' : 'clipped';
  const at = (place: string, texts: readonly string[] = []): string[][] => texts.map((text) => [place, text]);
  const warnings = [
    ...at(labelOf(input), signal.warnings),
    ...at(labelOf(input), signal.table && timingWarnings(signal.table, inputRate)),
    ...at(labelOf(input), overflowWarnings(before, channels, narrowed, 'keep the input from -1 to just below 1')),
    ...at(
      path,
      stages.slice(0, -1).flatMap((stage) => innerWarnings(stage, verb)),
    ),
    ...at(path, overflowWarnings(after, channels, verb, "lower the input's level, or the spec's outputGain")),
    ...files.flatMap((file) => at(file.path, file.encoder.warnings)),
  ];
  for (const [place, text] of warnings) tell(place, 'warning', text);
  if (json) {
    const datapaths =
      stages.length > 1
        ? { stages: stages.map(({ name, arithmetic: own }) => ({ name, ...own })) }
        : { datapath: arithmetic };
    const applied = { variant, channels, ...datapaths, input: before, output: after };
    print(
      formatJson({ ...result, warnings: [...result.warnings, ...warnings.map((parts) => parts.join(': '))], applied }),
    );
  } else if (!quiet) {
    const inFloats = variant === REAL ? 'the real filter, in doubles' : `${variant}, in single precision`;
    const lines = [
      `${result.name}: ${headline(design)}`,
      `read ${labelOf(input)}: ${describeSignal(before, channels, describeSource(signal, Boolean(arithmetic)))}`,
      ...(stages.length
        ? []
        : [`ran ${inFloats}${parts.length > 1 ? `: ${parts.map(({ role }) => role).join(', then ')}` : ''}`]),
      ...stages.map(
        (stage) =>
          `ran ${variant}${stage.name === 'main' ? '' : `, ${stage.name}`}: ${describeArithmetic(stage.arithmetic)}`,
      ),
      ...files.map(
        (file, index) => `wrote ${file.path}: ${describeSignal(index ? before : after, channels, file.encoder.coding)}`,
      ),
    ];
    print(`${lines.map(printable).join('\n')}\n`);
  }
}
