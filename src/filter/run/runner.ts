import type { RateChange } from '../types.js';

/** Words of over 53 bits do not fit doubles. */
export type Samples = Float64Array | bigint[];

/** Takes a channel's next samples, and returns every output that they decide. The next call may overwrite those. */
export type Channel<Output extends Samples = Float64Array> = (input: Float64Array) => Output;

/** A causal system, which any number of channels can run through in blocks of any length. */
export interface Runner<Output extends Samples = Float64Array> {
  /** Blocks of a multiple of this length waste no work. */
  readonly stride: number;
  /** A channel at rest. */
  start(): Channel<Output>;
}

/** Output m falls on input m decimate / interpolate, so this many fall before the end of the input. */
export function outputLength(inputLength: number, { interpolate, decimate }: RateChange): number {
  return Math.ceil((inputLength * interpolate) / decimate);
}

/** An array of any length, whose memory is used again at each call. */
export function scratch(): (length: number) => Float64Array {
  let memory = new Float64Array(0);
  return (length) => {
    if (memory.length < length) memory = new Float64Array(length);
    return memory.subarray(0, length);
  };
}

/** Counts the samples of one channel that did not fit. */
export class Overflows {
  count = 0;
  /** The index of the first. */
  first = Number.POSITIVE_INFINITY;
  private passed = 0;

  add(indexInBlock: number): void {
    if (this.count++ === 0) this.first = this.passed + indexInBlock;
  }

  endBlock(length: number): void {
    this.passed += length;
  }
}

/** One runner after another. Only the last may give words that are too wide for doubles. */
export function inSeries<Output extends Samples>(runners: readonly Runner<Output>[]): Runner<Output> {
  return {
    stride: runners[0].stride,
    start() {
      const [first, ...rest] = runners.map((runner) => runner.start());
      return (input) => rest.reduce((samples, channel) => channel(samples as Float64Array), first(input));
    },
  };
}
