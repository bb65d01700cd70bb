import { addScaled, dot } from '../../../numeric/vectors.js';
import { lagProduct } from './assess.js';

// What dismisses a candidate without measuring it. Taps here are in steps of the last bit.

/** One stage of a design, rounded at some scale. */
export class Rounding {
  readonly integers: Float64Array;
  /** The first half of them. */
  readonly half: Float64Array;

  constructor(
    private readonly real: Float64Array,
    private readonly passbandPeak: number,
  ) {
    this.integers = new Float64Array(real.length);
    this.half = this.integers.subarray(0, (real.length + 1) >> 1);
  }

  /** What the passband's peak cannot exceed, if the errors of rounding sum to this in size. */
  highestPeak(scale: number, moved = this.real.length / 2): number {
    return scale * this.passbandPeak + moved;
  }

  /** Returns the highest that the passband's peak can then be. */
  round(scale: number): number {
    const { real, integers } = this;
    let moved = 0;
    for (let k = 0, mirror = real.length - 1; k <= mirror; k++, mirror--) {
      const integer = Math.floor(scale * real[k] + 0.5);
      integers[k] = integer;
      integers[mirror] = integer;
      moved += Math.abs(integer - scale * real[k]);
    }
    return this.highestPeak(scale, 2 * moved);
  }

  /**
   * A row's product with the rounded half at each of some evenly rising scales. A tap is visited only where it is about
   * to change, which for most is seldom. Marks the scales at which any does.
   */
  sweep(row: Float64Array, scales: Float64Array, isNew: Uint8Array): Float64Array {
    const count = scales.length;
    const density = (count - 1) / (scales[count - 1] - scales[0]) || 0;
    const levels = new Float64Array(count);
    for (let k = 0; k < row.length; k++) {
      const tap = this.real[k];
      const inverse = 1 / Math.abs(tap);
      let before = 0;
      for (let index = 0; index < count; ) {
        const integer = Math.floor(scales[index] * tap + 0.5);
        levels[index] += (integer - before) * row[k];
        if (integer !== before) isNew[index] = 1;
        before = integer;
        const changesAt = ((Math.abs(integer) + 0.5) * inverse - scales[0]) * density;
        index = changesAt < count ? Math.max(index + 1, changesAt | 0) : count;
      }
    }
    for (let index = 1; index < count; index++) levels[index] += levels[index - 1];
    return levels;
  }
}

/**
 * A floor under the summed interference of taps x near a design h. With the signs of h's own lags, the sum is at
 * least a quadratic form x'Sx, which is its tangent at h less at most |S| |x - h|^2.
 */
export class InterferenceFloor {
  private readonly slope: Float64Array;
  private readonly atDesign: number;
  private readonly curvature: number;

  constructor(
    private readonly pulse: Float64Array,
    samplesPerSymbol: number,
  ) {
    this.slope = new Float64Array(pulse.length);
    for (let lag = samplesPerSymbol; lag < pulse.length; lag += samplesPerSymbol) {
      const sign = Math.sign(lagProduct(pulse, lag));
      addScaled(this.slope.subarray(lag), sign, pulse);
      addScaled(this.slope.subarray(0, -lag), sign, pulse.subarray(lag));
    }
    this.atDesign = dot(this.slope, pulse);
    // The norm of S is at most its largest sum over a row.
    this.curvature = pulse.length / samplesPerSymbol;
  }

  /** Over the main sample, for taps near `gain` times the design. */
  under(taps: Float64Array, gain: number): number {
    const { pulse, slope } = this;
    let along = 0;
    let distance = 0;
    let energy = 0;
    for (let k = 0; k < taps.length; k++) {
      const error = taps[k] - gain * pulse[k];
      along += taps[k] * slope[k];
      distance += error * error;
      energy += taps[k] * taps[k];
    }
    return (2 * gain * along - gain * gain * this.atDesign - this.curvature * distance) / energy;
  }
}
