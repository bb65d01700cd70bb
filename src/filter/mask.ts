import { findExtrema, polishExtrema, type Samples } from '../numeric/extrema.js';
import { type Interval, type Profile, valueAt, type WeightedBand } from './bands.js';

/** Points for each tap and unit of frequency, at which a curve is searched for its extrema. */
const SEARCH_DENSITY = 16;

/** An interval, with frequencies at which a curve over it may have a corner or a narrow peak. */
export interface Stretch extends Interval {
  readonly breaks?: readonly number[];
}

/** Bounds on the magnitude. Its frequencies are from -0.5 up if the filter is complex. */
export interface Bounds extends Interval {
  readonly lower?: Profile;
  readonly upper?: Profile;
}

/** Frequencies that crowd towards both ends, as ripples do. */
export function crowdedMesh({ from, to }: Interval, density: number, least: number): number[] {
  const steps = from === to ? 0 : Math.floor(density * (to - from)) + least;
  return Array.from({ length: steps + 1 }, (_, k) =>
    k === steps ? to : from + (to - from) * Math.sin((Math.PI * k) / steps / 2) ** 2,
  );
}

/** Both ends and every turning point of a curve that turns about as often as the response of so many taps. */
export function extremaOver(stretch: Stretch, taps: number, at: (frequency: number) => number): Samples {
  const inner = (stretch.breaks ?? []).filter((frequency) => frequency > stretch.from && frequency < stretch.to);
  const mesh = crowdedMesh(stretch, SEARCH_DENSITY * taps, 48);
  const x = inner.length ? [...new Set([...mesh, ...inner])].sort((one, other) => one - other) : mesh;
  const found = findExtrema({ at }, { x, y: x.map(at) });
  polishExtrema({ at }, found);
  return found;
}

export function rangeOver(
  stretch: Stretch,
  taps: number,
  at: (frequency: number) => number,
): { least: number; most: number } {
  const { y } = extremaOver(stretch, taps, at);
  return {
    least: y.reduce((one, other) => Math.min(one, other)),
    most: y.reduce((one, other) => Math.max(one, other)),
  };
}

/** The same bounds as an error of at most 1, if there is an upper one. */
export function asWeightedBand({ from, to, lower = 0, upper }: Bounds): WeightedBand | undefined {
  if (upper === undefined) return undefined;
  const joined = (join: (least: number, most: number) => number): Profile =>
    typeof lower === 'number' && typeof upper === 'number'
      ? join(lower, upper)
      : (frequency) => join(valueAt(lower, frequency), valueAt(upper, frequency));
  if (lower === 0) return { from, to, gain: 0, weight: joined((_, most) => 1 / most) };
  return {
    from,
    to,
    gain: joined((least, most) => (least + most) / 2),
    weight: joined((least, most) => 2 / (most - least)),
  };
}
