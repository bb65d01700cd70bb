import { SpecError } from '../../core/errors.js';
import type { Cic } from '../cic.js';
import { cicScaling } from '../cic.js';
import { type Accumulator, HIGH_BITS } from './accumulator.js';
import { scratch } from './runner.js';

/** Registers of up to twice HIGH_BITS that wrap, each held as high 2^lowBits + low. */
class Registers {
  readonly high: Float64Array;
  readonly low: Float64Array;
  /** The value in flight. */
  valueHigh = 0;
  valueLow = 0;
  private readonly unit: number;
  private readonly limit: number;

  constructor(count: number, bits: number, lowBits: number) {
    this.high = new Float64Array(count);
    this.low = new Float64Array(count);
    this.unit = 2 ** lowBits;
    this.limit = 2 ** (bits - lowBits - 1);
  }

  /** Sets the value in flight, bringing both halves back into range. */
  set(high: number, low: number): void {
    const carry = Math.floor(low / this.unit);
    const sum = high + carry;
    this.valueLow = low - carry * this.unit;
    this.valueHigh = sum >= this.limit ? sum - 2 * this.limit : sum < -this.limit ? sum + 2 * this.limit : sum;
  }

  integrate(index: number): void {
    this.set(this.valueHigh + this.high[index], this.valueLow + this.low[index]);
    this.high[index] = this.valueHigh;
    this.low[index] = this.valueLow;
  }

  comb(index: number): void {
    const { valueHigh, valueLow } = this;
    this.set(valueHigh - this.high[index], valueLow - this.low[index]);
    this.high[index] = valueHigh;
    this.low[index] = valueLow;
  }
}

/** Hogenauer's structure. Its integrators wrap, which is harmless, since every output fits the registers. */
export function cicAccumulator(cic: Cic, inputBits: number, isInterpolator: boolean): Accumulator {
  const { rate, stages, delay } = cic;
  const bits = inputBits + cicScaling(cic, isInterpolator).growth;
  if (bits > 2 * HIGH_BITS) {
    throw new SpecError(
      `the CIC filter's registers would have ${bits} bits, and the limit is ${2 * HIGH_BITS}; use fewer stages or bits`,
    );
  }
  const lowBits = Math.max(0, bits - HIGH_BITS);
  return {
    bits,
    lowBits,
    stride: 1,
    start() {
      const registers = new Registers(stages * (1 + delay), bits, lowBits);
      const [highOf, lowOf] = [scratch(), scratch()];
      let [slot, phase] = [0, 0];
      const integrate = (): void => {
        for (let stage = 0; stage < stages; stage++) registers.integrate(stage);
      };
      const comb = (): void => {
        for (let stage = 0; stage < stages; stage++) registers.comb((1 + slot) * stages + stage);
        slot = (slot + 1) % delay;
      };
      return (words) => {
        const most = isInterpolator ? words.length * rate : Math.ceil(words.length / rate);
        const [high, low] = [highOf(most), lowOf(most)];
        let count = 0;
        const emit = (): void => {
          high[count] = registers.valueHigh;
          low[count++] = registers.valueLow;
        };
        for (const word of words) {
          registers.set(0, word);
          if (isInterpolator) {
            comb();
            for (let step = 0; step < rate; step++, registers.set(0, 0)) {
              integrate();
              emit();
            }
            continue;
          }
          integrate();
          if (phase === 0) {
            comb();
            emit();
          }
          phase = (phase + 1) % rate;
        }
        return { high: high.subarray(0, count), low: low.subarray(0, count) };
      };
    },
  };
}
