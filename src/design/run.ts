import { CORRECTION_FRACTION_BITS, cicScaling } from '../filter/cic.js';
import { type Datapath, stageBitsOf } from '../filter/datapath.js';
import { cicAccumulator } from '../filter/run/cic.js';
import { type ComplexRunner, complexAccumulator, complexRunner } from '../filter/run/complex.js';
import { type Convolution, chooseConvolution, firRunner } from '../filter/run/fir.js';
import { type FixedRunner, fixedFirRunner, narrowed, narrowedPairs, type Stage } from '../filter/run/fixed-fir.js';
import { directRunner } from '../filter/run/polyphase.js';
import { inSeries, type Runner, type Samples } from '../filter/run/runner.js';
import type { RateChange } from '../filter/types.js';
import type { FixedSpec } from '../spec/variants.js';
import { noIntegers, type Part } from './parts.js';

const SAME_RATE = { interpolate: 1, decimate: 1 };

export interface NamedStage extends Stage {
  readonly name: string;
}

/** A design, ready for a signal. */
export interface Run {
  readonly runner: Runner<Samples> | ComplexRunner;
  /** For a fixed-point variant: each place where sums are narrowed, in the signal's order. */
  readonly stages?: readonly NamedStage[];
}

export function ratesOf(parts: readonly Part[]): RateChange {
  const product = (key: keyof RateChange): number => parts.reduce((factor, { timing }) => factor * timing[key], 1);
  return { interpolate: product('interpolate'), decimate: product('decimate') };
}

/** After a fall in rate, blocks are too short for the FFT. */
function convolutionOf(parts: readonly Part[], place: number, length: number): Convolution {
  const { interpolate, decimate } = ratesOf(parts.slice(0, place));
  return decimate > 1
    ? 'direct'
    : chooseConvolution(parts[place].filter.b.length, parts[place].timing, length * interpolate);
}

function floatingRun(parts: readonly Part[], isSingle: boolean, length: number): Run {
  const runnerOf = (b: Float64Array, place: number): Runner =>
    isSingle
      ? directRunner(b, parts[place].timing, 'single')
      : firRunner(b, parts[place].timing, convolutionOf(parts, place, length));
  const { b, bImag } = parts[0].filter;
  if (bImag) return { runner: complexRunner(runnerOf(b, 0), runnerOf(bImag, 0), isSingle ? Math.fround : undefined) };
  return { runner: inSeries(parts.map(({ filter }, place) => runnerOf(filter.b, place))) };
}

/** One accumulator and its narrowing, once the widths on both sides are known. */
interface Step {
  readonly name: string;
  make(widths: Datapath & { readonly inputBits: number }): FixedRunner;
}

function stepsOf(part: Part, convolution: Convolution): Step[] {
  const {
    role,
    filter: { fixed, cic },
    timing,
  } = part;
  if (fixed) return [{ name: role, make: (widths) => fixedFirRunner(fixed, widths, timing, convolution) }];
  if (!cic) throw noIntegers(part);
  const isRising = timing.interpolate > 1;
  const { growth, gain, correction } = cicScaling(cic, isRising);
  const multiplier = {
    integers: Int32Array.of(correction),
    bits: CORRECTION_FRACTION_BITS + 2,
    fractionBits: CORRECTION_FRACTION_BITS,
  };
  const steps: Step[] = [
    { name: role, make: (widths) => narrowed(cicAccumulator(cic, widths.inputBits, isRising), growth, widths) },
    { name: `${role} correction`, make: (widths) => fixedFirRunner(multiplier, widths, SAME_RATE, 'direct') },
  ];
  return gain === 1 ? steps.slice(0, 1) : steps;
}

function fixedRun(parts: readonly Part[], { datapath }: FixedSpec, inputBits: number, length: number): Run {
  const { outputBits = inputBits } = datapath;
  const stageBits = stageBitsOf(datapath, inputBits);
  const steps = parts.flatMap((part, place) => stepsOf(part, convolutionOf(parts, place, length)));
  const runners = steps.map(({ make }, place) =>
    make({
      ...datapath,
      inputBits: place ? stageBits : inputBits,
      outputBits: place < steps.length - 1 ? stageBits : outputBits,
    }),
  );
  return {
    runner: inSeries(runners),
    stages: runners.map(({ arithmetic, overflows }, place) => ({ name: steps[place].name, arithmetic, overflows })),
  };
}

/** How some parts run on a signal of `length` samples: in doubles, or as their variant computes on words of `inputBits`. */
export function runOf(parts: readonly Part[], inputBits: number, length: number): Run {
  const [{ variant, role, filter, timing }] = parts;
  if (variant?.spec.kind !== 'fixed') return floatingRun(parts, variant !== undefined, length);
  const { fixed } = filter;
  if (!fixed?.integersImag) return fixedRun(parts, variant.spec, inputBits, length);
  const sums = complexAccumulator(
    fixed.integers,
    fixed.integersImag,
    inputBits,
    timing,
    convolutionOf(parts, 0, length),
  );
  const runner = narrowedPairs(sums, fixed.fractionBits, { ...variant.spec.datapath, inputBits });
  return { runner, stages: [{ name: role, arithmetic: runner.arithmetic, overflows: runner.overflows }] };
}
