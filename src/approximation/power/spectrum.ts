import type { Interval } from '../../filter/bands.js';
import type { Stretch } from '../../filter/mask.js';
import { quadratureForLags } from '../../numeric/quadrature.js';
import { addScaled } from '../../numeric/vectors.js';

/** An affine function of the unknowns, as its coefficients. The last unknown is always 1. */
export type Linear = Float64Array;

/**
 * The unknowns of a design by its power spectrum R(f) = r[0] + 2 Re sum r[m] exp(-j 2 pi f m): the autocorrelation's
 * real parts, then any imaginary ones from lag 1, then some scalars, and then the constant 1.
 */
export class Spectrum {
  readonly lagCount: number;
  readonly size: number;
  readonly axis: Interval;
  readonly one: Linear;

  constructor(
    readonly taps: number,
    readonly isComplex: boolean,
    scalars: number,
  ) {
    this.lagCount = isComplex ? 2 * taps - 1 : taps;
    this.size = this.lagCount + scalars + 1;
    this.axis = { from: isComplex ? -0.5 : 0, to: 0.5 };
    this.one = this.unknown(this.size - 1);
  }

  unknown(index: number): Linear {
    return new Float64Array(this.size).fill(1, index, index + 1);
  }

  /** The real part of r[lag], for a lag of either sign. It is 0 beyond the filter's length. */
  lag(lag: number): Linear {
    return Math.abs(lag) < this.taps ? this.unknown(Math.abs(lag)) : this.sum();
  }

  /** The imaginary part. */
  lagImag(lag: number): Linear {
    if (!this.isComplex || lag === 0 || Math.abs(lag) >= this.taps) return this.sum();
    return this.sum([Math.sign(lag), this.unknown(this.taps - 1 + Math.abs(lag))]);
  }

  sum(...terms: readonly (readonly [factor: number, linear: Linear])[]): Linear {
    const total = new Float64Array(this.size);
    for (const [factor, linear] of terms) addScaled(total, factor, linear);
    return total;
  }

  /** Adds to a row so many times R(f), and so many times dR/df. */
  addPower(row: Linear, frequency: number, times: number, slopeTimes = 0): void {
    const { taps, isComplex } = this;
    const turnCos = Math.cos(2 * Math.PI * frequency);
    const turnSin = Math.sin(2 * Math.PI * frequency);
    row[0] += times;
    for (let lag = 1, cos = 2, sin = 0; lag < taps; lag++) {
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
      const steep = 2 * Math.PI * lag * slopeTimes;
      row[lag] += times * cos - steep * sin;
      if (isComplex) row[taps - 1 + lag] += times * sin + steep * cos;
    }
  }

  power(frequency: number): Linear {
    const row = this.sum();
    this.addPower(row, frequency, 1);
    return row;
  }

  /** The integral of weight(f) R(f). */
  energy(stretch: Stretch, weight: (frequency: number) => number = () => 1): Linear {
    const row = this.sum();
    integrate(stretch, this.taps, (frequency, mass) => this.addPower(row, frequency, mass * weight(frequency)));
    return row;
  }
}

/** Calls `add` with the nodes and weights of a rule for a smooth function times the power of so many taps. */
export function integrate(
  { from, to, breaks = [] }: Stretch,
  taps: number,
  add: (frequency: number, mass: number) => void,
): void {
  const cuts = [from, ...breaks.filter((frequency) => frequency > from && frequency < to), to];
  for (let piece = 1; piece < cuts.length; piece++) {
    const { nodes, weights } = quadratureForLags(cuts[piece - 1], cuts[piece], 2 * taps);
    for (const [k, frequency] of nodes.entries()) add(frequency, weights[k]);
  }
}
