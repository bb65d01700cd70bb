import type { Datapath } from '../datapath.js';
import type { FixedPoint, RateChange } from '../types.js';
import { accumulator, type Sums } from './accumulator.js';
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

export interface FixedRunner extends Runner<Samples> {
  readonly arithmetic: Arithmetic;
  /** One for each channel that was started. */
  readonly overflows: readonly Overflows[];
}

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

/**
 * Words in, words out, bit for bit as hardware whose accumulator never overflows. Input and output have one full
 * scale, so a wider output gains low bits; only `full` gains high ones.
 */
export function fixedFirRunner(
  { integers, fractionBits }: FixedPoint,
  datapath: Datapath & { readonly inputBits: number },
  rates: RateChange,
  convolution: Convolution,
): FixedRunner {
  const { inputBits, outputBits = inputBits, rounding, overflow } = datapath;
  const sums = accumulator(integers, inputBits, rates, convolution);
  const bits = outputBits === 'full' ? sums.bits : outputBits;
  const shift = outputBits === 'full' ? 0 : inputBits + fractionBits - outputBits;
  const overflows: Overflows[] = [];
  return {
    arithmetic: { inputBits, accumulatorBits: sums.bits, shift, outputBits: bits, rounding, overflow },
    overflows,
    stride: sums.stride,
    start() {
      const [accumulate, own] = [sums.start(), new Overflows()];
      overflows.push(own);
      return (words) => narrow(accumulate(words), sums.lowBits, { shift, bits, rounding, overflow }, own);
    },
  };
}
