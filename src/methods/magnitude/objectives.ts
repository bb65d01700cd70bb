import { isSignKnown } from '../../approximation/power/mask.js';
import { type Optimum, PowerProgram } from '../../approximation/power/program.js';
import type { Linear } from '../../approximation/power/spectrum.js';
import type { Progress } from '../../core/progress.js';
import { valueAt } from '../../filter/bands.js';
import { rangeOver, type Stretch } from '../../filter/mask.js';
import { addScaled } from '../../numeric/vectors.js';
import { isFreeStopband } from '../../spec/mask.js';
import { imposeLimits } from './limits.js';
import { isFitted, type MagnitudeSpec } from './read.js';

/** A free stopband is pushed no lower than this power, about -135 dB, below which the factor loses it. */
export const DEEPEST_STOPBAND = 3e-14;

/** One system over one fitted band. The equalized power over the wanted one is `share` times the filter's. */
export interface Fitted extends Stretch {
  readonly system: number;
  readonly weight: number;
  share(frequency: number): number;
}

export function fittedOf({ bands, systems }: MagnitudeSpec): Fitted[] {
  return systems.flatMap(({ magnitude, breaks }, system) =>
    bands.filter(isFitted).map(({ from, to, gain = 1, weight }) => ({
      from,
      to,
      breaks,
      system,
      weight: valueAt(weight, from),
      share: (frequency: number) => (magnitude(frequency) / valueAt(gain, frequency)) ** 2,
    })),
  );
}

/** Ties `goal` to the objective. Returns the least level of power that then matters, which may follow the solution. */
type Aim = (program: PowerProgram, spec: MagnitudeSpec, goal: Linear) => () => number;

const aimAtStopband: Aim = (program, { bands }, goal) => {
  const stopbands = bands.filter(isFreeStopband);
  const heaviest =
    Math.max(...stopbands.flatMap(({ from, to, weight }) => [valueAt(weight, from), valueAt(weight, to)])) ** 2;
  const level = (): number => Math.max(program.evaluate(goal) / heaviest, DEEPEST_STOPBAND);
  program.isNotNegative(program.sum([1 / heaviest, goal], [-DEEPEST_STOPBAND, program.one]), {
    unit: DEEPEST_STOPBAND,
  });
  for (const band of stopbands) {
    const make = (frequency: number, row: Linear): void => {
      program.addPower(row, frequency, -1);
      addScaled(row, valueAt(band.weight, frequency) ** -2, goal);
    };
    program.everywhere(band, make, { unit: level });
  }
  return level;
};

function leastWanted(fitted: readonly Fitted[]): () => number {
  const least = 1 / Math.max(...fitted.map((band) => rangeOver(band, 1, band.share).most));
  return () => least;
}

const aimAtPowerError: Aim = (program, spec, goal) => {
  const [least, most] = spec.gainRange.map((gain) => gain ** 2);
  const levels = spec.systems.map(() => {
    if (least === most) return program.sum([least, program.one]);
    const level = program.scalar(least);
    program.isNotNegative(program.sum([1, level], [-least, program.one]), { unit: least });
    program.isNotNegative(program.sum([-1, level], [most, program.one]), { unit: least });
    return level;
  });
  const fitted = fittedOf(spec);
  for (const band of fitted) {
    for (const sign of [-1, 1]) {
      const make = (frequency: number, row: Linear): void => {
        program.addPower(row, frequency, sign * band.share(frequency));
        addScaled(row, -sign, levels[band.system]);
        addScaled(row, 1 / band.weight, goal);
      };
      program.everywhere(band, make, { unit: least });
    }
  }
  return leastWanted(fitted);
};

/** 1 / goal <= share R <= goal, with a power of the goal for a weight. The curved side is replaced by its tangent. */
const aimAtDecibels: Aim = (program, spec, goal) => {
  const fitted = fittedOf(spec);
  const lightest = Math.min(...fitted.map(({ weight }) => weight));
  for (const band of fitted) {
    const width = band.to - band.from;
    const mean =
      spec.objective === 'band-average' &&
      width > 0 &&
      program.energy(band, (frequency) => band.share(frequency) / width);
    for (const sign of [-1, 1]) {
      const exponent = (sign * lightest) / band.weight;
      const make = (frequency: number, row: Linear): void => {
        const at = Math.max(program.evaluate(goal), 1);
        addScaled(row, (sign * exponent * at ** exponent) / at, goal);
        row[row.length - 1] += sign * (1 - exponent) * at ** exponent;
        if (mean) addScaled(row, -sign, mean);
        else program.addPower(row, frequency, -sign * band.share(frequency));
      };
      const unit = (): number => 0.1 * Math.max(program.evaluate(goal), 1) ** exponent;
      program.everywhere(mean ? { from: 0, to: 0 } : band, make, { unit });
    }
  }
  return leastWanted(fitted);
};

const aimAtMargin: Aim = (program, _, goal) => {
  program.isNotNegative(program.sum([1, goal], [1, program.one]), { unit: 1 });
  return () => Infinity;
};

const AIMS = {
  margin: { first: 0, aim: aimAtMargin },
  'stopband-edge': { first: 0, aim: aimAtMargin },
  'passband-edge': { first: 0, aim: aimAtMargin },
  stopband: { first: 1e-4, aim: aimAtStopband },
  'power-error': { first: 0, aim: aimAtPowerError },
  ripple: { first: 1, aim: aimAtDecibels },
  'band-average': { first: 1, aim: aimAtDecibels },
};

export interface Solved extends Optimum {
  readonly program: PowerProgram;
}

/** The optimum at one length, or nothing if there is none. `onlySign` stops once a margin's sign is known. */
export function optimise(
  spec: MagnitudeSpec,
  taps: number,
  progress: Progress,
  { onlySign, caution, start }: { onlySign?: boolean; caution?: number; start?: PowerProgram } = {},
): Solved | undefined {
  const program = new PowerProgram(
    taps,
    spec.isComplex,
    1 + (spec.objective === 'power-error' ? spec.systems.length : 0),
    progress,
    caution,
    spec.reserve,
  );
  if (start) program.startFrom(start);
  const { first, aim } = AIMS[spec.objective];
  const goal = program.scalar(first);
  const aimedAt = aim(program, spec, goal);
  const floor = (): number => Math.min(limited, aimedAt());
  const limited = imposeLimits(program, spec, floor, aim === aimAtMargin ? goal : undefined);
  const edges = spec.bands.flatMap(({ from, to }) => [from, to]);
  const optimum = program.minimise({ objective: goal, edges, floor, isSettled: onlySign ? isSignKnown : undefined });
  return optimum && { ...optimum, program };
}
