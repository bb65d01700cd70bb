// A cosine series is a polynomial in u = sin^2(pi f). A factor of a long filter spans far more than sixteen decades,
// so it is held by its zeros or by its values, and never by its coefficients.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

const MOST_SWEEPS = 400;

export function abscissaOf(frequency: number): number {
  return Math.sin(Math.PI * frequency) ** 2;
}

export function frequencyOf(abscissa: number): number {
  return Math.asin(Math.sqrt(abscissa)) / Math.PI;
}

/** The product of the distances to some zeros, but for one. The factors of 4 keep a long product in range. */
export function productAt(zeros: ArrayLike<number>, u: number, skipped = -1): number {
  let product = 1;
  for (let k = 0; k < zeros.length; k++) if (k !== skipped) product *= 4 * (u - zeros[k]);
  return product;
}

/** The polynomial through some values, in the first barycentric form, which stays accurate outside its nodes. */
export class NodalPolynomial {
  private readonly charges: Float64Array;

  constructor(
    private readonly nodes: Float64Array,
    private readonly values: Float64Array,
  ) {
    this.charges = values.map((value, k) => value / productAt(nodes, nodes[k], k));
  }

  at(u: number): number {
    const sum = this.poleSum(u);
    return Number.isFinite(sum) ? (productAt(this.nodes, u) * sum) / 4 : this.values[this.nodes.indexOf(u)];
  }

  private poleSum(u: number): number {
    const { nodes, charges } = this;
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) sum += charges[k] / (u - nodes[k]);
    return sum;
  }

  /** If the values alternate in sign, the zero between each node and the next, by bisection. */
  interlacedZeros(): Float64Array {
    return this.nodes.slice(1).map((_, k) => {
      let [low, high] = [this.nodes[k], this.nodes[k + 1]];
      for (let step = 0; step < 40; step++) {
        const middle = (low + high) / 2;
        if (this.poleSum(middle) > 0 === this.charges[k] > 0) low = middle;
        else high = middle;
      }
      return (low + high) / 2;
    });
  }

  /** The slope over the value, or nothing where the value is lost in rounding. */
  private logSlope({ re, im }: Complex): Complex | undefined {
    const { nodes, charges } = this;
    let [polesRe, polesIm, sumRe, sumIm, slopeRe, slopeIm, size] = [0, 0, 0, 0, 0, 0, 0];
    for (let k = 0; k < nodes.length; k++) {
      const square = (re - nodes[k]) ** 2 + im * im;
      const [x, y] = [(re - nodes[k]) / square, -im / square];
      polesRe += x;
      polesIm += y;
      sumRe += charges[k] * x;
      sumIm += charges[k] * y;
      slopeRe += charges[k] * (x * x - y * y);
      slopeIm += charges[k] * 2 * x * y;
      size += Math.abs(charges[k]) * (Math.abs(x) + Math.abs(y));
    }
    if (!(Math.hypot(sumRe, sumIm) > Number.EPSILON * size)) return undefined;
    const ratio = divide({ re: slopeRe / size, im: slopeIm / size }, { re: sumRe / size, im: sumIm / size });
    return { re: polesRe - ratio.re, im: polesIm - ratio.im };
  }

  /** Every zero, by Aberth's iteration from either side of the nodes. */
  zeros(): Complex[] {
    const { nodes } = this;
    const zeros: Complex[] = Array.from(nodes.subarray(1), (node, k) => ({
      re: (node + nodes[k]) / 2,
      im: (k % 2 ? 1 : -1) * (node - nodes[k]),
    }));
    const moving = new Set(zeros.keys());
    for (let sweep = 0; sweep < MOST_SWEEPS && moving.size; sweep++) {
      for (const k of moving) {
        const zero = zeros[k];
        const slope = this.logSlope(zero);
        if (!slope) {
          moving.delete(k);
          continue;
        }
        let { re, im } = slope;
        for (const other of zeros) {
          if (other === zero) continue;
          const square = (zero.re - other.re) ** 2 + (zero.im - other.im) ** 2;
          re -= (zero.re - other.re) / square;
          im += (zero.im - other.im) / square;
        }
        const step = divide({ re: 1, im: 0 }, { re, im });
        zeros[k] = { re: zero.re - step.re, im: zero.im - step.im };
        if (Math.hypot(step.re, step.im) < 1e-14 * Math.hypot(zero.re, zero.im)) moving.delete(k);
      }
    }
    return zeros;
  }
}

export function divide(one: Complex, other: Complex): Complex {
  const square = other.re ** 2 + other.im ** 2;
  return { re: (one.re * other.re + one.im * other.im) / square, im: (one.im * other.re - one.re * other.im) / square };
}
