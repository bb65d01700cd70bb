import { SolverError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { scaled, unscaled } from '../filter/scale.js';
import type { Solution } from '../methods/method.js';
import { type Original, passes, type Variant } from '../quantize/variant.js';
import { finish, quantize } from '../quantize/variants.js';
import { NO_SCALING } from '../spec/scaling.js';
import type { VariantSpec } from '../spec/variants.js';
import { type Check, verify } from '../verify/requirement.js';
import type { Job } from './job.js';
import { scaleOf } from './scaling.js';
import { withShift } from './shift.js';

/** A search that ends this far over the allowed error will not pass at the next few lengths either. */
const FAR_OFF = 2.5;
const SKIPPED_WHEN_FAR_OFF = 6;

/** One solution, scaled and measured. */
export interface Settled {
  readonly solution: Solution;
  readonly original: Original;
  readonly checks: readonly Check[];
  readonly variants: readonly Variant[];
  /** The cheapest solution, if a variant made it give way to this one. */
  readonly cheapest?: Solution;
  /** The last solution tried, if there were several and none would do. */
  readonly last?: Solution;
}

function prepare({ plan }: Job, solution: Solution, progress: Progress): Settled {
  const { scaling = NO_SCALING } = plan;
  const { structure, requirements = plan.requirements } = solution;
  const scale = scaleOf(solution.filters.main.b, scaling);
  const filters = scaled(solution.filters, scale);
  const dcGain = scaling.normalize === 'dc' ? scaling.outputGain * scaling.interpolate : undefined;
  const unshifted = { filters, scale, dcGain, interpolate: scaling.interpolate, structure, requirements, progress };
  const original = withShift(unshifted, scaling.shift);
  return { solution, original, checks: verify(original.requirements, unscaled(original.filters, scale)), variants: [] };
}

/** Quantizes in the order given until a variant fails, which is then last. */
function untilMiss(original: Original, specs: readonly VariantSpec[], isQuick: boolean): Variant[] {
  const variants: Variant[] = [];
  for (const spec of specs) {
    variants.push(quantize(original, spec, isQuick));
    if (!variants.every(passes)) break;
  }
  return variants;
}

/** The first solution at which the real filter and every variant pass, or else the cheapest with its misses. */
export function settle(job: Job, progress: Progress): Settled {
  const solutions = job.plan.solve(progress)[Symbol.iterator]();
  const next = (): Solution | undefined => solutions.next().value;
  const cheapest = next();
  if (!cheapest) throw new SolverError(`${job.method} found no filter`);
  const first = prepare(job, cheapest, progress);
  if (!job.variants.length || !passes(first)) return first;

  const complete = (settled: Settled, made: readonly Variant[], isQuick: boolean): Settled => {
    const variantOf = (spec: VariantSpec): Variant =>
      made.find((variant) => variant.spec === spec) ?? quantize(settled.original, spec, isQuick);
    return { ...settled, variants: job.variants.map((spec) => finish(variantOf(spec))) };
  };
  // A chain can always be planned again, which costs as much as the first plan did, so that waits for a miss.
  const isChain = cheapest.structure.topology === 'chain';
  let solution = isChain ? undefined : next();
  if (!solution && !isChain) return complete(first, [], false);

  // The fewest bits are sought last, at the length that the other variants have settled.
  const isAuto = (spec: VariantSpec): number => Number(spec.kind === 'fixed' && spec.bits === 'auto');
  let order = job.variants.toSorted((one, other) => isAuto(one) - isAuto(other));
  const atFirst = untilMiss(first.original, order, true);
  if (atFirst.every(passes)) return complete(first, atFirst, true);
  if (isChain && !((atFirst[atFirst.length - 1].excess ?? 0) > FAR_OFF)) solution = next();
  let last = solution;
  for (let miss = atFirst[atFirst.length - 1], skipped = 0; solution; solution = next()) {
    last = solution;
    if ((miss.excess ?? 0) > FAR_OFF && skipped++ < SKIPPED_WHEN_FAR_OFF) continue;
    const settled = prepare(job, solution, progress);
    if (!passes(settled)) continue;
    order = [miss.spec, ...order.filter((spec) => spec !== miss.spec)];
    const made = untilMiss(settled.original, order, true);
    if (made.every(passes)) return { ...complete(settled, made, true), cheapest };
    [miss, skipped] = [made[made.length - 1], 0];
  }
  return { ...complete(first, atFirst, true), last };
}
