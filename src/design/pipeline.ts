import { SolverError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { scaled, unscaled } from '../filter/scale.js';
import { fixedVariant } from '../quantize/fixed.js';
import { passes, type Variant } from '../quantize/variant.js';
import { NO_SCALING } from '../spec/scaling.js';
import { measure, verify } from '../verify/requirement.js';
import type { Design } from './design.js';
import { filterResults, variantResult } from './document.js';
import type { Job } from './job.js';
import type { Result } from './result.js';
import { scaleOf } from './scaling.js';

export function runJob(job: Job, progress: Progress): Design {
  const { name, description, method, sampleRate, plan } = job;
  const { requirements, gauges, scaling = NO_SCALING } = plan;
  const [solution] = plan.solve(progress);
  if (!solution) throw new SolverError(`${job.method} found no filter`);
  const { interpolate, decimate } = scaling;
  const scale = scaleOf(solution.filters.main.b, scaling);
  const filters = scaled(solution.filters, scale);
  const checks = verify(requirements, unscaled(filters, scale));
  const original = { filters, scale, interpolate, structure: solution.structure, requirements, progress };
  const variants = job.variants.map((spec): Variant => {
    if (spec.kind === 'fixed') return fixedVariant(original, spec, spec.bits === 'auto' ? 32 : spec.bits);
    const single = { main: { kind: 'fir' as const, b: filters.main.b.map(Math.fround) } };
    return {
      spec,
      bits: 32,
      filters: single,
      checks: verify(requirements, unscaled(single, scale)),
      metrics: {},
      warnings: [],
    };
  });
  const misses = checks.filter(({ ok }) => !ok);
  const advice = misses.length ? solution.advise?.(misses) : undefined;
  const result: Result = {
    formatVersion: 1,
    name,
    ...(description !== undefined && { description }),
    method,
    ok: misses.length === 0 && variants.every(passes),
    sampleRate,
    ...(interpolate > 1 && { interpolate }),
    ...(decimate > 1 && { decimate }),
    ...(scale !== 1 && { scale }),
    filters: filterResults(filters),
    metrics: { ...solution.metrics },
    checks,
    measurements: measure(gauges, unscaled(filters, scale)),
    ...(solution.ruledOut && { ruledOut: [...solution.ruledOut] }),
    variants: variants.map((variant) => variantResult(variant, measure(gauges, unscaled(variant.filters, scale)))),
    warnings: [...solution.warnings],
    ...(advice !== undefined && { advice }),
  };
  return { result, filters, scale, rates: { interpolate, decimate }, variants, solution, requirements };
}
