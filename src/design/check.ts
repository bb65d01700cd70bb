import { SpecError } from '../core/errors.js';
import { valueAt } from '../filter/bands.js';
import { toDecibels } from '../filter/decibels.js';
import { mirrorOf } from '../filter/near-symmetry.js';
import { unscaled } from '../filter/scale.js';
import type { Filter } from '../filter/types.js';

import { hasRequirement } from '../spec/bands.js';
import { NO_SCALING } from '../spec/scaling.js';
import { listOf } from '../spec/suggest.js';
import { formatNumber, formatQuantity } from '../spec/units.js';
import { type Form, lengthMisses, symmetryMisses } from '../verify/form.js';
import { type BandLevel, bandLevels } from '../verify/levels.js';
import { measure } from '../verify/requirement.js';
import { judgeVariants } from './check-variants.js';
import { filterResults } from './document.js';
import type { Inspection } from './inspection.js';
import type { Job } from './job.js';
import { holds, Judge } from './judge.js';
import type { Result } from './result.js';

/** A passband with no requirement is worth a warning if it is this many decibels from its gain. */
const STRAY_LEVEL = 1;

export function requireRequirements({ plan }: Job, label: string): void {
  if (plan.scaling?.shift !== undefined) {
    throw new SpecError(
      `${label} has a shift, and only real taps can be checked; --set shift= checks the filter before it`,
    );
  }
  if (plan.requirements.length) return;
  const fix = 'add one, such as attenuation, or use "tapsmith analyze"';
  throw new SpecError(`${label} has no requirement, so there is nothing to check; ${fix}`);
}

function formatGain(gain: number): string {
  return `${formatNumber(gain, 9)} (${formatQuantity(toDecibels(gain), 'dB')}${gain < 0 ? ', inverted' : ''})`;
}

function levelAdvice(
  { index, ripple, level, isInverted }: BandLevel,
  { bands }: Form,
  misses: ReadonlySet<string>,
): string[] {
  const name = `band ${index + 1}`;
  if (!misses.has(`${name} ripple`) && !misses.has(`${name} deviation`)) return [];
  if (isInverted) return [`${name} has the wrong sign`];
  const isFlatEnough = ripple <= (bands[index].ripple ?? 0);
  return isFlatEnough ? [`${name} is flat enough, but its level is off by ${formatQuantity(level, 'dB', 3)}`] : [];
}

function gainAdvice(judge: Judge, misses: ReadonlySet<string>): string[] {
  const freed = judge.atBestScale();
  const mended = freed.checks.filter(({ ok, name }) => ok && misses.has(name)).map(({ name }) => name);
  if (!holds(freed) && !mended.length) return [];
  const met = holds(freed) ? 'every limit on their response' : listOf(mended, 'and');
  return [
    `with --normalize, which multiplies the taps by ${formatGain(judge.gainFrom(freed.scale))}, they meet ${met}`,
  ];
}

/** Measures taps from elsewhere against a spec, and designs nothing. `isGainFree` lets their overall gain be anything. */
export function checkFilter(job: Job, form: Form, filter: Filter, isGainFree: boolean): Inspection {
  const { name, description, sampleRate, plan } = job;
  const { interpolate, decimate } = plan.scaling ?? NO_SCALING;
  const judge = new Judge(filter, plan, form);
  const verdict = isGainFree ? judge.atBestScale() : judge.asGiven();
  const { scale } = verdict;
  const nominal = unscaled({ main: filter }, scale);
  const levels = bandLevels(
    (judge.mirrored ?? filter.b).map((tap) => tap / scale),
    judge.symmetry,
    form.bands,
  );

  // Symmetry binds where the spec writes it, and where a sign, which only a signed amplitude has, is wanted.
  const hasSigns = form.bands.some(({ from, to, gain }) => Math.min(valueAt(gain, from), valueAt(gain, to)) < 0);
  const asymmetry = symmetryMisses(filter, judge.symmetry);
  const isSymmetryBinding = form.symmetry !== undefined || hasSigns;
  const wrongLength = lengthMisses(filter, form);
  const { misses: wrongWords, warnings } = judgeVariants(filter, job, form, isGainFree ? undefined : scale);
  const checks = [...verdict.checks, ...wrongLength, ...(isSymmetryBinding ? asymmetry : []), ...wrongWords];

  if (asymmetry.length && !isSymmetryBinding) {
    const kind = mirrorOf(filter) ? 'have odd symmetry' : 'are not linear-phase';
    warnings.push(`the taps ${kind}, and only their magnitude was measured; write symmetry: even to refuse such taps`);
  }
  for (const { index, level, isInverted } of levels) {
    if (hasRequirement(form.bands[index]) || (Math.abs(level) < STRAY_LEVEL && !isInverted)) continue;
    const stray = isInverted ? 'has the wrong sign' : `is ${formatQuantity(level, 'dB', 3)} from its gain`;
    warnings.push(`band ${index + 1} ${stray}, and has no requirement to miss; give it a ripple`);
  }

  const misses = new Set(checks.filter(({ ok }) => !ok).map((check) => check.name));
  const advice = levels.flatMap((level) => levelAdvice(level, form, misses));
  if (!isGainFree && !holds(verdict)) advice.push(...gainAdvice(judge, misses));
  if (wrongLength.length) advice.push(`--set taps=${filter.b.length} allows their length`);

  const gain = judge.gainFrom(scale);
  const result: Result = {
    formatVersion: 1,
    name,
    ...(description !== undefined && { description }),
    method: 'check',
    ok: misses.size === 0,
    sampleRate,
    ...(interpolate > 1 && { interpolate }),
    ...(decimate > 1 && { decimate }),
    ...(scale !== 1 && { scale }),
    filters: filterResults({ main: filter }),
    metrics: isGainFree ? { gain } : {},
    checks,
    measurements: [
      ...measure(plan.gauges, nominal),
      ...levels.flatMap(({ index, ripple, level }) => [
        { name: `band ${index + 1} peak-to-peak ripple`, measured: ripple, unit: 'dB' },
        { name: `band ${index + 1} level`, measured: level, unit: 'dB' },
      ]),
    ],
    variants: [],
    warnings,
    ...(advice.length > 0 && { advice: advice.join('; ') }),
  };
  const facts = isGainFree ? [{ label: 'normalized', text: `the taps were multiplied by ${formatGain(gain)}` }] : [];
  return { result, filter: nominal.main, requirements: plan.requirements, facts };
}
