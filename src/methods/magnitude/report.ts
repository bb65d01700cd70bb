import { attemptsOf, isHopeless } from '../../approximation/remez/minimax.js';
import type { Figure, Series } from '../../core/figure.js';
import { silent } from '../../core/progress.js';
import { toDecibels } from '../../filter/decibels.js';
import { responseAt } from '../../filter/direct-response.js';
import { asWeightedBand, crowdedMesh } from '../../filter/mask.js';
import type { Filter } from '../../filter/types.js';
import { boundsOf } from '../../spec/mask.js';
import { formatCount, formatFrequency, formatNumber } from '../../spec/units.js';
import { leastPassing } from '../bisect.js';
import type { Fact } from '../evidence.js';
import { responseRange } from './measure.js';
import type { MagnitudeBand, MagnitudeSpec } from './read.js';
import { NO_SYSTEM } from './systems.js';

const FIGURE_POINTS = 1024;

const isPassband = (band: MagnitudeBand): boolean => Boolean(band.gain || boundsOf(band).lower);

export function formatEdge(edge: number, { spacing, sampleRate }: MagnitudeSpec): string {
  return spacing ? `${formatNumber(angleOf(edge, spacing), 5)} degrees` : formatFrequency(edge, sampleRate, 5);
}

export function angleOf(frequency: number, spacing: number): number {
  return (180 / Math.PI) * Math.acos(Math.max(-1, Math.min(1, -frequency / spacing)));
}

/** The odd length at which a linear-phase filter keeps the same limits, if they are ones that it can be given. */
function linearPhaseLength({ bands, isComplex }: MagnitudeSpec, taps: number): number | undefined {
  const masks = bands.map(boundsOf).flatMap((bounds) => asWeightedBand(bounds) ?? []);
  const areApart = masks.every(({ from, to }, k) => from < to && !(from <= masks[k - 1]?.to));
  if (isComplex || masks.length < bands.length || !areApart || !masks.some(({ gain }) => gain)) return undefined;
  const problem = { bands: masks, symmetry: 'even' as const, algorithm: 'barycentric' as const, progress: silent };
  const attemptAt = attemptsOf(problem);
  const half = leastPassing(
    0,
    taps >> 1,
    2 * taps,
    (count) => !isHopeless(problem, 2 * count + 1) && attemptAt(2 * count + 1).weightedError <= 1,
  );
  return half === undefined ? undefined : 2 * half + 1;
}

export function delayFacts(spec: MagnitudeSpec, filter: Filter): Fact[] {
  if (spec.spacing) return [];
  const ranges = spec.bands
    .filter(isPassband)
    .map((band) => responseRange(filter, band, ({ groupDelay }) => groupDelay));
  const [least, most] = [
    Math.min(...ranges.map((range) => range.least)),
    Math.max(...ranges.map((range) => range.most)),
  ];
  const linear = linearPhaseLength(spec, filter.b.length);
  const rival =
    linear === undefined
      ? ''
      : `; linear phase would take ${formatCount(linear, 'tap')}, and a delay of ${(linear - 1) / 2}`;
  return [
    { label: 'delay', text: `${formatNumber(least, 3)} to ${formatNumber(most, 3)} samples in the passband${rival}` },
  ];
}

export function magnitudeFigures({ bands, systems, spacing, isComplex }: MagnitudeSpec, filter: Filter): Figure[] {
  const steps = Array.from({ length: FIGURE_POINTS + 1 }, (_, k) => k / FIGURE_POINTS);
  const levelAt = (frequency: number): number => toDecibels(responseAt(filter, frequency).magnitude);
  if (spacing) {
    const levels = steps.map((step) => levelAt(-spacing * Math.cos(Math.PI * step)));
    const top = Math.max(...levels);
    // The pattern is the same on both sides of the array's axis, and its radius spans 60 dB.
    const around = [...steps, ...steps.map((step) => 1 + step)].map((step) => ({
      angle: Math.PI * step,
      radius: Math.max(0, 1 + (levelAt(-spacing * Math.cos(Math.PI * step)) - top) / 60),
    }));
    const polar: Series = {
      name: 'pattern',
      style: 'line',
      x: around.map(({ angle, radius }) => radius * Math.cos(angle)),
      y: around.map(({ angle, radius }) => radius * Math.sin(angle)),
    };
    return [
      {
        title: 'pattern, dB',
        xAxis: { label: 'degrees from the axis' },
        yRange: [top - 60, top],
        series: [{ name: 'pattern', style: 'line', x: steps.map((step) => 180 * step), y: levels }],
      },
      {
        title: 'polar pattern, 60 dB from centre to rim',
        xAxis: { label: "the array's axis" },
        isComplexPlane: true,
        series: [polar],
      },
    ];
  }
  const x = steps.map((step) => (isComplex ? step - 0.5 : step / 2));
  const delays = bands.filter(isPassband).map((band): Series => {
    const mesh = crowdedMesh(band, 2 * FIGURE_POINTS, 8);
    return {
      name: 'group delay',
      style: 'line',
      x: mesh,
      y: mesh.map((frequency) => responseAt(filter, frequency).groupDelay),
    };
  });
  const equalized = systems
    .filter((system) => system !== NO_SYSTEM)
    .map(({ magnitude }, index): Figure => {
      const before = x.map((frequency) => toDecibels(magnitude(frequency)));
      const series: Series[] = [
        { name: 'before', style: 'limit', x, y: before },
        { name: 'after', style: 'line', x, y: before.map((level, k) => level + levelAt(x[k])) },
      ];
      return { title: `system ${index + 1} before and after, dB`, xAxis: 'frequency', series };
    });
  return [{ title: 'group delay in the passband, samples', xAxis: 'frequency', series: delays }, ...equalized];
}
