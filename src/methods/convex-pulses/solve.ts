import { MOST_CAUTION, PASSING_EXCESS, RESERVES } from '../../approximation/power/mask.js';
import { InfeasibleError, SolverError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import type { Filters } from '../../filter/types.js';
import { allows, type Lengths } from '../../spec/lengths.js';
import { meets, type Requirement } from '../../verify/requirement.js';
import { AFFORDABLE_TAPS, describeConflict, NEAREST, neededLength } from '../conflict.js';
import { leastFeasibleLength, longerLengths } from '../least-length.js';
import type { Plan, Solution } from '../method.js';
import { bestAt, type Outcome } from './best.js';
import { crossings } from './criteria.js';
import { pulseFiguresOf } from './figures.js';
import { foldingConflict } from './folding.js';
import {
  NO_INTERFERENCE,
  objectiveGauge,
  pulseGaugesOf,
  pulseRequirementsOf,
  referenceOf,
  residueOf,
} from './measure.js';
import { usefulTaps } from './objectives.js';
import { pulseFilters, pulseStructure } from './pair.js';
import { ENERGY_CAP } from './problem.js';
import { optimumOf, pulseFacts, pulseWarnings } from './report.js';
import { isFeasible } from './search.js';
import { isTransparent, mostTaps, type PulseSpec } from './spec.js';
import { tradeOffFigures } from './trade-off.js';

/** Through analog filters or a channel, lifting the spectrum moves the zero crossings by up to this much. */
const LIFTED_CROSSINGS = 1e-7;

function adviceOn({ spec, solved, isBest, found }: Outcome, taps: number, progress: Progress): string {
  if (solved && (isBest || solved.value <= PASSING_EXCESS))
    return 'the factored taps lost the last digits of a limit; loosen it slightly';
  const exact = spec.hasCrossings && crossings(spec, taps).length ? 'the zero crossings' : undefined;
  if (!solved) {
    const cause = `${exact ?? 'its gain'} would take over ${ENERGY_CAP} times a pulse's natural energy`;
    return `${describeConflict(taps, [])}: through the analog filters or the channel, ${cause}; widen them, or allow some interference`;
  }
  const proof = describeConflict(taps, exact ? [exact, ...solved.binding] : solved.binding);
  const most = Math.min(
    mostTaps(spec.isComplex),
    Math.max(AFFORDABLE_TAPS / (spec.isComplex ? 2 : 1), Math.ceil(1.5 * taps)),
  );
  const folding = foldingConflict(spec);
  const way = folding
    ? `. ${found ? 'As they are written, no' : 'No'} length would do: ${folding}`
    : neededLength(taps, most, (length) => isFeasible(spec, length, progress));
  return `${proof}. ${NEAREST}${way}`;
}

/** Exact zero crossings bind the real pulse alone, and are measured on it here. */
function requirementsOn(spec: PulseSpec, { main }: Filters): Requirement[] {
  const allowed = isTransparent(spec) ? NO_INTERFERENCE : LIFTED_CROSSINGS;
  if (spec.hasCrossings && !(residueOf(spec, main, crossings(spec, main.b.length)) <= allowed))
    throw new SolverError('the factored taps lost their zero crossings; use fewer taps, or looser limits');
  const limits = { ...spec, peakIsi: spec.peakIsi || undefined, rmsIsi: spec.rmsIsi || undefined };
  return pulseRequirementsOf(limits, spec.analog.isFlat && !spec.isComplex ? referenceOf(spec, main) : undefined);
}

interface Attempt {
  readonly solution: Solution;
  readonly outcome: Outcome;
  readonly isMet: boolean;
}

/** `optimal` is the outcome with the least guards, whose bound still holds when they are widened. */
function attemptAt(given: PulseSpec, taps: number, progress: Progress, caution = 1, optimal?: Outcome): Attempt {
  const outcome = bestAt(given, taps, progress, caution);
  const { spec, solved, isBest } = outcome;
  if (!solved && isBest) throw new SolverError('no hedged pulse was found; raise the degradation');
  // Relaxed far enough, any limits admit a single tap.
  if (!solved && isTransparent(spec))
    throw new SolverError(`no pulse was found at ${taps} taps; use fewer taps, or looser limits`);
  if (!solved) throw new InfeasibleError(adviceOn(outcome, taps, progress));
  const filters = pulseFilters(solved.program.factor(), taps);
  const requirements = requirementsOn(spec, filters);
  const isMet = meets(requirements, filters);
  if ((isBest || solved.value <= PASSING_EXCESS) && !isMet && caution < MOST_CAUTION)
    return attemptAt(given, taps, progress, 4 * caution, optimal ?? outcome);
  if (isMet && !isBest && solved.value < -PASSING_EXCESS && objectiveGauge(spec))
    throw new SolverError(`no optimum of objective: ${spec.objective} was found; use objective: margin, or fewer taps`);
  const optimum = optimumOf(outcome, optimal ?? outcome, filters);
  const solution: Solution = {
    filters,
    structure: pulseStructure(spec, filters),
    requirements,
    // The plan's gauges leave out what it requires, and know no bandwidth that a search has found.
    gauges: pulseGaugesOf(spec, [...requirements, ...pulseGaugesOf(given, pulseRequirementsOf(given))]),
    metrics: { iterations: solved.rounds, ...optimum.metrics },
    warnings: isMet ? [...optimum.warnings, ...pulseWarnings(outcome)] : [],
    facts: () => [...optimum.facts, ...pulseFacts(spec, filters)],
    figures: () => [...pulseFiguresOf(spec, filters), ...(isMet ? tradeOffFigures(given, filters, progress) : [])],
    advise: () => adviceOn(outcome, taps, progress),
  };
  return { solution, outcome, isMet };
}

/** If no allowed length passes, it is the longest. */
function leastLength(spec: PulseSpec, lengths: Lengths, progress: Progress): number {
  const folding = foldingConflict(spec);
  if (folding) throw new InfeasibleError(`the requirements cannot be met at any length: ${folding}`);
  return leastFeasibleLength(
    lengths,
    Math.min(4 * spec.samplesPerSymbol, AFFORDABLE_TAPS),
    (taps) => isFeasible(spec, taps, progress),
    (taps) => isWorthTrying(spec, lengths, taps),
  );
}

function isWorthTrying(spec: PulseSpec, lengths: Lengths, taps: number): boolean {
  return allows(lengths, taps) && (usefulTaps(spec, taps) === taps || !allows(lengths, taps - 1));
}

/** The optimum again, with some room left in every limit, for as long as that room can be had. */
function* withReserves(spec: PulseSpec, taps: number, optimal: Outcome, progress: Progress): Iterable<Solution> {
  try {
    for (const reserve of RESERVES) {
      const { solution, outcome, isMet } = attemptAt({ ...spec, reserve }, taps, progress, 1, optimal);
      if (!isMet || !(outcome.isBest || outcome.found?.least)) return;
      yield solution;
    }
  } catch (error) {
    if (!(error instanceof InfeasibleError || error instanceof SolverError)) throw error;
  }
}

function* solve(spec: PulseSpec, progress: Progress): Iterable<Solution> {
  const { taps } = spec;
  const least = typeof taps === 'number' ? taps : leastLength(spec, taps, progress);
  const { solution, outcome, isMet } = attemptAt(spec, least, progress);
  yield solution;
  if (typeof taps === 'object') {
    for (const length of longerLengths(least, taps))
      if (isWorthTrying(spec, taps, length)) yield attemptAt(spec, length, progress).solution;
  } else if (isMet && spec.objective !== 'margin' && solution.requirements?.length) {
    yield* withReserves(spec, least, outcome, progress);
  }
}

export function planOf(spec: PulseSpec): Plan {
  const requirements = pulseRequirementsOf(spec);
  return { requirements, gauges: pulseGaugesOf(spec, requirements), solve: (progress) => solve(spec, progress) };
}
