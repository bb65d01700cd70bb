import { valueAt } from '../../filter/bands.js';
import { findExtrema } from '../../numeric/extrema.js';
import { PivotedQr } from '../../numeric/least-squares.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { nullEquations } from './nulls.js';
import { abscissaOf, frequencyOf, NodalPolynomial, productAt } from './polynomial.js';
import { cosineRow, freeLags, type NyquistProblem, nyquistTaps, stopbandSpread } from './problem.js';

const MOST_ROUNDS = 80;
/** The peaks are level once they differ by this share. */
const LEVEL = 1e-6;
const SAMPLES_PER_LOBE = 8;

interface Peak {
  readonly frequency: number;
  /** Weighted, and signed. */
  readonly error: number;
}

/**
 * A Nyquist filter as a passband factor, which gives it its zero crossings, times a stopband factor with all of its
 * zeros on the unit circle (Ramachandran and Kabal, 1989; Kabal and Dubois, 1991, section 4). Zeros are abscissae.
 */
export class TwoFactors {
  /** The zeros that the exchange moves, and the forced ones. In a factorable filter each is double. */
  free: Float64Array;
  readonly forced: Float64Array;
  /** How many simple zeros a factorable filter has at Nyquist, where one keeps it from being negative. */
  readonly atNyquist: number;
  passband: NodalPolynomial;
  private peaks: Peak[] = [];
  private readonly power: number;

  constructor(
    private readonly problem: NyquistProblem,
    private readonly reach: number,
  ) {
    const { samplesPerSymbol, nulls, isFactorable } = problem;
    this.power = isFactorable ? 2 : 1;
    this.forced = Float64Array.from(
      nulls.filter((at) => !isFactorable || at < 0.5),
      abscissaOf,
    );
    const degree = reach - Math.floor(reach / samplesPerSymbol) - this.power * this.forced.length;
    this.atNyquist = isFactorable ? degree % 2 || (nulls.includes(0.5) ? 2 : 0) : 0;
    const count = (degree - this.atNyquist) / this.power;
    const halfLobes = 2 * count + (this.atNyquist % 2);
    this.free = Float64Array.from({ length: count }, (_, k) =>
      abscissaOf(stopbandSpread(problem, (2 * k + 1) / halfLobes)),
    );
    this.passband = this.passbandFactor();
  }

  private stopbandAt(u: number): number {
    return (productAt(this.free, u) * productAt(this.forced, u)) ** this.power * (1 - u) ** this.atNyquist;
  }

  private amplitudeAt(frequency: number): number {
    const u = abscissaOf(frequency);
    return this.passband.at(u) * this.stopbandAt(u);
  }

  /** The N shifted copies of the amplitude sum to 1. The unknowns are its values at the nodes, which are all near 1. */
  private passbandFactor(): NodalPolynomial {
    const { samplesPerSymbol } = this.problem;
    const count = Math.floor(this.reach / samplesPerSymbol) + 1;
    const frequencies = Float64Array.from({ length: count }, (_, k) => (k + 0.5) / (2 * count * samplesPerSymbol));
    const nodes = frequencies.map(abscissaOf);
    const atNodes = nodes.map((u) => this.stopbandAt(u));
    const sizes = nodes.map((u, k) => productAt(nodes, u, k) * atNodes[k]);
    const columns = Array.from(nodes, (_, k) => new Float64Array(count).fill(1, k, k + 1));
    for (const [row, frequency] of frequencies.entries()) {
      for (let shift = 1; shift < samplesPerSymbol; shift++) {
        const u = abscissaOf(frequency + shift / samplesPerSymbol);
        const product = productAt(nodes, u) * this.stopbandAt(u);
        for (let k = 0; k < count; k++) columns[k][row] += product / sizes[k] / (4 * (u - nodes[k]));
      }
    }
    const amplitudes = new PivotedQr(columns, 0).solve(new Float64Array(count).fill(1));
    return new NodalPolynomial(
      nodes,
      amplitudes.map((amplitude, k) => amplitude / atNodes[k]),
    );
  }

  /** The largest weighted error between each free zero and the next. */
  private findPeaks(): Peak[] {
    const { stopband, nulls } = this.problem;
    const fences = [stopband[0].from, ...this.free.map(frequencyOf), 0.5];
    return fences.slice(1).map((end, lobe) => {
      let peak = { frequency: end, error: 0 };
      for (const band of stopband) {
        const [from, to] = [Math.max(band.from, fences[lobe]), Math.min(band.to, end)];
        if (!(from < to)) continue;
        const at = (frequency: number): number => valueAt(band.weight, frequency) * this.amplitudeAt(frequency);
        const steps = SAMPLES_PER_LOBE * (1 + nulls.filter((zero) => zero >= from && zero <= to).length);
        const mesh = Array.from({ length: steps + 1 }, (_, k) => from + ((to - from) * k) / steps);
        const { x, y } = findExtrema({ at }, { x: mesh, y: mesh.map(at) });
        for (const [k, error] of y.entries())
          if (Math.abs(error) > Math.abs(peak.error)) peak = { frequency: x[k], error };
      }
      return peak;
    });
  }

  /**
   * One Remez exchange, with the passband factor as part of the weight. Holding the square between 0 and its bound,
   * as the paper's second method does, splits each double zero into the old one and another, and it moves halfway.
   */
  private exchange(peaks: readonly Peak[], holdsSquare: boolean): void {
    const { free } = this;
    const nodes = Float64Array.from(peaks, ({ frequency }) => abscissaOf(frequency));
    const root = holdsSquare ? 1 : this.power;
    const highest = largestMagnitude(peaks.map(({ error }) => error));
    const values = nodes.map((u, k) => productAt(free, u) * Math.abs(highest / peaks[k].error) ** (1 / root));
    const zeros = new NodalPolynomial(nodes, values).interlacedZeros();
    this.free = holdsSquare ? zeros.map((zero, k) => (zero + free[k]) / 2) : zeros;
  }

  /** Mends each factor in turn, and says whether the peaks became level. They need not. */
  settle(holdsSquare = false): boolean {
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      this.problem.progress(`${2 * this.reach + 1} taps, round ${round}`);
      this.peaks = this.findPeaks();
      const sizes = this.peaks.map(({ error }) => Math.abs(error));
      const spread = Math.max(...sizes) / Math.min(...sizes);
      if (!Number.isFinite(spread)) return false;
      if (spread < 1 + LEVEL) return !this.problem.isFactorable || this.isNonnegative();
      this.exchange(this.peaks, holdsSquare);
      this.exchange(this.findPeaks(), holdsSquare);
      this.passband = this.passbandFactor();
    }
    return false;
  }

  private isNonnegative(): boolean {
    const steps = 32 * this.reach;
    for (let k = 0; k <= steps; k++) if (!(this.passband.at(abscissaOf(k / steps / 2)) > 0)) return false;
    return true;
  }

  /** Whether the multipliers of the linear program, at the peaks and the free zeros, all have the right sign. */
  isOptimal(): boolean {
    const { problem, peaks, atNyquist } = this;
    const lags = freeLags(this.reach, problem.samplesPerSymbol);
    const floor = problem.isFactorable ? [...this.free.map(frequencyOf)] : [];
    if (atNyquist && !problem.nulls.includes(0.5)) floor.push(0.5);
    const [first, ...limits] = [...peaks, ...floor.map((frequency) => ({ frequency, error: -1 }))].map(
      ({ frequency, error }) => cosineRow(lags, frequency).map((entry) => Math.sign(error) * entry),
    );
    // A double zero at Nyquist is the bound on the curvature there.
    if (atNyquist === 2) limits.push(cosineRow(lags, 0.5).map((entry, k) => entry * (lags[k] / this.reach) ** 2));
    const columns = [...limits, ...nullEquations(problem, lags).map(({ row }) => row)];
    const multipliers = new PivotedQr(columns, 0).solve(first);
    return limits.every((_, k) => multipliers[k] < 0);
  }

  taps(): Float64Array {
    const length = 2 * this.reach + 1;
    const samples = Float64Array.from({ length }, (_, k) => this.amplitudeAt(k / length));
    const cosines = samples.map((_, k) => Math.cos((2 * Math.PI * k) / length));
    return nyquistTaps(
      this.reach,
      this.problem.samplesPerSymbol,
      (lag) => samples.reduce((sum, sample, k) => sum + sample * cosines[(k * lag) % length], 0) / length,
    );
  }
}
