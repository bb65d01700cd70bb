import type { Freedom } from '../filter/structure.js';
import type { FirFilter, FixedPoint } from '../filter/types.js';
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

  constructor(
    private readonly filter: FirFilter,
    readonly freedom: Freedom,
    private readonly bits: number,
    readonly fractionBits: number,
    readonly alphabet: Alphabet,
  ) {
    const { b } = filter;
    this.steps = b.map((tap) => tap * 2 ** fractionBits);
    const zero = STRUCTURAL_ZERO * largestMagnitude(b);
    const isPrescribed = new Set(freedom.prescribed);
    for (let index = 0; index < (freedom.symmetry ? b.length / 2 : b.length); index++) {
      if (Math.abs(b[index]) > zero && !isPrescribed.has(index)) this.unknowns.push(index);
      else this.place(this.steps, index, alphabet.nearest(this.steps[index]));
    }
    this.real = Float64Array.from(this.unknowns, (index) => this.steps[index]);
  }

  private place(taps: Float64Array | Int32Array, index: number, value: number): void {
    const { symmetry } = this.freedom;
    if (symmetry) taps[taps.length - 1 - index] = symmetry === 'odd' ? 0 - value : value;
    taps[index] = value;
  }

  filterOf(values: Float64Array): FirFilter & { fixed: FixedPoint } {
    const { bits, fractionBits } = this;
    const integers = Int32Array.from(this.steps);
    for (const [k, index] of this.unknowns.entries()) this.place(integers, index, values[k]);
    const b = Float64Array.from(integers, (integer) => integer / 2 ** fractionBits);
    return { ...this.filter, b, fixed: { integers, bits, fractionBits } };
  }

  /** What the unknowns must do for some taps to have a sum, or the nearest: taps in pairs change it by two. */
  exactSum(wanted: number, isCounted: (index: number) => boolean = () => true): ExactSum & { reached: number } {
    const { symmetry } = this.freedom;
    const weights = Float64Array.from(this.unknowns, (index) => {
      const mirror = this.steps.length - 1 - index;
      return (
        Number(isCounted(index)) +
        (symmetry && mirror !== index && isCounted(mirror) ? (symmetry === 'odd' ? -1 : 1) : 0)
      );
    });
    const { integers } = this.filterOf(new Float64Array(weights.length)).fixed;
    const prescribed = integers.reduce((sum, integer, index) => sum + (isCounted(index) ? integer : 0), 0);
    const unit = weights.includes(2) && !weights.includes(1) ? 2 : 1;
    const total = unit * nearestInteger((wanted - prescribed) / unit);
    return { weights, total, reached: prescribed + total };
  }

  /** Each phase sums to the centre tap. A phase that is its own mirror image has an even sum, so the centre is made even. */
  equalPhases(count: number): ExactSum[] {
    const centre = (this.steps.length - 1) / 2;
    const isMirrored = Boolean(this.freedom.symmetry);
    const even = 2 * nearestInteger((this.filter.b[centre] * 2 ** this.fractionBits) / 2);
    if (isMirrored && count % 2 === 0 && even !== 0 && this.alphabet.has(even)) this.steps[centre] = even;
    return Array.from({ length: isMirrored ? count >> 1 : count - 1 }, (_, phase) =>
      this.exactSum(this.steps[centre], (index) => (index - centre - phase - 1) % count === 0),
    );
  }

  /** The nearest allowed values. To reach a sum, its error is first spread evenly, and then the cheapest are moved. */
  round(exactSums: readonly ExactSum[]): Float64Array {
    const aim = this.real.slice();
    for (const { weights, total } of exactSums) {
      const shift = (total - dot(weights, aim)) / weights.reduce((sum, weight) => sum + weight, 0);
      for (const [index, weight] of weights.entries()) if (weight) aim[index] += shift;
    }
    const values = aim.map((value) => this.alphabet.nearest(value));
    for (const sum of exactSums) while (this.moveTowards(sum, aim, values));
    return values;
  }

  private moveTowards({ weights, total }: ExactSum, aim: Float64Array, values: Float64Array): boolean {
    const lacking = total - dot(weights, values);
    const hasPairs = weights.includes(2);
    let best: { index: number; value: number; cost: number } | undefined;
    for (let index = 0; lacking !== 0 && index < values.length; index++) {
      const value = this.alphabet.beside(values[index], Math.sign(lacking));
      const gained = weights[index] * Math.abs(value - values[index]);
      // Among pairs, only a centre tap changes the sum by an odd number, so it moves first if it must.
      if (gained === 0 || gained > Math.abs(lacking) || (hasPairs && (lacking - gained) % 2 !== 0)) continue;
      const cost = Math.abs(value - aim[index]);
      if (!best || cost < best.cost) best = { index, value, cost };
    }
    if (best) values[best.index] = best.value;
    return best !== undefined;
  }
}
