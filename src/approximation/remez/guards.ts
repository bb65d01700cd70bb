import { clearOfForcedZeros, gapsBetween, type Interval, valueAt, type WeightedBand } from '../../filter/bands.js';
import type { LinearPhase } from '../../filter/linear-phase.js';
import { firstReference } from './first-reference.js';
import type { Reference } from './problem.js';

type Inset = (gap: Interval, neighbourWeight: number) => number;

/** The bands, and a band of gain 0 in each gap that has room for one once it is drawn back from its neighbours. */
function addGuards(bands: readonly WeightedBand[], weight: number, inset: Inset): WeightedBand[] {
  const guards = gapsBetween(bands).map((gap) => {
    const insetFrom = (edge: number, neighbour?: WeightedBand): number =>
      neighbour ? inset(gap, valueAt(neighbour.weight, edge)) : 0;
    const from =
      gap.from +
      insetFrom(
        gap.from,
        bands.findLast(({ to }) => to === gap.from),
      );
    const to =
      gap.to -
      insetFrom(
        gap.to,
        bands.find(({ from }) => from === gap.to),
      );
    return { from, to, gain: 0, weight };
  });
  return [...bands, ...guards.filter(({ from, to }) => from < to)].sort((one, other) => one.from - other.from);
}

/** A guard stays just clear of its neighbours, whose gain differs from its own. */
export function withGuards(bands: readonly WeightedBand[], taps: number, weight: number): WeightedBand[] {
  return addGuards(bands, weight, ({ from, to }) => Math.min(1e-3 * (to - from), 0.01 / taps));
}

/**
 * A first reference for `withGuards`. The amplitude needs room to climb from a band's ripple to the guard's, and has
 * no extrema there. With a density of taps sqrt((x - width) / x) beyond the climb, it gains e^(pi^2 taps width / 2).
 */
export function guardedStart(bands: readonly WeightedBand[], phase: LinearPhase, weight: number): Reference {
  const climb: Inset = (_, neighbourWeight) =>
    (2 * Math.log(Math.max(2, neighbourWeight / weight))) / (Math.PI ** 2 * phase.taps);
  const { frequencies } = firstReference(clearOfForcedZeros(addGuards(bands, weight, climb), phase), phase, false);
  const guarded = clearOfForcedZeros(withGuards(bands, phase.taps, weight), phase);
  let owner = 0;
  const owners = frequencies.map((frequency) => {
    while (owner < guarded.length - 1 && guarded[owner + 1].from <= frequency) owner++;
    return owner;
  });
  return { frequencies, owners };
}
