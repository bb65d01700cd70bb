import { Lattice } from '../../numeric/lattice.js';
import type { Random } from '../../numeric/random.js';
import { type Columns, identity, multiply } from '../../numeric/triangular.js';
import type { Alphabet } from '../words.js';

/** The last of a series of roundings is disturbed by this share of a step. */
const LOUDEST_NOISE = 0.3;

/** Ways to round one real vector that stay close to it in a metric. */
export class Rounding {
  readonly basis: Columns;
  readonly origin: Float64Array;
  private readonly lattice: Lattice;
  private readonly aim: Float64Array;
  private readonly snap: (value: number) => number;

  /** `basis` is a reduced basis of a like metric, which makes reducing this one quick. */
  constructor(metric: Columns, target: Float64Array, alphabet: Alphabet, basis = identity(target.length)) {
    if (alphabet.terms === undefined) {
      this.lattice = new Lattice(metric, basis).reduce();
      this.origin = target.map(Math.round);
      this.snap = Math.round;
    } else {
      // Sums of few terms are no lattice. The largest are the sparsest, so they are rounded first.
      const bySize = Array.from(target.keys()).sort((one, other) => Math.abs(target[one]) - Math.abs(target[other]));
      const units = identity(target.length);
      this.lattice = new Lattice(
        metric,
        bySize.map((index) => units[index]),
      );
      this.origin = new Float64Array(target.length);
      this.snap = (value) => alphabet.nearest(value);
    }
    this.basis = this.lattice.basis;
    this.aim = this.lattice.coordinatesOf(target.map((value, index) => value - this.origin[index]));
  }

  /** The first is plain, and the others ever more disturbed. `coordinates` is overwritten by the next. */
  sample(count: number, random: Random, take: (coordinates: Float64Array, distance: number) => void): void {
    const coordinates = new Float64Array(this.aim.length);
    for (let index = 0; index < count; index++) {
      take(
        coordinates,
        this.lattice.roundTo(this.aim, this.snap, (LOUDEST_NOISE * index) / count, random, coordinates),
      );
    }
  }

  integersAt(coordinates: Float64Array): Float64Array {
    return multiply(this.basis, coordinates).map((offset, index) => this.origin[index] + offset);
  }
}
