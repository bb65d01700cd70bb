import { type Curve, findExtrema, type Samples } from '../numeric/extrema.js';
import { largestMagnitude } from '../numeric/vectors.js';
import type { Response } from './amplitude.js';
import { type Interval, valueAt, type WeightedBand } from './bands.js';

/**
 * Ripples crowd at a band edge: the k-th extremum lies about k^2 / (2 a) regular lobes from it, where a is half
 * the transition's width, and at most 9 in doubles. Over this many lobes the mesh is graded to match.
 */
const CROWDED_LOBES = 3;

/** weight (response - gain), over one band. */
export class WeightedError implements Curve {
  constructor(
    private readonly response: Response,
    private readonly band: WeightedBand,
  ) {}

  at(frequency: number): number {
    return this.weigh(frequency, this.response.at(frequency));
  }

  private weigh(frequency: number, value: number): number {
    return valueAt(this.band.weight, frequency) * (value - valueAt(this.band.gain, frequency));
  }

  /** The error on a mesh that resolves every lobe: the response's grid, and graded points at the edges. */
  sample(): Samples {
    const { response } = this;
    const { from, to } = this.band;
    const x = [from];
    const y = [this.at(from)];
    const add = (frequency: number): void => {
      if (frequency <= x[x.length - 1]) return;
      x.push(frequency);
      y.push(this.at(frequency));
    };
    const step = 1 / response.gridSize;
    const crowdedSteps = CROWDED_LOBES * response.oversampling;
    const first = Math.ceil(from / step) + crowdedSteps;
    const last = Math.floor(to / step) - crowdedSteps;
    const head = (first < last ? first * step : (from + to) / 2) - from;
    const tail = to - (first < last ? last * step : (from + to) / 2);
    const graded = 2 * crowdedSteps;

    for (let k = 1; k < graded; k++) add(from + head * (k / graded) * (k / graded));
    for (let index = first; index < last; index++) {
      x.push(index * step);
      y.push(this.weigh(index * step, response.onGrid(index)));
    }
    for (let k = graded; k >= 0; k--) add(to - tail * (k / graded) * (k / graded));
    return { x, y };
  }

  /** The error at both edges and at every turning point, over the continuous band. */
  extrema(): Samples {
    return findExtrema(this, this.sample());
  }
}

const found = new WeakMap<Response, Map<number, { band: WeightedBand; extrema: Samples }[]>>();

/** The extrema of a finished response's error. They are kept: the certificate and the checks ask for the same ones. */
export function errorExtrema(response: Response, { from, to, gain, weight }: WeightedBand): Samples {
  const scale = typeof weight === 'number' ? weight : 1;
  const band = { from, to, gain, weight: typeof weight === 'number' ? 1 : weight };
  const byEdge = found.get(response) ?? new Map<number, { band: WeightedBand; extrema: Samples }[]>();
  const entries = byEdge.get(from) ?? [];
  let entry = entries.find(
    ({ band: { to: end, gain: wanted, weight: shape } }) => end === to && wanted === gain && shape === band.weight,
  );
  if (!entry) {
    entry = { band, extrema: new WeightedError(response, band).extrema() };
    found.set(response, byEdge.set(from, [...entries, entry]));
  }
  const { x, y } = entry.extrema;
  return { x, y: scale === 1 ? y : y.map((error) => scale * error) };
}

/** The largest weighted error of a finished response over some bands. */
export function peakError(response: Response, bands: readonly WeightedBand[]): number {
  return largestMagnitude(bands.map((band) => largestMagnitude(errorExtrema(response, band).y)));
}

/** The largest magnitude of a finished response over some intervals. */
export function peakGain(response: Response, intervals: readonly Interval[]): number {
  return peakError(
    response,
    intervals.map(({ from, to }) => ({ from, to, gain: 0, weight: 1 })),
  );
}
