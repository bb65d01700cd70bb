import { valueAt, type WeightedBand } from '../../filter/bands.js';
import { amplitudeOf } from '../../filter/response.js';
import { errorExtrema } from '../../filter/weighted-error.js';
import type { Equation } from '../../numeric/least-squares.js';
import { type Columns, identity, multiply, multiplyTransposed } from '../../numeric/triangular.js';
import { addScaled, dot, largestMagnitude } from '../../numeric/vectors.js';
import { nullEquations } from './nulls.js';
import { cosineRow, freeLags, type NyquistProblem, stopbandSpread, tapsFromFree, weightedBands } from './problem.js';

const MOST_ROUNDS = 150;
const KEPT_ROUNDS = 3;
/** Shares of the level: the violation that ends the exchange, and what rounding may take from the proof. */
const TOLERANCE = 1e-6;
const DOUBT = 1e-4;
const ROUNDING = 2e-15;
/** A round ends once it has cut its worst violation to this share. */
const ROUND_GAIN = 0.05;
/** A pivot below this share of the largest would spoil the inverse. */
const LEAST_PIVOT = 1e-9;

/** As many tight limits as there are unknowns, of which the level is the last, and the inverse of their matrix. */
class Basis {
  readonly limits: Equation[] = [];
  readonly inverse: Columns;
  readonly point: Float64Array;
  /** The places of the equations, which never leave. */
  private readonly kept = new Set<number>();

  constructor(equations: readonly Equation[], limits: readonly Equation[], size: number) {
    this.inverse = identity(size);
    this.point = new Float64Array(size);
    for (const limit of [...equations, ...limits]) {
      const shares = multiplyTransposed(this.inverse, limit.row);
      const open = shares.map((share, place) => (this.limits[place] ? -1 : Math.abs(share)));
      const place = Math.max(0, open.indexOf(Math.max(...open)));
      if (equations.includes(limit)) this.kept.add(place);
      this.pivot(limit, shares, place);
    }
  }

  private pivot(limit: Equation, shares: Float64Array, place: number): void {
    const { inverse, point } = this;
    const column = inverse[place];
    for (let k = 0; k < column.length; k++) column[k] /= shares[place];
    for (let k = 0; k < inverse.length; k++) if (k !== place) addScaled(inverse[k], -shares[k], column);
    addScaled(point, limit.value - dot(limit.row, point), column);
    this.limits[place] = limit;
  }

  /** Takes in a broken limit, for the one whose multiplier reaches 0 first. False if none does. */
  admit(limit: Equation): boolean {
    const shares = multiplyTransposed(this.inverse, limit.row);
    const least = LEAST_PIVOT * largestMagnitude(shares);
    let [leaving, ratio] = [-1, Infinity];
    for (const [place, column] of this.inverse.entries()) {
      const step = -column[column.length - 1] / shares[place];
      if (shares[place] > least && step < ratio && !this.kept.has(place)) [leaving, ratio] = [place, step];
    }
    if (leaving >= 0) this.pivot(limit, shares, leaving);
    return leaving >= 0;
  }

  /** Takes out what the pivots' rounding has put into the point. */
  refine(): void {
    const lacking = this.limits.map(({ row, value }) => value - dot(row, this.point));
    addScaled(this.point, 1, multiply(this.inverse, lacking));
  }

  /** How far the level may be from a lower bound, by the multipliers worked out afresh. */
  doubt(): number {
    const last = this.point.length - 1;
    const rows = this.limits.map(({ row }) => row);
    const multipliers = Float64Array.from(this.inverse, (column) => -column[last]);
    const imbalance = (): Float64Array => multiply(rows, multipliers).map((sum, k) => sum + Number(k === last));
    for (let step = 0; step < 2; step++) addScaled(multipliers, -1, multiplyTransposed(this.inverse, imbalance()));
    const negative = multipliers.reduce(
      (sum, value, place) => sum + (this.kept.has(place) ? 0 : Math.max(0, -value)),
      0,
    );
    return negative + Math.abs(dot(imbalance(), this.point) / this.point[last]);
  }
}

/**
 * The linear program by the dual simplex method, on the true extrema. Each pivot costs only the square of the length,
 * but the inverse loses digits with depth. Returns nothing unless its multipliers prove the answer optimal.
 */
export function bySimplex(problem: NyquistProblem, reach: number): Float64Array | undefined {
  const { samplesPerSymbol, stopband, isFactorable, progress } = problem;
  const lags = freeLags(reach, samplesPerSymbol);
  const last = lags.length;
  const withLevel = (row: Float64Array, share: number): Float64Array => Float64Array.of(...row, share);
  const limitAt = (frequency: number, { weight }: WeightedBand, sign: number): Equation => {
    const scale = sign * valueAt(weight, frequency);
    const row = cosineRow(lags, frequency).map((entry) => scale * entry);
    return { row: withLevel(row, isFactorable && sign < 0 ? 0 : -1), value: -scale / samplesPerSymbol };
  };
  const equations = nullEquations(problem, lags).map(({ row, value }) => ({ row: withLevel(row, 0), value }));

  // Any frequencies will do to start from, if each is limited on the side that its multiplier asks for.
  const count = last + 1 - equations.length;
  const start = Array.from({ length: count }, (_, k) => stopbandSpread(problem, (k + 0.25) / (count - 0.4)));
  const limitsOn = (signs: readonly number[]): Equation[] =>
    start.map((at, k) => limitAt(at, stopband.find(({ to }) => at <= to) ?? stopband[0], signs[k]));
  const trial = limitsOn(start.map((_, k) => (k % 2 ? -1 : 1)));
  const first = new Basis(equations, trial, last + 1);
  if (!trial.every((limit) => first.limits.includes(limit))) return undefined;
  const signs = trial.map((limit, k) => (k % 2 ? 1 : -1) * Math.sign(first.inverse[first.limits.indexOf(limit)][last]));
  const basis = new Basis(equations, limitsOn(signs), last + 1);

  const [{ from: edge, weight }] = stopband;
  const passband = { from: 0, to: edge, gain: 0, weight: valueAt(weight, edge) };
  const bands = [...weightedBands(problem), ...(isFactorable ? [passband] : [])];
  const noise = ROUNDING * largestMagnitude(bands.map((band) => valueAt(band.weight, band.to)));
  let recent: Equation[][] = [];
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    progress(`${2 * reach + 1} taps, simplex round ${round}`);
    basis.refine();
    const { point } = basis;
    if (!point.every(Number.isFinite)) return undefined;
    const b = tapsFromFree(reach, samplesPerSymbol, point);
    const allowed = TOLERANCE * Math.abs(point[last]) + noise;
    const broken = bands.flatMap((band) => {
      const { x, y } = errorExtrema(amplitudeOf(b, 'even'), band);
      return x.flatMap((frequency, k) => {
        if (y[k] > point[last] + allowed && band !== passband) return [limitAt(frequency, band, 1)];
        return y[k] < (isFactorable ? 0 : -point[last]) - allowed ? [limitAt(frequency, band, -1)] : [];
      });
    });
    if (!broken.length) return basis.doubt() < DOUBT ? b : undefined;
    // The last rounds' limits are tried too, or mending one peak would raise its neighbours again.
    recent = [broken, ...recent.slice(0, KEPT_ROUNDS)];
    const candidates = [...new Set([...recent.flat(), ...basis.limits.filter((limit) => !equations.includes(limit))])];
    let enough: number | undefined;
    for (let pivots = 0; pivots < 2 * last; pivots++) {
      const excesses = candidates.map(({ row, value }) => dot(row, point) - value);
      const worst = Math.max(...excesses);
      enough ??= Math.max(0, ROUND_GAIN * worst);
      if (!(worst > enough)) break;
      if (!basis.admit(candidates[excesses.indexOf(worst)])) return undefined;
    }
  }
  return undefined;
}
