import { type ScaledValues, sumOverPairs } from './pair-sums.js';
import { largestMagnitude } from './vectors.js';

/**
 * Rising frequencies as points u = sin^2(pi f), in which a cosine series is a polynomial. Differences of u lose
 * their digits near Nyquist, so the upper half of the axis works with u - 1.
 */
export class Abscissae {
  readonly fromDc: Float64Array;
  readonly fromNyquist: Float64Array;
  /** How many points lie in the lower half. */
  readonly lowerCount: number;

  constructor(frequencies: ArrayLike<number>) {
    const count = frequencies.length;
    this.fromDc = new Float64Array(count);
    this.fromNyquist = new Float64Array(count);
    let lowerCount = 0;
    for (let k = 0; k < count; k++) {
      const lower = frequencies[k] < 0.25;
      const sine = Math.sin(Math.PI * (lower ? frequencies[k] : 0.5 - frequencies[k]));
      const complement = 1 - sine * sine;
      // Around the middle, round so that both forms name exactly the same point.
      const distance = complement < 0.75 ? 1 - complement : sine * sine;
      this.fromDc[k] = lower ? distance : complement;
      this.fromNyquist[k] = lower ? -complement : -distance;
      if (lower) lowerCount++;
    }
    this.lowerCount = lowerCount;
  }
}

const EXPONENT_BIAS = 1074;
const POWERS_OF_TWO = new Float64Array(EXPONENT_BIAS + 1024);
for (let k = 0, power = Number.MIN_VALUE; k < POWERS_OF_TWO.length; k++, power *= 2) POWERS_OF_TWO[k] = power;

/** 2^x, exact for whole x and far quicker than the operator. */
function exp2(x: number): number {
  const whole = Math.floor(x);
  if (!(whole >= -EXPONENT_BIAS && whole < 1024)) return whole < 0 ? 0 : Number.POSITIVE_INFINITY;
  return POWERS_OF_TWO[whole + EXPONENT_BIAS] * (x === whole ? 1 : Math.exp((x - whole) * Math.LN2));
}

/**
 * Polynomial interpolation in the first barycentric form, which stays stable in the gaps between bands where the
 * second does not (Higham, IMA J. Numer. Anal. 24, 2004).
 */
export class Interpolator {
  /** One over each node's product of distances to the others, scaled so that the largest is near 1. */
  readonly weights: Float64Array;
  private readonly weightExponent: number;

  constructor(
    private readonly nodes: Abscissae,
    private readonly tree: boolean,
  ) {
    const count = nodes.fromDc.length;
    const { mantissa, exponent } = this.sumAt(nodes, undefined, new Float64Array(count));
    let least = Number.POSITIVE_INFINITY;
    for (let k = 0; k < count; k++) least = Math.min(least, exponent[k]);
    least = Math.floor(least);
    for (let k = 0; k < count; k++) mantissa[k] = exp2(least - exponent[k]) / mantissa[k];
    const excess = Math.round(Math.log2(largestMagnitude(mantissa)));
    const scale = exp2(-excess);
    for (let k = 0; k < count; k++) mantissa[k] *= scale;
    this.weights = mantissa;
    this.weightExponent = excess - least;
  }

  /** Writes to `out` the polynomial through `values`, at the targets. `values` is overwritten. */
  evaluate(values: Float64Array, targets: Abscissae, out: Float64Array): void {
    const size = largestMagnitude(values) || 1;
    for (let k = 0; k < values.length; k++) values[k] = (values[k] / size) * this.weights[k];
    const { exponent } = this.sumAt(targets, values, out);
    for (let k = 0; k < out.length; k++) out[k] = out[k] * exp2(exponent[k] + this.weightExponent) * size;
  }

  private sumAt(targets: Abscissae, charges: Float64Array | undefined, mantissa: Float64Array): ScaledValues {
    const { nodes, tree } = this;
    const { lowerCount } = targets;
    const out = { mantissa, exponent: new Float64Array(mantissa.length) };
    sumOverPairs({ targets: targets.fromDc, nodes: nodes.fromDc, charges, tree }, 0, lowerCount, out);
    sumOverPairs(
      { targets: targets.fromNyquist, nodes: nodes.fromNyquist, charges, tree },
      lowerCount,
      mantissa.length,
      out,
    );
    return out;
  }
}
