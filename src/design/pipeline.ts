import { SolverError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import type { Filter, Filters } from '../filter/types.js';
import type { Solution } from '../methods/method.js';
import { type Check, measure, type Requirement, verify } from '../verify/requirement.js';
import type { Job } from './job.js';
import type { FirResult, Result } from './result.js';

/** What files and reports are made from. */
export interface Design {
  readonly result: Result;
  readonly solution: Solution;
  readonly requirements: readonly Requirement[];
}

function describeFilter({ kind, b }: Filter): FirResult {
  const taps = new Array<number>(b.length);
  for (let index = 0; index < b.length; index++) {
    if (!Number.isFinite(b[index])) throw new SolverError(`tap ${index} came out as ${b[index]}`);
    // Adding 0 turns -0 into 0, as JSON would.
    taps[index] = b[index] + 0;
  }
  return { kind, b: taps };
}

function describeFilters(filters: Filters): Result['filters'] {
  const entries = Object.entries(filters).map(([role, filter]) => [role, describeFilter(filter)]);
  return Object.fromEntries(entries);
}

function assemble({ name, description, method, sampleRate, plan }: Job, solution: Solution, checks: Check[]): Design {
  const misses = checks.filter(({ ok }) => !ok);
  const advice = misses.length ? solution.advise?.(misses) : undefined;
  const result: Result = {
    formatVersion: 1,
    name,
    ...(description !== undefined && { description }),
    method,
    ok: misses.length === 0,
    sampleRate,
    filters: describeFilters(solution.filters),
    metrics: { ...solution.metrics },
    checks,
    measurements: measure(plan.gauges, solution.filters),
    ...(solution.ruledOut && { ruledOut: [...solution.ruledOut] }),
    variants: [],
    warnings: [...solution.warnings],
    ...(advice !== undefined && { advice }),
  };
  return { result, solution, requirements: plan.requirements };
}

/** The first solution that meets every requirement, or else the cheapest, with its misses. */
export function runJob(job: Job, progress: Progress): Design {
  let cheapest: { solution: Solution; checks: Check[] } | undefined;
  for (const solution of job.plan.solve(progress)) {
    const checks = verify(job.plan.requirements, solution.filters);
    if (checks.every(({ ok }) => ok)) return assemble(job, solution, checks);
    cheapest ??= { solution, checks };
  }
  if (!cheapest) throw new SolverError(`${job.method} found no filter`);
  return assemble(job, cheapest.solution, cheapest.checks);
}
