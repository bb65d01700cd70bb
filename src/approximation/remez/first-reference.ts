import { middleOf, valueAt, type WeightedBand } from '../../filter/bands.js';
import type { LinearPhase } from '../../filter/linear-phase.js';
import { ExtremalDensity, type Run, smoothStep } from './extremal-density.js';
import type { Reference } from './problem.js';

/** A run of bands, and the count of extrema accumulated along a mesh over it. */
interface Measure {
  readonly mesh: number[];
  readonly mass: number[];
  /** Steps left empty before the first point and after the last. */
  readonly margins: readonly [number, number];
}

function joinTouching(bands: readonly WeightedBand[]): Run[] {
  const runs: Run[] = [];
  for (const { from, to, gain, weight } of bands) {
    const start = runs.at(-1)?.to === from ? runs.pop() : undefined;
    runs.push({
      from: start ? start.from : from,
      to,
      gains: [start ? start.gains[0] : valueAt(gain, from), valueAt(gain, to)],
      weights: [start ? start.weights[0] : valueAt(weight, from), valueAt(weight, to)],
    });
  }
  return runs;
}

/** The weighted error vanishes at a forced zero unless the weight grows to match; the points then stop short. */
function marginAt(edge: number, weight: number, band: WeightedBand, phase: LinearPhase): number {
  const middle = middleOf(band);
  return weight * phase.factor(edge) < 1e-3 * valueAt(band.weight, middle) * phase.factor(middle) ? 0.5 : 0;
}

function measureRuns(bands: readonly WeightedBand[], phase: LinearPhase, plain: boolean): Measure[] {
  const runs = joinTouching(bands);
  const wide = runs.filter((run) => run.to > run.from);
  const degree = (phase.taps - 1) / 2;
  const density = wide.length ? new ExtremalDensity(wide, degree, plain) : undefined;
  // Resolves the crowded lobes at the edges, which span 1 / degree of the axis.
  const cells = 16 + Math.ceil(5 * Math.sqrt(degree));
  return runs.map((run, k) => {
    const width = run.to - run.from;
    const mesh = [run.from];
    const mass = [0];
    for (let cell = 0; density && width > 0 && cell < cells; cell++) {
      mesh.push(run.from + width * smoothStep((cell + 1) / cells));
      const here = density.at(run.from + width * smoothStep((cell + 0.5) / cells));
      // Extreme weights drive the density negative; a small floor keeps the points apart.
      const floor = 0.01 * (degree + 1);
      mass.push(mass[cell] + (here > floor && Number.isFinite(here) ? here : floor) * (mesh[cell + 1] - mesh[cell]));
    }
    const before = k === 0 ? marginAt(run.from, run.weights[0], bands[0], phase) : 0;
    const after = k === runs.length - 1 ? marginAt(run.to, run.weights[1], bands[bands.length - 1], phase) : 0;
    return { mesh, mass, margins: [before, after] };
  });
}

/** How many points each run gets: at least one where there are enough, then by largest remainder. */
function apportion(measures: readonly Measure[], total: number): number[] {
  const isWide = measures.map(({ mesh }) => mesh.length > 1);
  const natural = measures.map(({ mass, margins }) => mass[mass.length - 1] + 1 - margins[0] - margins[1]);
  const spare = (total - natural.reduce((sum, share) => sum + share)) / isWide.filter(Boolean).length;
  const ideal = natural.map((share, k) => (isWide[k] ? share + spare : share));
  const counts = ideal.map(() => 0);
  const claim = (k: number): number =>
    (counts[k] === 0 ? 2 * total : isWide[k] ? 0 : -2 * total) + ideal[k] - counts[k];
  for (let given = 0; given < total; given++) {
    let neediest = 0;
    for (let k = 1; k < counts.length; k++) if (claim(k) > claim(neediest)) neediest = k;
    counts[neediest]++;
  }
  return counts;
}

/**
 * Points at equal steps of the density that the optimum's extrema approach. The start decides whether the exchange
 * converges: an even spread fails on deep stopbands and long filters. `plain` ignores weights and gains.
 */
export function firstReference(bands: readonly WeightedBand[], phase: LinearPhase, plain: boolean): Reference {
  const measures = measureRuns(bands, phase, plain);
  const counts = apportion(measures, phase.freeCount + 1);
  const reference: Reference = { frequencies: [], owners: [] };
  let owner = 0;
  measures.forEach(({ mesh, mass, margins: [before, after] }, run) => {
    const last = mesh.length - 1;
    const count = counts[run];
    for (let k = 0, cell = 0; k < count; k++) {
      const wanted = mass[last] * (count > 1 ? (k + before) / (count - 1 + before + after) : 0.5);
      while (cell < last - 1 && mass[cell + 1] < wanted) cell++;
      const share = last ? (wanted - mass[cell]) / (mass[cell + 1] - mass[cell]) || 0 : 0;
      const frequency = last ? mesh[cell] + share * (mesh[cell + 1] - mesh[cell]) : mesh[0];
      while (owner < bands.length - 1 && bands[owner + 1].from <= frequency) owner++;
      reference.frequencies.push(Math.min(frequency, bands[owner].to));
      reference.owners.push(owner);
    }
  });
  return reference;
}
