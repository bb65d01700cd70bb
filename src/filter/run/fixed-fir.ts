import type { Datapath } from '../datapath.js';
import type { FixedPoint, RateChange } from '../types.js';
import { type Accumulator, accumulator, type Sums } from './accumulator.js';
import type { ComplexRunner } from './complex.js';
import type { Convolution } from './fir.js';
import { DOUBLE_BITS, type Narrowing, requantize, requantizeWide } from './requantize.js';
import { Overflows, type Runner, type Samples } from './runner.js';

/** A datapath with every width settled. */
export interface Arithmetic extends Pick<Datapath, 'rounding' | 'overflow'> {
  readonly inputBits: number;
  readonly accumulatorBits: number;
  /** The output is the accumulator over 2 to this power. */
  readonly shift: number;
  readonly outputBits: number;
}

/** A place where sums are narrowed to words. */
export interface Stage {
  readonly arithmetic: Arithmetic;
  /** One for each channel that was started. */
  readonly overflows: readonly Overflows[];
}

export interface FixedRunner extends Runner<Samples>, Stage {}

type Widths = Datapath & { readonly inputBits: number };

function narrow({ high, low }: Sums, lowBits: number, narrowing: Narrowing, overflows: Overflows): Samples {
  const fitsDouble = narrowing.bits <= DOUBLE_BITS;
  if (fitsDouble && (lowBits === 0 || lowBits < narrowing.shift)) {
    // Below the first bit that is dropped, rounding asks only whether any is set.
    if (lowBits) for (let m = 0; m < high.length; m++) if (low[m]) high[m] += 0.5;
    return requantize(high, { ...narrowing, shift: narrowing.shift - lowBits }, overflows);
  }
  const sums = Array.from(high, (part, m) => (BigInt(part) << BigInt(lowBits)) + BigInt(low[m]));
  const words = requantizeWide(sums, narrowing, overflows);
  return fitsDouble ? Float64Array.from(words, Number) : words;
}

/** Input and output have one full scale, so a wider output gains low bits; only `full` gains high ones. */
function narrowing(
  sums: Pick<Accumulator, 'bits' | 'lowBits'>,
  fractionBits: number,
  widths: Widths,
): Stage & { start(): (sums: Sums) => Samples } {
  const { inputBits, outputBits = inputBits, rounding, overflow } = widths;
  const bits = outputBits === 'full' ? sums.bits : outputBits;
  const shift = outputBits === 'full' ? 0 : inputBits + fractionBits - outputBits;
  const overflows: Overflows[] = [];
  return {
    arithmetic: { inputBits, accumulatorBits: sums.bits, shift, outputBits: bits, rounding, overflow },
    overflows,
    start() {
      const own = new Overflows();
      overflows.push(own);
      return (block) => narrow(block, sums.lowBits, { shift, bits, rounding, overflow }, own);
    },
  };
}

export function narrowed(sums: Accumulator, fractionBits: number, widths: Widths): FixedRunner {
  const stage = narrowing(sums, fractionBits, widths);
  return {
    ...stage,
    stride: sums.stride,
    start() {
      const [accumulate, toWords] = [sums.start(), stage.start()];
      return (words) => toWords(accumulate(words));
    },
  };
}

export function narrowedPairs(
  sums: ComplexRunner<Sums> & Pick<Accumulator, 'bits' | 'lowBits'>,
  fractionBits: number,
  widths: Widths,
): ComplexRunner & Stage {
  const { start, ...stage } = narrowing(sums, fractionBits, widths);
  return {
    ...stage,
    stride: sums.stride,
    startPair() {
      const [accumulate, toWords] = [sums.startPair(), [start(), start()]];
      return (inPhase, quadrature) => accumulate(inPhase, quadrature).map((block, part) => toWords[part](block));
    },
  };
}

/** Words in, words out, bit for bit as hardware whose accumulator never overflows. */
export function fixedFirRunner(
  { integers, fractionBits }: FixedPoint,
  widths: Widths,
  rates: RateChange,
  convolution: Convolution,
): FixedRunner {
  return narrowed(accumulator(integers, widths.inputBits, rates, convolution), fractionBits, widths);
}
