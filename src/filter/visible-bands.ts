import { largestMagnitude } from '../numeric/vectors.js';
import type { Interval } from './bands.js';
import { magnitudeOf } from './response.js';
import { errorExtrema } from './weighted-error.js';

/** A band that shows in a response, with no spec to say where it is. */
export interface VisibleBand extends Interval {
  readonly kind: 'passband' | 'stopband';
  readonly most: number;
  readonly least: number;
  /** A passband's nominal gain: the middle of its ripple, or its top if it only droops. */
  readonly level: number;
}

/** Neighbouring extrema within this ratio are ripple. A deeper dip ends a passband. */
const RIPPLE_RATIO = 0.5;
/** A plateau below this share of the peak is a stopband's floor. */
const LOWEST_PASSBAND = 0.03;
/** Dips of less than this share are rounding on a flat top. */
const FLAT = 1e-7;
/** Lobes below this share of the peak are rounding too. */
const NOISE = 1e-13;
const BISECTIONS = 50;

/** A run of extrema, by their indices. */
interface Run {
  readonly first: number;
  readonly last: number;
}

function runsOf(levels: readonly number[]): Run[] {
  const isStep = (index: number): boolean =>
    Math.min(levels[index], levels[index - 1]) <= RIPPLE_RATIO * Math.max(levels[index], levels[index - 1]);
  const starts = [...levels.keys()].filter((index) => index === 0 || isStep(index));
  return starts.map((first, place) => ({ first, last: (starts[place + 1] ?? levels.length) - 1 }));
}

/**
 * A passband reaches as far as the gain stays above its own lowest dip, or, with no dip, above half power. A stopband
 * reaches as far as the gain stays below its highest lobe. For an equiripple filter these are the designed edges.
 */
export function visibleBands(b: Float64Array): VisibleBand[] {
  const magnitude = magnitudeOf(b);
  const { x, y } = errorExtrema(magnitude, { from: 0, to: 0.5, gain: 0, weight: 1 });
  const peak = largestMagnitude(y);
  /** Where the gain crosses a level, on the slope from one extremum to the next in this direction. */
  const crossing = (index: number, way: number, level: number): number => {
    if (x[index + way] === undefined) return x[index];
    let [near, far] = [x[index], x[index + way]];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (near + far) / 2;
      if (magnitude.at(middle) > level === y[index] > y[index + way]) near = middle;
      else far = middle;
    }
    return near;
  };
  const band = (kind: VisibleBand['kind'], { first, last }: Run, most: number, least: number): VisibleBand => {
    const edge = kind === 'passband' ? least : most;
    return {
      kind,
      from: crossing(first, -1, edge),
      to: crossing(last, 1, edge),
      most,
      least,
      level: (most + least) / 2,
    };
  };
  const passband = (run: Run): VisibleBand => {
    const levels = y.slice(run.first, run.last + 1);
    const [most, dip] = [largestMagnitude(levels), levels.reduce((low, level) => Math.min(low, level))];
    const isEverywhere = levels.length === y.length;
    if (dip < (1 - FLAT) * most || isEverywhere) return band('passband', run, most, dip);
    return { ...band('passband', run, most, most * Math.SQRT1_2), level: most };
  };
  const stopband = (run: Run): VisibleBand[] => {
    const levels = y.slice(run.first, run.last + 1);
    const most = largestMagnitude(levels);
    // A lone null, or a dip, has no lobes to measure.
    const hasLobes = levels.some((level) => level < RIPPLE_RATIO * most) || levels.length > 2;
    return hasLobes && most > NOISE * peak ? [band('stopband', run, most, 0)] : [];
  };

  const passing = runsOf(y).filter(({ first, last }) => {
    const most = largestMagnitude(y.slice(first, last + 1));
    return most > (last - first >= 2 ? LOWEST_PASSBAND : RIPPLE_RATIO) * peak;
  });
  const bands: VisibleBand[] = [];
  let first = 0;
  for (const run of passing) {
    bands.push(...stopband({ first, last: run.first - 1 }), passband(run));
    first = run.last + 1;
  }
  return [...bands, ...stopband({ first, last: y.length - 1 })];
}
