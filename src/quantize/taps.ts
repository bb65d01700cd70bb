import type { Symmetry } from '../filter/linear-phase.js';
import type { Freedom } from '../filter/structure.js';
import type { FirFilter } from '../filter/types.js';
import { dot, largestMagnitude } from '../numeric/vectors.js';
import type { ExactSum } from './search/problem.js';
import { type Alphabet, nearestInteger } from './words.js';

/** A tap below this share of the largest is a structural zero. */
const STRUCTURAL_ZERO = 1e-9;

/** A filter's taps in steps of a word, and which of them are unknowns: the distinct ones that nothing prescribes. */
export class TapWords {
  readonly unknowns: number[] = [];
  /** The real taps in steps, with the prescribed ones already rounded. */
  readonly steps: Float64Array;
  /** The unknowns' real values. */
  readonly real: Float64Array;
  private readonly symmetry?: Symmetry;

  constructor(
    b: Float64Array,
    { symmetry, prescribed = [] }: Freedom,
    private readonly bits: number,
    private readonly fractionBits: number,
    private readonly alphabet: Alphabet,
  ) {
    this.symmetry = symmetry;
    this.steps = b.map((tap) => tap * 2 ** fractionBits);
    const zero = STRUCTURAL_ZERO * largestMagnitude(b);
    const isPrescribed = new Set(prescribed);
    for (let index = 0; index < (symmetry ? b.length / 2 : b.length); index++) {
      if (Math.abs(b[index]) > zero && !isPrescribed.has(index)) this.unknowns.push(index);
      else this.place(this.steps, index, alphabet.nearest(this.steps[index]));
    }
    this.real = Float64Array.from(this.unknowns, (index) => this.steps[index]);
  }

  private place(taps: Float64Array | Int32Array, index: number, value: number): void {
    if (this.symmetry) taps[taps.length - 1 - index] = this.symmetry === 'odd' ? 0 - value : value;
    taps[index] = value;
  }

  filterOf(values: Float64Array): Required<FirFilter> {
    const { bits, fractionBits } = this;
    const integers = Int32Array.from(this.steps);
    for (const [k, index] of this.unknowns.entries()) this.place(integers, index, values[k]);
    const b = Float64Array.from(integers, (integer) => integer / 2 ** fractionBits);
    return { kind: 'fir', b, fixed: { integers, bits, fractionBits } };
  }

  /** How many taps an unknown stands for. */
  private copies(): Float64Array {
    return Float64Array.from(this.unknowns, (index) => (this.symmetry && 2 * index + 1 < this.steps.length ? 2 : 1));
  }

  private prescribedSum(): number {
    return this.filterOf(new Float64Array(this.unknowns.length)).fixed.integers.reduce((sum, tap) => sum + tap, 0);
  }

  /** The nearest sum that the symmetry allows: taps that come in pairs change it by two. */
  nearestSum(wanted: number): number {
    const unit = this.copies().includes(2) && !this.copies().includes(1) ? 2 : 1;
    const base = this.prescribedSum();
    return base + unit * nearestInteger((wanted - base) / unit);
  }

  /** What the unknowns must do for all the taps to have that sum. With odd symmetry it is 0 whatever they do. */
  exactSum(wanted: number): ExactSum | undefined {
    if (this.symmetry === 'odd' || !this.unknowns.length) return undefined;
    return { weights: this.copies(), total: this.nearestSum(wanted) - this.prescribedSum() };
  }

  /** The nearest allowed values. To reach a sum, the error is first spread evenly, and then the cheapest are moved. */
  round(exactSum?: ExactSum): Float64Array {
    const { alphabet, real } = this;
    if (!exactSum) return real.map((value) => alphabet.nearest(value));
    const { weights, total } = exactSum;
    const shift = (total - dot(weights, real)) / weights.reduce((sum, weight) => sum + weight, 0);
    const values = real.map((value) => alphabet.nearest(value + shift));
    for (let lacking = total - dot(weights, values); lacking !== 0; ) {
      let best: { index: number; value: number; cost: number } | undefined;
      for (const [index, old] of values.entries()) {
        const value = alphabet.beside(old, Math.sign(lacking));
        const gained = weights[index] * Math.abs(value - old);
        // Only a centre tap changes the sum by an odd number, so it moves first if it must, and then stays.
        const keepsParity = (lacking - gained) % 2 === 0 || !weights.includes(2);
        if (gained === 0 || gained > Math.abs(lacking) || !keepsParity) continue;
        const cost = Math.abs(value - real[index] - shift);
        if (!best || cost < best.cost) best = { index, value, cost };
      }
      if (!best) break;
      lacking -= weights[best.index] * (best.value - values[best.index]);
      values[best.index] = best.value;
    }
    return values;
  }
}
