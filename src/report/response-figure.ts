import type { Figure, Series } from '../core/figure.js';
import { valueAt } from '../filter/bands.js';
import { toDecibels } from '../filter/decibels.js';
import { responseOf, sidebandsOf } from '../filter/response.js';
import type { Filter } from '../filter/types.js';
import type { Requirement } from '../verify/requirement.js';

const MASK_POINTS = 32;

/** The highest level within half a step of each point, so that no peak falls between points. */
function envelope(b: Float64Array, points: number): Series {
  const response = responseOf(b);
  const x = Array.from({ length: points }, (_, index) => (0.5 * index) / (points - 1));
  const peaks = x.map((frequency) => Math.abs(response.at(frequency)));
  for (let index = 0; index <= response.gridSize / 2; index++) {
    const point = Math.round((2 * index * (points - 1)) / response.gridSize);
    peaks[point] = Math.max(peaks[point], Math.abs(response.onGrid(index)));
  }
  return { name: 'magnitude', style: 'line', x, y: peaks.map(toDecibels) };
}

/** A complex filter's response differs at negative frequencies. */
function magnitudeSeries({ b, bImag }: Filter, points: number): Series {
  if (!bImag) return envelope(b, points);
  const [above, below] = sidebandsOf({ b, bImag }).map((side) => envelope(side, points / 2));
  const x = [...Array.from(below.x, (frequency) => -frequency).reverse(), ...Array.from(above.x)];
  return { ...above, x, y: [...Array.from(below.y).reverse(), ...Array.from(above.y)] };
}

/** A mask on both sides of a shift, broken where it wraps round. */
function shiftedMasks(mask: Series, shift: number): Series[] {
  return [1, -1].map((side) => {
    const x = Array.from(mask.x, (frequency) => shift + side * frequency).map((place) => place - Math.round(place));
    return { ...mask, x, y: Array.from(mask.y, (level, k) => (Math.abs(x[k] - x[k - 1]) > 0.5 ? Number.NaN : level)) };
  });
}

/** The most and the least magnitude that a requirement allows. */
function masks({ name, band }: Requirement): Series[] {
  if (!band) return [];
  const x = Array.from({ length: MASK_POINTS }, (_, k) => band.from + ((band.to - band.from) * k) / (MASK_POINTS - 1));
  return [1, -1].map((side) => {
    const levels = x.map(
      (frequency) => Math.abs(valueAt(band.gain, frequency)) + side / valueAt(band.weight, frequency),
    );
    return { name, style: 'limit', x, y: levels.map((level) => (level > 0 ? toDecibels(level) : Number.NaN)) };
  });
}

/** The magnitude in decibels under its masks, down to a little below the stopband's peaks. */
export function responseFigure(
  filter: Filter,
  requirements: readonly Requirement[],
  points: number,
  shift?: number,
): Figure {
  const magnitude = magnitudeSeries(filter, points);
  const limits = requirements
    .flatMap(masks)
    .flatMap((mask) => (shift === undefined ? mask : shiftedMasks(mask, shift)));
  const levels = Array.from(magnitude.y).sort((one, other) => one - other);
  const lowestLimit = limits
    .flatMap(({ y }) => Array.from(y))
    .filter(Number.isFinite)
    .reduce((least, level) => Math.min(least, level), Infinity);
  const top = levels[points - 1];
  // The lowest fifth is nulls, which go down without end.
  const floor = Math.min(levels[Math.floor(points / 5)], lowestLimit);
  return {
    title: 'magnitude, dB',
    xAxis: 'frequency',
    yRange: [Math.min(floor - 0.1 * (top - floor), top - 10), top],
    series: [magnitude, ...limits],
  };
}
