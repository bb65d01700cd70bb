import { Amplitude } from '../filter/amplitude.js';
import { clearOfForcedZeros, type Interval } from '../filter/bands.js';
import { LinearPhase } from '../filter/linear-phase.js';
import { WeightedError } from '../filter/weighted-error.js';
import { selectAlternating } from '../numeric/alternation.js';
import { leastSquares } from '../numeric/least-squares.js';
import { columnsOf } from '../numeric/triangular.js';
import { largestMagnitude } from '../numeric/vectors.js';

// A Remez exchange for sweeps of short filters: it takes one-sided bands, and starts from the last fit's extrema.

const MOST_ROUNDS = 30;
/** A fit is done once its largest error is within this share of the levelled one. */
const LEVELLED = 1e-7;
/** An error below this is rounding, whose signs mean nothing. */
const ROUNDING = 1e-11;
const OVERSAMPLING = 4;

export interface SidedBand extends Interval {
  readonly gain: number;
  readonly weight: number;
  /** Only an amplitude above the gain is an error. */
  readonly isCeiling?: boolean;
}

interface Extremum {
  readonly band: number;
  readonly frequency: number;
}

export interface CeilingFit {
  readonly b: Float64Array;
  readonly error: number;
  /** Where the error alternates at its largest size, if the optimum was reached. */
  readonly reference?: readonly Extremum[];
}

/** Fits symmetric filters of one length. Bands rise, and may touch. */
export class CeilingExchange {
  private readonly phase: LinearPhase;
  private readonly amplitude: Amplitude;

  constructor(taps: number) {
    this.phase = new LinearPhase(taps, 'even');
    this.amplitude = new Amplitude(this.phase, OVERSAMPLING);
  }

  /** The least largest weighted error, or else the best filter met on the way. `near` fitted the same intervals. */
  fit(bands: readonly SidedBand[], near?: CeilingFit): CeilingFit {
    const warm = near?.reference && this.exchange(bands, this.level(bands, near.reference));
    if (warm?.reference) return warm;
    const cold = this.exchange(bands, { b: this.leastSquares(bands), level: 0 });
    return warm && warm.error < cold.error ? warm : cold;
  }

  private exchange(bands: readonly SidedBand[], first: { b: Float64Array; level: number }): CeilingFit {
    let { b, level } = first;
    let best: CeilingFit = { b, error: Number.POSITIVE_INFINITY };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const extrema = this.extrema(bands, b);
      const errors = extrema.map(({ error }) => error);
      const error = largestMagnitude(errors);
      if (error < best.error) best = { b, error };
      const reference = selectAlternating(errors, this.phase.freeCount + 1).map((index) => extrema[index]);
      if (error < ROUNDING || reference.length <= this.phase.freeCount) break;
      if (error - level < LEVELLED * error + ROUNDING / 100) return { b, error, reference };
      const before = level;
      ({ b, level } = this.level(bands, reference));
      if (!(level > before)) break;
    }
    return best;
  }

  private extrema(bands: readonly SidedBand[], b: Float64Array): (Extremum & { error: number })[] {
    this.amplitude.load(b);
    return bands.flatMap((given, band) =>
      clearOfForcedZeros([given], this.phase).flatMap((cleared) => {
        const { x, y } = new WeightedError(this.amplitude, cleared).extrema();
        const found = x.map((frequency, k) => ({ band, frequency, error: y[k] }));
        return given.isCeiling ? found.filter(({ error }) => error > 0) : found;
      }),
    );
  }

  private solve(bands: readonly SidedBand[], points: readonly Extremum[], isLevelled: boolean): Float64Array {
    const rows = points.map(({ band, frequency }, k) => {
      const row = new Float64Array(this.phase.freeCount + Number(isLevelled)).fill(k % 2 ? 1 : -1);
      this.phase.basisAt(frequency, row, bands[band].weight);
      return row;
    });
    return leastSquares(
      columnsOf(rows),
      Float64Array.from(points, ({ band }) => bands[band].weight * bands[band].gain),
    );
  }

  /** The filter whose error has one size, and alternates in sign, over a reference. */
  private level(bands: readonly SidedBand[], reference: readonly Extremum[]): { b: Float64Array; level: number } {
    const solution = this.solve(bands, reference, true);
    return { b: this.phase.unfold(solution), level: Math.abs(solution[this.phase.freeCount]) };
  }

  /** Its error changes sign often enough to give a first reference, however deep the stopband. */
  private leastSquares(bands: readonly SidedBand[]): Float64Array {
    const points = bands.flatMap(({ from, to, isCeiling }, band) => {
      const count = isCeiling ? 0 : from === to ? 1 : Math.ceil(3 * this.phase.taps * (to - from)) + 8;
      return Array.from({ length: count }, (_, k) => ({
        band,
        frequency: from + (to - from) * Math.sin((Math.PI * (k + 0.5)) / (2 * count)) ** 2,
      }));
    });
    return this.phase.unfold(this.solve(bands, points, false));
  }
}
