import { addScaled, dot, norm, timesEach } from '../vectors.js';

/** The scaling W for which W dual = W^-1 slack (Nesterov and Todd). `power` is 1 for W and -1 for its inverse. */
export type Scaling = (vector: Float64Array, power: 1 | -1) => Float64Array;

/** Of a vector in a second-order cone: positive inside it, and 0 on its boundary. */
function determinant(vector: Float64Array): number {
  const tail = norm(vector.subarray(1));
  return (vector[0] - tail) * (vector[0] + tail);
}

function hyperbolicDot(one: Float64Array, other: Float64Array): number {
  return one[0] * other[0] - dot(one.subarray(1), other.subarray(1));
}

/** Vectors whose first entries are not negative, and whose last lie in second-order cones: head >= |tail|. */
export class Cones {
  readonly identity: Float64Array;
  readonly degree: number;
  private readonly flatCount: number;
  private readonly blocks: ((vector: Float64Array) => Float64Array)[];

  constructor(length: number, sizes: readonly number[]) {
    this.flatCount = sizes.reduce((count, size) => count - size, length);
    this.degree = this.flatCount + sizes.length;
    let end = this.flatCount;
    this.blocks = sizes.map((size) => {
      const start = end;
      end += size;
      return (vector) => vector.subarray(start, start + size);
    });
    this.identity = new Float64Array(length).fill(1, 0, this.flatCount);
    for (const block of this.blocks) block(this.identity)[0] = 1;
  }

  isInside(vector: Float64Array): boolean {
    return this.blocks.every((block) => determinant(block(vector)) > 0);
  }

  /** The Jordan product. */
  product(one: Float64Array, other: Float64Array): Float64Array {
    const result = timesEach(one, other);
    for (const block of this.blocks) {
      const [left, right, out] = [block(one), block(other), block(result)];
      for (let k = 1; k < out.length; k++) out[k] = left[0] * right[k] + right[0] * left[k];
      out[0] = dot(left, right);
    }
    return result;
  }

  /** The vector whose product with `divisor` is `dividend`. */
  quotient(dividend: Float64Array, divisor: Float64Array): Float64Array {
    const result = new Float64Array(dividend.length);
    for (let k = 0; k < this.flatCount; k++) result[k] = dividend[k] / divisor[k];
    for (const block of this.blocks) {
      const [above, below, out] = [block(dividend), block(divisor), block(result)];
      out[0] = hyperbolicDot(below, above) / determinant(below);
      for (let k = 1; k < out.length; k++) out[k] = (above[k] - out[0] * below[k]) / below[0];
    }
    return result;
  }

  /** One over the longest step from a point, along a direction, that stays inside. */
  crowding(point: Float64Array, direction: Float64Array): number {
    let worst = 0;
    for (let k = 0; k < this.flatCount; k++) worst = Math.max(worst, -direction[k] / point[k]);
    for (const block of this.blocks) {
      const [size, cross] = [determinant(block(point)), hyperbolicDot(block(point), block(direction))];
      worst = Math.max(
        worst,
        (Math.sqrt(Math.max(0, cross * cross - size * determinant(block(direction)))) - cross) / size,
      );
    }
    return worst;
  }

  scaling(slack: Float64Array, dual: Float64Array): Scaling {
    const diagonal = slack.map((value, k) => (k < this.flatCount ? Math.sqrt(value / dual[k]) : 1));
    const inverse = diagonal.map((value) => 1 / value);
    // On a second-order cone, W is a multiple of a Lorentz boost.
    const boosts = this.blocks.map((block) => {
      const [slackSize, dualSize] = [slack, dual].map((vector) => Math.sqrt(determinant(block(vector))));
      const [one, other] = [
        block(slack).map((value) => value / slackSize),
        block(dual).map((value) => value / dualSize),
      ];
      const length = Math.sqrt(2 + 2 * dot(one, other));
      const axis = one.map((value, k) => (value + (k ? -other[k] : other[k])) / length);
      return { block, head: axis[0], tail: axis.subarray(1), size: Math.sqrt(slackSize / dualSize) };
    });
    return (vector, power) => {
      const result = timesEach(vector, power > 0 ? diagonal : inverse);
      for (const { block, head, tail, size } of boosts) {
        const out = block(result);
        const along = power * dot(tail, out.subarray(1));
        addScaled(out.subarray(1), power * (out[0] + along / (1 + head)), tail);
        out[0] = head * out[0] + along;
        const factor = size ** power;
        for (let k = 0; k < out.length; k++) out[k] *= factor;
      }
      return result;
    };
  }
}
