import type { Progress } from '../core/progress.js';
import { unscaled } from '../filter/scale.js';
import type { Filters } from '../filter/types.js';
import { passes } from '../quantize/variant.js';
import { adviseOn } from '../quantize/variants.js';
import { NO_SCALING } from '../spec/scaling.js';
import type { Measurement } from '../verify/requirement.js';
import type { Design } from './design.js';
import { filterResults, variantResult } from './document.js';
import type { Job } from './job.js';
import type { Result } from './result.js';
import { type Settled, settle } from './settle.js';
import { measureShifted } from './shift.js';

function adviceOn({ solution, original, checks, variants, last }: Settled): string | undefined {
  const misses = checks.filter(({ ok }) => !ok);
  if (misses.length) return solution.advise?.(misses);
  const advice = variants.filter((variant) => !passes(variant)).map((variant) => adviseOn(original, variant));
  const tried = solution.structure.topology === 'chain' ? 'chain' : `length up to ${last?.filters.main.b.length} taps`;
  if (last && last.filters.main.b.length !== solution.filters.main.b.length)
    advice.unshift(`no ${tried} was found at which every variant passes`);
  return advice.join('. ') || undefined;
}

export function runJob(job: Job, progress: Progress): Design {
  const { name, description, method, sampleRate, plan } = job;
  const { interpolate, decimate, shift } = plan.scaling ?? NO_SCALING;
  const settled = settle(job, progress);
  const { solution, checks, variants, cheapest } = settled;
  const { filters, scale, requirements } = settled.original;
  const measured = (final: Filters): Measurement[] =>
    measureShifted([...plan.gauges, ...(solution.gauges ?? [])], unscaled(final, scale), shift);
  const advice = adviceOn(settled);
  const fewestRealTaps = (cheapest ?? solution).filters.main.b.length;
  const hasGrown = !plan.isChain && fewestRealTaps < filters.main.b.length;
  const result: Result = {
    formatVersion: 1,
    name,
    ...(description !== undefined && { description }),
    method,
    ok: passes(settled) && variants.every(passes),
    sampleRate,
    ...(interpolate > 1 && { interpolate }),
    ...(decimate > 1 && { decimate }),
    ...(scale !== 1 && { scale }),
    ...(shift !== undefined && { shift: Number((shift * sampleRate).toPrecision(15)) }),
    filters: filterResults(filters),
    metrics: {
      ...solution.metrics,
      ...(hasGrown && { fewestRealTaps }),
    },
    checks: [...checks],
    measurements: measured(filters),
    ...(solution.ruledOut && { ruledOut: [...solution.ruledOut] }),
    variants: variants.map((variant) => variantResult(variant, measured(variant.filters))),
    warnings: [...solution.warnings, ...variants.flatMap(({ warnings }) => warnings)],
    ...(advice !== undefined && { advice }),
  };
  return { result, filters, scale, rates: { interpolate, decimate }, variants, solution, requirements };
}
