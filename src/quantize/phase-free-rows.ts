import { type Interval, valueAt, type WeightedBand } from '../filter/bands.js';
import { crowdedMesh } from '../filter/mask.js';
import { correlate } from '../numeric/convolution.js';
import { columnsOf, multiply, multiplyTransposed } from '../numeric/triangular.js';
import { dot, timesEach } from '../numeric/vectors.js';
import type { Ceiling } from './amplitude-rows.js';
import type { Rows } from './search/problem.js';

/** Frequencies for each tap and unit of frequency. */
const DENSITY = 12;
/** A magnitude is held within an octagon, which lets it be this much larger than its largest row. */
export const OCTAGON = 1 / Math.cos(Math.PI / 8);
/** The part of a passband's response across the real filter's phase may add this share of the tolerance. */
const ACROSS_SHARE = 0.1;

/** A row over all the taps, its value at the real filter, and its slack. */
interface Row {
  readonly onTaps: Float64Array;
  readonly atReal: number;
  readonly slack: number;
}

/** The weighted part of the response, at one frequency, that lies along an angle. */
function projection(real: Float64Array, frequency: number, angle: number, weight: number, target = 0, slack = 0): Row {
  const onTaps = real.map((_, k) => weight * Math.cos(2 * Math.PI * frequency * (k - real.length / 2) + angle));
  return { onTaps, atReal: dot(onTaps, real) - weight * target, slack };
}

function octagonRows(
  real: Float64Array,
  interval: Interval,
  weightAt: (frequency: number) => number,
  slack: number,
): Row[] {
  const mesh = crowdedMesh(interval, DENSITY * real.length, 8);
  return [0, 1, 2, 3].flatMap((side) =>
    mesh.map((frequency) => projection(real, frequency, (side * Math.PI) / 4, weightAt(frequency), 0, slack)),
  );
}

function bandRows(real: Float64Array, band: WeightedBand): Row[] {
  if (band.gain === 0) return octagonRows(real, band, (frequency) => valueAt(band.weight, frequency), 0);
  const pairs = crowdedMesh(band, DENSITY * real.length, 8).map((frequency) => {
    const [gain, weight] = [Math.abs(valueAt(band.gain, frequency)), valueAt(band.weight, frequency)];
    const [cos, sin] = [0, Math.PI / 2].map((angle) => projection(real, frequency, angle, 1).atReal);
    const phase = Math.atan2(sin, cos);
    const across = Math.min(weight, Math.sqrt(weight / (2 * ACROSS_SHARE * gain)));
    return [projection(real, frequency, phase, weight, gain), projection(real, frequency, phase + Math.PI / 2, across)];
  });
  return [0, 1].flatMap((part) => pairs.map((pair) => pair[part]));
}

/** How far an autocorrelation is from another at the multiples of a lag. */
export function crossingShift(taps: Float64Array, real: Float64Array, lag: number): number {
  const before = correlate(real);
  return correlate(taps).reduce(
    (worst, value, k) => (k % lag ? worst : Math.max(worst, Math.abs(value - before[k]))),
    0,
  );
}

/** A change of phase moves no crossing to first order, so each tap is held too, which bounds the second order. */
function crossingRows(real: Float64Array, lag: number, allowed: number): Row[] {
  const rowOf = (entry: (k: number) => number): Row => ({ onTaps: real.map((_, k) => entry(k)), atReal: 0, slack: 0 });
  const slopes = Array.from({ length: Math.ceil(real.length / lag) }, (_, symbol) =>
    rowOf((k) => ((real[k + symbol * lag] ?? 0) + (real[k - symbol * lag] ?? 0)) / allowed),
  );
  const reach = 2 * Math.sqrt(allowed / real.length);
  return [...slopes, ...Array.from(real, (_, index) => rowOf((k) => (k === index ? 1 / reach : 0)))];
}

/** The weighted error of the magnitude, linearised about a filter with no symmetry. */
export function phaseFreeRows(
  real: Float64Array,
  unknowns: readonly number[],
  step: number,
  bands: readonly WeightedBand[],
  { intervals, gain, errorAtLimit, steepness }: Ceiling,
  crossings?: { lag: number; allowed: number },
): Rows {
  const rows = [
    ...bands.flatMap((band) => bandRows(real, band)),
    ...intervals.flatMap((interval) => octagonRows(real, interval, () => steepness, steepness * gain - errorAtLimit)),
    ...(crossings ? crossingRows(real, crossings.lag, crossings.allowed) : []),
  ];
  const columns = columnsOf(rows.map(({ onTaps }) => unknowns.map((index) => step * onTaps[index])));
  return {
    atReal: Float64Array.from(rows, ({ atReal }) => atReal),
    slack: Float64Array.from(rows, ({ slack }) => slack),
    effectOf: (change) => multiply(columns, change),
    correlate: (values) => multiplyTransposed(columns, values),
    gram(curvature) {
      const gram = columns.map((column, j) =>
        multiplyTransposed(columns.slice(0, j + 1), timesEach(column, curvature)),
      );
      return (one, other) => gram[Math.max(one, other)][Math.min(one, other)];
    },
  };
}
