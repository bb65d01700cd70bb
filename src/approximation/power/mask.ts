import { SolverError } from '../../core/errors.js';
import { valueAt } from '../../filter/bands.js';
import { type Bounds, crowdedMesh } from '../../filter/mask.js';
import { addScaled } from '../../numeric/vectors.js';
import { GUARD, type Optimum, type PowerProgram } from './program.js';
import type { Linear } from './spectrum.js';

/** The lowest power, against the passband's, that doubles resolve. A spectrum has half the decibels of its taps. */
const DEEPEST = 1e-14;

export interface PowerMask {
  readonly bounds: readonly (Bounds & { readonly label: string })[];
  /** The power that a bound of 1 stands for; by default 1. It may be an unknown. */
  readonly reference?: Linear;
  /** About how large that is. */
  readonly nominal?: number;
  /** An unknown that relaxes every limit by so many of its units. */
  readonly excess?: Linear;
  /** The mask applies to the spectrum times this. */
  readonly shape?: (frequency: number) => number;
}

/** Imposes a mask, and returns the least level of power that matters in it. */
export function imposeMask(program: PowerProgram, mask: PowerMask): number {
  const { bounds, reference = program.one, nominal = 1, excess, shape } = mask;
  const highest = Math.max(
    1,
    ...bounds.flatMap(({ from, to, lower = 0 }) => [valueAt(lower, from) ** 2, valueAt(lower, to) ** 2]),
  );
  let floor = nominal * highest;
  for (const band of bounds) {
    const { lower, upper, label } = band;
    const mesh = crowdedMesh(band, 0, 8);
    const powers = (bound: NonNullable<Bounds['lower']>): number[] =>
      mesh.map((frequency) => valueAt(bound, frequency) ** 2);
    const least = (values: number[]): number => nominal * Math.min(...values.filter((value) => value > 0));
    const room = lower && upper && least(powers(upper).map((most, k) => (most - powers(lower)[k]) / 2));
    for (const [sign, bound] of [
      [-1, lower],
      [1, upper],
    ] as const) {
      if (!bound) continue;
      // A gross violation is half the room between two limits, or else the size of the one.
      const unit = room || least(powers(bound));
      floor = Math.min(floor, unit, least(powers(bound)));
      if (floor < DEEPEST * nominal * highest) {
        throw new SolverError(
          `${label}: a limit finer than -140 dB is beyond double precision for a power spectrum; loosen it, or use method: remez`,
        );
      }
      const make = (frequency: number, row: Linear): void => {
        program.addPower(row, frequency, -sign * (shape?.(frequency) ?? 1));
        addScaled(row, sign * valueAt(bound, frequency) ** 2, reference);
        if (excess) addScaled(row, unit, excess);
        row[row.length - 1] -= program.guard(unit, nominal * highest);
      };
      program.everywhere(band, make, { unit, label: `${label}'s ${sign < 0 ? 'lower' : 'upper'} limit` });
    }
  }
  return floor;
}

/** For `Goal.isSettled`: an excess above 0 proves a mask infeasible, and one clear below 0 proves it feasible. */
export function isSignKnown(excess: number, violation: number): boolean {
  return excess > 0 || excess + 3 * violation < 0;
}

/** The largest excess at which the guard still leaves the limits met. */
export const PASSING_EXCESS = GUARD / 2;

/**
 * The optimum of an objective under a mask, or else the spectrum that comes nearest to the mask. A mask that is only
 * just infeasible can stall the first solve. The margin, which always has an optimum, then settles the matter, and
 * gives a second try a good start.
 */
export function bestOrNearest<Solved extends Optimum & { program: PowerProgram }>(
  best: (start?: PowerProgram) => Solved | undefined,
  margin: () => Solved | undefined,
): { solved?: Solved; isBest: boolean } {
  try {
    const solved = best();
    if (solved) return { solved, isBest: true };
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
  }
  const nearest = margin();
  const solved = nearest && nearest.value < 0 ? best(nearest.program) : undefined;
  return { solved: solved ?? nearest, isBest: solved !== undefined };
}

/** An optimum sits on its limits, which leaves a variant no room. These reserves are tried in turn. */
export const RESERVES = [0.01, 0.05, 0.2, 0.5];

/** After a miss by a hair, the guards are widened in steps up to this many times. */
export const MOST_CAUTION = 16;
