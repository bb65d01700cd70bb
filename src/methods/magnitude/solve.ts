import { bestOrNearest, MOST_CAUTION, PASSING_EXCESS, RESERVES } from '../../approximation/power/mask.js';
import { InfeasibleError, SolverError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { toDecibels } from '../../filter/decibels.js';
import { singleFilter } from '../../filter/structure.js';
import type { Filter } from '../../filter/types.js';
import { boundsOf, withEdgeMoved } from '../../spec/mask.js';
import { formatNumber, formatQuantity } from '../../spec/units.js';
import { meets } from '../../verify/requirement.js';
import { boundaryBetween } from '../bisect.js';
import { AFFORDABLE_TAPS, describeConflict, NEAREST, neededLength } from '../conflict.js';
import type { Fact } from '../evidence.js';
import { leastFeasibleLength, longerLengths } from '../least-length.js';
import type { Solution } from '../method.js';
import { capOf, cappedStretches } from './limits.js';
import { magnitudeRequirements, objectiveGauge, responseRange } from './measure.js';
import { DEEPEST_STOPBAND, fittedOf, optimise, type Solved } from './objectives.js';
import { type MagnitudeSpec, MOST_TAPS } from './read.js';
import { angleOf, delayFacts, formatEdge, magnitudeFigures } from './report.js';

/** In cycles per sample. */
const EDGE_TOLERANCE = 2e-6;

const asMargin = (spec: MagnitudeSpec): MagnitudeSpec => ({ ...spec, objective: 'margin' });

function isFeasible(spec: MagnitudeSpec, taps: number, progress: Progress): boolean {
  return (optimise(asMargin(spec), taps, progress, { onlySign: true })?.value ?? 1) <= 0;
}

/** The spec with its edge as far out as the limits allow. If none passes, it stays. */
function withBestEdge(
  spec: MagnitudeSpec,
  taps: number,
  progress: Progress,
): { spec: MagnitudeSpec; edge: number; written: number } {
  const { bands } = spec;
  const [last, passband] = [bands.length - 1, bands.findIndex((band) => boundsOf(band).lower)];
  const isStopband = spec.objective === 'stopband-edge';
  const [index, side] = isStopband ? [last, 'from' as const] : [passband, 'to' as const];
  const written = bands[index][side];
  const movedTo = (edge: number): MagnitudeSpec => ({ ...spec, bands: withEdgeMoved(bands, index, side, edge) });
  const passes = (edge: number): boolean => isFeasible(movedTo(edge), taps, progress);
  // The edge moves no further than to the next band that opposes it.
  const [failing, easiest] = isStopband
    ? [bands.findLast((band, place) => place < last && boundsOf(band).lower)?.to ?? written, bands[last].to]
    : [
        bands.find((band, place) => place > passband + 1 || (place > passband && band.from > written))?.from ??
          bands[last].to,
        bands[passband].from,
      ];
  const bracket = passes(written) ? [failing, written] : passes(easiest) ? [written, easiest] : undefined;
  const edge = bracket ? boundaryBetween(bracket[0], bracket[1], EDGE_TOLERANCE, passes) : written;
  return { spec: movedTo(edge), edge, written };
}

/** The program's value in the unit of the objective's gauge. */
function lowerBoundOf(spec: MagnitudeSpec, value: number): number {
  if (spec.objective === 'power-error') return value;
  const decibels = toDecibels(Math.sqrt(Math.max(value, 0)));
  return spec.objective === 'stopband' ? decibels : decibels * Math.min(...fittedOf(spec).map(({ weight }) => weight));
}

function capFacts(spec: MagnitudeSpec, filter: Filter, { binding }: Solved): Fact[] {
  if (spec.maxGain !== undefined || !binding.some((label) => label.startsWith('the cap'))) return [];
  const peak = Math.max(
    ...cappedStretches(spec).map((stretch) => responseRange(filter, stretch, ({ magnitude }) => magnitude).most),
  );
  const text = `the gain between the bands is held to ${formatNumber(capOf(spec))}, and reaches it; a higher maxGain may do better`;
  return peak > 0.999 * capOf(spec) ? [{ label: 'cap', text }] : [];
}

function adviceOn(spec: MagnitudeSpec, taps: number, { value, binding }: Solved, progress: Progress): string {
  if (value <= PASSING_EXCESS) return 'the factored taps lost the last digits of a limit; loosen it slightly';
  const most = Math.min(spec.isComplex ? MOST_TAPS / 2 : MOST_TAPS, Math.max(AFFORDABLE_TAPS, Math.ceil(1.5 * taps)));
  const length = neededLength(taps, most, (length) => isFeasible(spec, length, progress));
  return `${describeConflict(taps, binding)}. ${NEAREST}${length}`;
}

/** The best filter, or if the limits conflict, the one that comes nearest to them all. */
function solutionAt(given: MagnitudeSpec, taps: number, progress: Progress, caution = 1): Solution {
  const moved = given.objective.endsWith('edge') ? withBestEdge(given, taps, progress) : undefined;
  const spec = moved?.spec ?? given;
  const margin = (): Solved | undefined => optimise(asMargin(spec), taps, progress, { caution });
  const { solved, isBest } = objectiveGauge(spec)
    ? bestOrNearest((start) => optimise(spec, taps, progress, { caution, start }), margin)
    : { solved: margin(), isBest: false };
  if (!solved) {
    throw new InfeasibleError(
      `${describeConflict(taps, [])}; use more taps, or loosen the slopes, exactAt, maxGain or maxEnergy`,
    );
  }
  const main = solved.program.factor();
  const requirements = magnitudeRequirements(spec);
  const gauge = isBest ? objectiveGauge(spec) : undefined;
  const isMet = meets(requirements, { main });
  const shouldBeMet = isBest || solved.value <= PASSING_EXCESS;
  if (!isBest && isMet && solved.value < -PASSING_EXCESS && objectiveGauge(spec))
    throw new SolverError(`no optimum of objective: ${spec.objective} was found; use objective: margin, or fewer taps`);
  if (shouldBeMet && !isMet && caution < MOST_CAUTION) return solutionAt(given, taps, progress, 4 * caution);
  const [reached, lowerBound] = gauge ? [gauge.measure({ main }), lowerBoundOf(spec, solved.value)] : [];
  const warnings: string[] = [];
  const facts: Fact[] = [];
  const metrics: Record<string, number> = { iterations: solved.rounds };
  if (gauge && reached !== undefined && lowerBound !== undefined) {
    const isHeld = spec.objective === 'stopband' && solved.program.floorReached <= 2 * DEEPEST_STOPBAND;
    Object.assign(metrics, {
      objective: reached,
      ...(!isHeld && { lowerBound, dualityGap: Math.max(0, reached - lowerBound) }),
    });
    if (isHeld)
      warnings.push(
        'the filter is over-specified: its stopband is held at the -135 dB that double precision allows; use fewer taps',
      );
    else
      facts.push({
        label: 'optimal',
        text: `no filter of this length has a ${gauge.name} below ${formatQuantity(lowerBound, gauge.unit, 6)}`,
      });
  } else metrics.margin = -solved.value;
  if (moved && isMet) {
    const { edge, written } = moved;
    metrics.edge = spec.spacing ? angleOf(edge, spec.spacing) : edge * spec.sampleRate;
    const text = `the ${spec.objective === 'stopband-edge' ? 'stopband starts' : 'passband ends'} at ${formatEdge(edge, spec)}`;
    facts.push({ label: 'edge', text });
    const isWorse = spec.objective === 'stopband-edge' ? edge > written : edge < written;
    if (isWorse) warnings.push(`${text}, short of the ${formatEdge(written, spec)} in the spec; use more taps`);
  }
  // Only a margin is an error that the search for integers can minimise. Any other optimum is held as it is.
  const masks = requirements.flatMap(({ band, isCeiling }) => (band && !isCeiling ? [band] : []));
  const isPlain = !gauge && masks.length === spec.bands.length;
  return {
    filters: { main },
    structure: singleFilter(isPlain ? { objective: masks } : { holdsShape: true }),
    requirements,
    metrics,
    warnings,
    facts: () => [...facts, ...capFacts(spec, main, solved), ...delayFacts(spec, main)],
    figures: () => magnitudeFigures(spec, main),
    advise: () => adviceOn(spec, taps, isBest ? { ...solved, value: 0 } : solved, progress),
  };
}

/** The same with some room left in every limit. The bound stays that of the limits as written. */
function* withReserves(spec: MagnitudeSpec, taps: number, best: Solution, progress: Progress): Iterable<Solution> {
  for (const reserve of RESERVES) {
    let solution: Solution;
    try {
      solution = solutionAt({ ...spec, reserve }, taps, progress);
    } catch (error) {
      if (error instanceof InfeasibleError || error instanceof SolverError) return;
      throw error;
    }
    const { lowerBound, dualityGap, ...metrics } = solution.metrics;
    // Where the reserve cannot be had, the objective was not pursued at all.
    if (objectiveGauge(spec) && metrics.objective === undefined) return;
    const bound = best.metrics.lowerBound;
    const text = `${100 * reserve} % of each limit's room is left for the variants`;
    yield {
      ...solution,
      metrics: { ...metrics, ...(bound !== undefined && { lowerBound: bound, dualityGap: metrics.objective - bound }) },
      facts: () => [{ label: 'reserve', text }, ...solution.facts().filter(({ label }) => label !== 'optimal')],
    };
  }
}

export function* solveMagnitude(spec: MagnitudeSpec, progress: Progress): Iterable<Solution> {
  const { taps, objective } = spec;
  const least =
    typeof taps === 'number' ? taps : leastFeasibleLength(taps, 12, (length) => isFeasible(spec, length, progress));
  const best = solutionAt(spec, least, progress);
  yield best;
  if (typeof taps === 'object')
    for (const length of longerLengths(least, taps)) yield solutionAt(spec, length, progress);
  else if (objective !== 'margin' && best.requirements?.length) yield* withReserves(spec, least, best, progress);
}
