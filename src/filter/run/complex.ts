import { reachOf } from '../complex.js';
import { bitGrowth } from '../datapath.js';
import type { RateChange } from '../types.js';
import { accumulator, type Sums } from './accumulator.js';
import type { Convolution } from './fir.js';
import type { Runner, Samples } from './runner.js';

/** Takes the next samples of I and of Q, and returns those of the output's. */
export type PairChannel<Output> = (inPhase: Float64Array, quadrature: Float64Array) => Output[];

export interface ComplexRunner<Output = Samples> {
  readonly stride: number;
  startPair(): PairChannel<Output>;
}

interface Linear<Output> {
  readonly stride: number;
  start(): (input: Float64Array) => Output;
}

/** (real + j imaginary)(I + j Q), from four real products. `add` may write to its first argument. */
function multiplied<Output>(
  real: Linear<Output>,
  imaginary: Linear<Output>,
  add: (one: Output, sign: number, other: Output) => Output,
): ComplexRunner<Output> {
  return {
    stride: real.stride,
    startPair() {
      const [realOfI, realOfQ, imaginaryOfI, imaginaryOfQ] = [real, real, imaginary, imaginary].map((part) =>
        part.start(),
      );
      return (inPhase, quadrature) => [
        add(realOfI(inPhase), -1, imaginaryOfQ(quadrature)),
        add(realOfQ(quadrature), 1, imaginaryOfI(inPhase)),
      ];
    },
  };
}

/** `round` is applied to the last sum, for single precision. */
export function complexRunner(
  real: Runner,
  imaginary: Runner,
  round = (value: number): number => value,
): ComplexRunner<Float64Array> {
  return multiplied(real, imaginary, (one, sign, other) => {
    for (let n = 0; n < one.length; n++) one[n] = round(one[n] + sign * other[n]);
    return one;
  });
}

/** The exact sums for I and for Q, each of which takes both parts of the taps. */
export function complexAccumulator(
  real: Int32Array,
  imaginary: Int32Array,
  inputBits: number,
  rates: RateChange,
  convolution: Convolution,
): ComplexRunner<Sums> & { readonly bits: number; readonly lowBits: number } {
  const bits = inputBits + bitGrowth(reachOf(real, imaginary), rates.interpolate);
  const [one, other] = [real, imaginary].map((integers) => accumulator(integers, inputBits, rates, convolution, bits));
  const unit = 2 ** one.lowBits;
  const sums = multiplied(one, other, ({ high, low }, sign, more) => {
    for (let n = 0; n < high.length; n++) {
      const below = low[n] + sign * more.low[n];
      const carry = Math.floor(below / unit);
      high[n] += sign * more.high[n] + carry;
      low[n] = below - carry * unit;
    }
    return { high, low };
  });
  return { ...sums, bits, lowBits: one.lowBits };
}
