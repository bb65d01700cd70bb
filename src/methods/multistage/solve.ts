import { InfeasibleError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import type { Cic } from '../../filter/cic.js';
import { equivalentOf } from '../../filter/compose.js';
import { toDecibels } from '../../filter/decibels.js';
import type { Freedom, Structure } from '../../filter/structure.js';
import type { Filters } from '../../filter/types.js';
import { formatCount, formatNumber } from '../../spec/units.js';
import { meets, type Requirement } from '../../verify/requirement.js';
import type { Solution } from '../method.js';
import { bandsOf, limitsOn, worstImage } from './limits.js';
import { Planner } from './planner.js';
import type { ChainSpec } from './read.js';
import { chainFacts, chainFigures, chainMetrics } from './report.js';
import { cicStage, MOST_STAGE_TAPS, type Stage } from './stage.js';
import { estimateStage, type Target, targetOf, withMargin } from './target.js';
import { Upstream } from './upstream.js';

/** A plan whose variants fail is made again with its tolerances divided by these. */
const TIGHTENINGS = [1, 1.1, 1.25, 1.5, 2];
/** The equivalent filter is measured by one transform, which at this length takes seconds and half a gigabyte. */
const MOST_EQUIVALENT_TAPS = 2_000_000;
/** 200 dB. Below it, the stages' designs lose too much to rounding. */
const LEAST_TOLERANCE = 1e-10;
const MOST_HINTED_STAGES = 16;

function checkSize(target: Target): void {
  if (Math.min(target.ripple, target.leak) < LEAST_TOLERANCE * (1 - 1e-9)) {
    throw new InfeasibleError(`a chain cannot keep an error below ${LEAST_TOLERANCE}, or 200 dB; allow that or more`);
  }
  const { taps } = estimateStage(target, target.factor);
  if (taps <= MOST_EQUIVALENT_TAPS) return;
  throw new InfeasibleError(
    `the chain would equal a filter of about ${formatNumber(taps, 2)} taps, and the limit is ${MOST_EQUIVALENT_TAPS}; ` +
      'widen the transition band, or split the factor over two specs',
  );
}

function checkCic(target: Target, cic: Cic): void {
  const fix = 'lower cic.rate';
  if (target.passEdge * cic.rate * cic.delay >= target.factor) {
    throw new InfeasibleError(`the passband reaches a null of the CIC filter; ${fix} or cic.delay`);
  }
  const image = worstImage(target, Upstream.of(target, [cicStage(cic)]));
  if (image <= target.imageLeak) return;
  const needed = Math.ceil((cic.stages * Math.log(target.imageLeak)) / Math.log(image));
  throw new InfeasibleError(
    `the CIC filter leaves an image of the passband only ${formatNumber(-toDecibels(image), 3)} dB down, which no ` +
      `later stage can remove; ${needed <= MOST_HINTED_STAGES ? `use ${formatCount(needed, 'stage')}, or ` : ''}${fix}`,
  );
}

/** `roles` names the stages from the high rate down. */
function structureOf(spec: ChainSpec, stages: readonly Stage[], roles: readonly string[]): Structure {
  const target = targetOf(spec);
  const standing = (filters: Filters): Stage[] => stages.map((stage, k) => ({ ...stage, b: filters[roles[k]].b }));
  const freedomOf = ({ b, rate, isHalfBand }: Stage, place: number): Freedom => ({
    symmetry: 'even',
    prescribed: isHalfBand ? [(b.length - 1) / 2] : [],
    dcGain: 1,
    masks(filters) {
      const all = standing(filters);
      return bandsOf(limitsOn(target, Upstream.of(target, all.slice(0, place)), rate, all.slice(place + 1)));
    },
  });
  // The stages with the least freedom come first, so that the longest can make up for them.
  const freeTaps = ({ b, isHalfBand }: Stage): number => (isHalfBand ? 0 : b.length);
  const free = [...stages.entries()]
    .filter(([, { cic }]) => !cic)
    .sort(([, one], [, other]) => freeTaps(one) - freeTaps(other));
  return {
    topology: 'chain',
    roles: spec.isInterpolator ? roles.toReversed() : roles,
    free: Object.fromEntries(free.map(([place, stage]) => [roles[place], freedomOf(stage, place)])),
    derive: (filters) => ({ ...filters, main: equivalentOf(standing(filters)) }),
  };
}

function solutionOf(spec: ChainSpec, stages: readonly Stage[], sampleRate: number): Solution {
  const roles = stages.map((_, k) => `stage${spec.isInterpolator ? stages.length - k : k + 1}`);
  const structure = structureOf(spec, stages, roles);
  const filters = structure.roles.map((role) => {
    const { isHalfBand: _, ...filter } = stages[roles.indexOf(role)];
    return [role, filter];
  });
  const main = equivalentOf(stages);
  const chain = { spec, stages, roles, main, sampleRate };
  return {
    filters: { main, ...Object.fromEntries(filters) },
    structure,
    metrics: chainMetrics(chain),
    warnings: [],
    facts: () => chainFacts(chain),
    figures: () => chainFigures(chain),
  };
}

export function* solveChain(
  spec: ChainSpec,
  requirements: readonly Requirement[],
  sampleRate: number,
  progress: Progress,
): Iterable<Solution> {
  const target = targetOf(spec);
  checkSize(target);
  if (typeof spec.cic === 'object') checkCic(withMargin(target, 1), spec.cic);
  let nearest: Solution | undefined;
  let hasPassed = false;
  for (const tightening of TIGHTENINGS) {
    const stages = new Planner(withMargin(target, tightening), spec.objective, progress).plan(spec.cic);
    if (!stages) break;
    nearest = solutionOf(spec, stages, sampleRate);
    if (!meets(requirements, nearest.filters)) continue;
    hasPassed = true;
    yield nearest;
  }
  if (hasPassed) return;
  if (nearest) return yield nearest;
  throw new InfeasibleError(
    `no chain was found with stages of up to ${MOST_STAGE_TAPS} taps; widen the transition band, or choose a factor ` +
      `with smaller primes${typeof spec.cic === 'object' ? ', or give the CIC filter more stages' : ''}`,
  );
}
