import type { Goal, Optimum, PowerProgram } from '../../approximation/power/program.js';
import type { Linear } from '../../approximation/power/spectrum.js';
import type { Progress } from '../../core/progress.js';
import { toDecibels } from '../../filter/decibels.js';
import { addScaled } from '../../numeric/vectors.js';
import { isFreeStopband } from '../../spec/mask.js';
import { beyond, channelErrors, receivedNoise, timingErrors, weightedLags, wholeAutocorrelation } from './criteria.js';
import { rowsOf } from './probe.js';
import { PulseProblem } from './problem.js';
import { isTransparent, type Objective, type PulseSpec } from './spec.js';

/** A stopband's power, or a share of the energy, is pushed no lower than this, below which the factor loses it. */
export const DEEPEST_POWER = 1e-13;
/** The same for interference, where a cone would end at its apex. */
const LEAST_ISI = 1e-7;
/** About how large an RMS error is. It only scales rows. */
const TYPICAL_ERROR = 0.1;

interface Aim extends Pick<Goal, 'objective' | 'over'> {
  /** The level of power that the objective brings into play. */
  level?(): number;
  /** The program's value in the unit of the objective's gauge. */
  figure?(value: number): number;
  /** The least to which `objective` is pushed. */
  readonly held?: number;
}

export interface Options {
  readonly caution?: number;
  readonly start?: PowerProgram;
  readonly isSettled?: Goal['isSettled'];
  /** For a hedge: the most that the average may be. Without it, the average itself is minimised. */
  readonly ceiling?: number;
  /** Where a margin starts. */
  readonly firstExcess?: number;
}

function atLeast({ program }: PulseProblem, goal: Linear, least: number): void {
  program.isNotNegative(program.sum([1, goal], [-least, program.one]), { unit: Math.abs(least) });
}

/** A power over another, which may fall by many decades. `bound` ties the unknown to the spectrum. */
function aimAtRatio(problem: PulseProblem, over: Linear, bound: (goal: Linear, level: () => number) => void): Aim {
  const { program } = problem;
  const natural = program.evaluate(over);
  const goal = program.scalar(1e-4 * natural);
  const level = (): number => Math.max(program.evaluate(goal), DEEPEST_POWER * natural);
  atLeast(problem, goal, DEEPEST_POWER * natural);
  bound(goal, level);
  return { objective: goal, over, level, held: DEEPEST_POWER * natural };
}

/** The sum of some rows' squares is at most a function: a rotated cone, written as a plain one. */
function squaresAtMost({ program }: PulseProblem, rows: readonly Linear[], bound: Linear): void {
  const [plus, minus] = [1, -1].map((sign) =>
    program.sum([1 / (2 * TYPICAL_ERROR), bound], [(sign * TYPICAL_ERROR) / 2, program.one]),
  );
  program.normAtMost([...rows, minus], plus);
}

function noiseOf({ program, spec, taps }: PulseProblem): Linear {
  return rowsOf(program, receivedNoise(spec, taps))[0];
}

function aimAtSquares(problem: PulseProblem, rows: readonly Linear[], noise = noiseOf(problem)): Aim {
  const { program } = problem;
  if (!noise.some(Boolean)) {
    const objective = problem.norm(rows, TYPICAL_ERROR);
    atLeast(problem, objective, LEAST_ISI);
    return { objective, figure: (value) => value ** 2, held: LEAST_ISI };
  }
  const squares = program.scalar(TYPICAL_ERROR ** 2);
  squaresAtMost(problem, rows, squares);
  return { objective: program.sum([1, squares], [1, noise]) };
}

function aimAtAverage(problem: PulseProblem, { ceiling }: Options): Aim {
  const { program, spec, taps } = problem;
  const rows = problem.rows(channelErrors(spec, taps, spec.objective === 'average-mse'));
  if (!spec.hedge || ceiling === undefined) return aimAtSquares(problem, rows);
  squaresAtMost(problem, rows, program.sum([ceiling, program.one], [-1, noiseOf(problem)]));
  const weight = Math.sqrt(spec.hedge.size);
  return aimAtSquares(problem, [...rows, ...problem.rows(weightedLags(taps, 0, () => weight))]);
}

function aimAtIsi(problem: PulseProblem, isi: Linear): Aim {
  const { program } = problem;
  const objective = program.scalar(TYPICAL_ERROR);
  program.isNotNegative(program.sum([1, objective], [-1, isi]), { unit: 1e-3 });
  atLeast(problem, objective, LEAST_ISI);
  return { objective, figure: toDecibels, held: LEAST_ISI };
}

const AIMS: Partial<Record<Objective, (problem: PulseProblem, options: Options) => Aim>> = {
  stopband(problem) {
    const { program, spec } = problem;
    const aim = aimAtRatio(problem, problem.reference, (goal, unit) => {
      const make = (frequency: number, row: Linear): void => {
        program.addPower(row, frequency, -spec.analog.power(frequency));
        addScaled(row, 1, goal);
      };
      for (const band of spec.bands.filter(isFreeStopband)) program.everywhere(band, make, { unit });
    });
    return { ...aim, figure: (value) => toDecibels(Math.sqrt(Math.max(value, 0))) };
  },
  energy(problem) {
    const { program, spec } = problem;
    const outside = problem.energy(beyond(spec, spec.bandwidth ?? 0));
    const aim = aimAtRatio(problem, problem.energy(beyond(spec, 0)), (goal, unit) =>
      program.isNotNegative(program.sum([1, goal], [-1, outside]), { unit }),
    );
    // The whole energy is 1 unless something lies between the pulse and its match.
    return spec.analog.isFlat && isTransparent(spec) ? { ...aim, over: undefined } : aim;
  },
  timing: (problem) => aimAtSquares(problem, problem.rows(timingErrors(problem.spec, problem.taps))),
  sensitivity: (problem) => ({ objective: problem.sensitivity(1) }),
  'peak-isi': (problem) => aimAtIsi(problem, problem.peakIsi(1e-2)),
  'rms-isi': (problem) => aimAtIsi(problem, problem.rmsIsi(1e-2)),
  'average-isi': aimAtAverage,
  'average-mse': aimAtAverage,
  'worst-mse'(problem) {
    const { program, spec, taps } = problem;
    const { isi, gain, noise } = spec.errorSize ?? { isi: 0, gain: 0, noise: 0 };
    const size = isi || gain || noise ? problem.norm(problem.rows(wholeAutocorrelation(taps)), 2) : program.sum();
    const rows = [program.sum([1, problem.rmsIsi(1e-2)], [isi, size]), program.sum([gain, size])];
    return aimAtSquares(problem, rows, program.sum([1, noiseOf(problem)], [noise * (spec.noise ?? 0), size]));
  },
};

function aimAtMargin(problem: PulseProblem, { firstExcess = 0 }: Options): Aim {
  const objective = problem.program.scalar(firstExcess);
  atLeast(problem, objective, -1);
  return { objective };
}

export interface Solved extends Optimum {
  readonly program: PowerProgram;
  /** The value in the unit of the objective's gauge. No pulse does better. Absent if the value was held up. */
  readonly lowerBound?: number;
}

/** With kN + 1 taps the last lag is a zero crossing, and so the last tap is 0. */
export function usefulTaps(spec: PulseSpec, taps: number): number {
  return taps > 1 && spec.hasCrossings && isTransparent(spec) && taps % spec.samplesPerSymbol === 1 ? taps - 1 : taps;
}

/** The optimum at one length, or nothing if there is none. An objective that is searched for gives the margin. */
export function optimise(spec: PulseSpec, taps: number, progress: Progress, options: Options = {}): Solved | undefined {
  const problem = new PulseProblem(spec, usefulTaps(spec, taps), progress, options.caution);
  const { program } = problem;
  const aimAt = AIMS[spec.objective];
  const { objective, over, level, figure, held } = (aimAt ?? aimAtMargin)(problem, options);
  if (options.start?.taps === program.taps) program.startFrom(options.start);
  problem.imposeLimits(aimAt ? undefined : objective);
  const { bands, bandwidth } = spec;
  const edges = [...bands, ...(bandwidth ? beyond(spec, bandwidth) : [])].flatMap(({ from, to }) => [from, to]);
  const floor = (): number => Math.min(problem.floor, level?.() ?? Infinity);
  const optimum = program.minimise({ objective, over, edges, floor, isSettled: options.isSettled });
  if (!optimum) return undefined;
  const { value } = optimum;
  return {
    ...optimum,
    program,
    lowerBound: held && program.evaluate(objective) < 2 * held ? undefined : (figure?.(value) ?? value),
  };
}
