import type { Random } from './random.js';
import { type Columns, multiply, orthonormalize, solveUpper } from './triangular.js';
import { addScaled, dot } from './vectors.js';

const LOVASZ = 0.99;
/** Just over a half, so that rounding cannot undo and redo one subtraction for ever. */
const SIZE_REDUCED = 0.501;
/** Steps for each dimension after which the updated factor, which drifts, is rebuilt from the exact integers. */
const STEPS_TO_REBUILD = 40;
/** Noise is the same in the metric along each direction, but never more than this many times its nominal size. */
const MOST_NOISE = 3;

/** The integer vectors under the norm |metric x|, in some basis of them. */
export class Lattice {
  /** metric basis = directions factor, with orthonormal directions and an upper triangular factor. */
  private directions: Columns = [];
  private factor: Columns = [];
  private noiseShares: number[] = [];

  constructor(
    private readonly metric: Columns,
    readonly basis: Columns,
  ) {
    this.rebuild();
  }

  private rebuild(): void {
    this.directions = this.basis.map((vector) => multiply(this.metric, vector));
    this.factor = orthonormalize(this.directions);
    const sizes = this.factor.map((column, index) => column[index]);
    const typical = Math.exp(sizes.reduce((sum, size) => sum + Math.log(size), 0) / sizes.length);
    this.noiseShares = sizes.map((size) => Math.min(typical / size, MOST_NOISE));
  }

  /** Makes the basis short and nearly orthogonal, in place (Lenstra, Lenstra and Lovasz, 1982). */
  reduce(): this {
    const { length } = this.basis;
    // At most 40 n^2 steps, as a partly reduced basis is of use too.
    for (let k = 1, pass = 0; k < length && pass < length; pass++) {
      for (let step = 0; k < length && step < STEPS_TO_REBUILD * length; step++) {
        this.shorten(k);
        k = this.swapIfShorter(k) ? Math.max(k - 1, 1) : k + 1;
      }
      this.rebuild();
    }
    return this;
  }

  private shorten(k: number): void {
    const { factor, basis } = this;
    const column = factor[k];
    for (let j = k - 1; j >= 0; j--) {
      const other = factor[j];
      if (!(Math.abs(column[j]) > SIZE_REDUCED * Math.abs(other[j]))) continue;
      const times = Math.round(column[j] / other[j]);
      for (let i = 0; i <= j; i++) column[i] -= times * other[i];
      addScaled(basis[k], -times, basis[j]);
    }
  }

  private swapIfShorter(k: number): boolean {
    const { factor, basis } = this;
    const [above, below] = [factor[k][k - 1], factor[k][k]];
    const square = above * above + below * below;
    if (!(LOVASZ * factor[k - 1][k - 1] ** 2 > square)) return false;
    [factor[k - 1], factor[k]] = [factor[k], factor[k - 1]];
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    // A Givens rotation makes the factor triangular again.
    const [cos, sin] = [above / Math.sqrt(square), below / Math.sqrt(square)];
    for (let j = k - 1; j < factor.length; j++) {
      const column = factor[j];
      const upper = column[k - 1];
      column[k - 1] = cos * upper + sin * column[k];
      column[k] = cos * column[k] - sin * upper;
    }
    factor[k - 1][k] = 0;
    return true;
  }

  /** A real vector's coordinates in the basis. */
  coordinatesOf(vector: Float64Array): Float64Array {
    const image = multiply(this.metric, vector);
    const along = Float64Array.from(this.directions, (direction) => {
      const share = dot(direction, image);
      addScaled(image, -share, direction);
      return share;
    });
    return solveUpper(this.factor, along);
  }

  /**
   * Babai's nearest plane: rounds the coordinates from the last to the first, each making up for those before it.
   * `noise`, in steps, disturbs each choice. Writes them to `out`, and returns their squared distance from the aim.
   */
  roundTo(
    aim: Float64Array,
    snap: (value: number) => number,
    noise: number,
    random: Random,
    out: Float64Array,
  ): number {
    const { factor, noiseShares } = this;
    let distance = 0;
    out.fill(0);
    for (let j = aim.length - 1; j >= 0; j--) {
      const column = factor[j];
      const ideal = aim[j] + out[j] / column[j];
      const chosen = snap(ideal + noise * noiseShares[j] * random.bell());
      const miss = aim[j] - chosen;
      distance += ((ideal - chosen) * column[j]) ** 2;
      for (let i = 0; i < j; i++) out[i] += miss * column[i];
      out[j] = chosen;
    }
    return distance;
  }
}
