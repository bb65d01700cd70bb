import { integrate } from '../../approximation/power/spectrum.js';
import { valueAt } from '../../filter/bands.js';
import { toDecibels } from '../../filter/decibels.js';
import { type ResponsePoint, responseAt } from '../../filter/direct-response.js';
import { extremaOver, rangeOver, type Stretch } from '../../filter/mask.js';
import type { Filter } from '../../filter/types.js';
import { dot } from '../../numeric/vectors.js';
import { isFreeStopband } from '../../spec/mask.js';
import { maxGainRequirement } from '../../verify/bands.js';
import { MAGNITUDE, maskRequirements } from '../../verify/mask.js';
import type { Gauge, Requirement } from '../../verify/requirement.js';
import { DB_PER_OCTAVE } from './limits.js';
import { type Fitted, fittedOf } from './objectives.js';
import { isFit, type MagnitudeBand, type MagnitudeSpec } from './read.js';

/** A magnitude that only falls still wavers by its rounding. */
const ROUNDING = 1e-12;

export function responseRange(
  filter: Filter,
  stretch: Stretch,
  figure: (point: ResponsePoint, frequency: number) => number,
): { least: number; most: number } {
  return rangeOver(stretch, filter.b.length, (frequency) => figure(responseAt(filter, frequency), frequency));
}

/** The farthest that the magnitude moves the wrong way. */
function reversal(filter: Filter, band: MagnitudeBand): number {
  const way = band.monotone === 'rising' ? 1 : -1;
  let [highest, worst] = [-Infinity, 0];
  for (const level of extremaOver(band, filter.b.length, (frequency) => way * responseAt(filter, frequency).magnitude)
    .y) {
    highest = Math.max(highest, level);
    worst = Math.max(worst, highest - level);
  }
  return worst;
}

function slopeRequirements(band: MagnitudeBand, label: string, sampleRate: number): Requirement[] {
  const between = (
    key: string,
    unit: string,
    limits: readonly number[] | undefined,
    figure: Parameters<typeof responseRange>[2],
  ): Requirement[] =>
    (limits ?? []).map((limit, end) => ({
      name: `${label} ${end ? 'most' : 'least'} ${key}`,
      unit,
      sense: end ? 'at most' : 'at least',
      // A real filter's slope is 0 at both ends of the axis, but for rounding.
      limit: limit || (end ? ROUNDING : -ROUNDING),
      measure: ({ main }) => responseRange(main, band, figure)[end ? 'most' : 'least'],
    }));
  const monotone: Requirement = {
    name: `${label} monotone reversal`,
    unit: '',
    sense: 'at most',
    limit: ROUNDING,
    measure: ({ main }) => reversal(main, band),
  };
  return [
    ...(band.monotone ? [monotone] : []),
    ...between(
      'slope',
      '',
      band.slope?.map((limit) => limit / sampleRate),
      ({ slope }) => slope / sampleRate,
    ),
    ...between(
      'slopeDbPerOctave',
      'dB',
      band.slopeDbPerOctave,
      ({ slope, magnitude }, frequency) => (2 * DB_PER_OCTAVE * frequency * slope) / (magnitude || 1),
    ),
  ];
}

export function magnitudeRequirements({
  bands,
  noun,
  isComplex,
  maxGain,
  maxEnergy,
  sampleRate,
}: MagnitudeSpec): Requirement[] {
  const requirements = [
    ...maskRequirements(bands, noun, MAGNITUDE, isComplex ? undefined : 1),
    ...bands.flatMap((band, index) => slopeRequirements(band, `${noun} ${index + 1}`, sampleRate)),
  ];
  if (maxGain !== undefined) {
    const measure: Gauge['measure'] = ({ main }) =>
      responseRange(main, { from: -0.5, to: 0.5 }, ({ magnitude }) => magnitude).most;
    requirements.push(
      isComplex
        ? { name: 'maxGain', unit: '', sense: 'at most', limit: maxGain, measure }
        : maxGainRequirement(maxGain),
    );
  }
  if (maxEnergy !== undefined) {
    const measure: Gauge['measure'] = ({ main: { b, bImag } }) => dot(b, b) + (bImag ? dot(bImag, bImag) : 0);
    requirements.push({ name: 'maxEnergy', unit: '', sense: 'at most', limit: maxEnergy, measure });
  }
  return requirements;
}

function shareRange(filter: Filter, band: Fitted, isMean: boolean): { least: number; most: number } {
  const at = (frequency: number): number => band.share(frequency) * responseAt(filter, frequency).magnitude ** 2;
  if (!isMean || band.from === band.to) return rangeOver(band, filter.b.length, at);
  let mean = 0;
  integrate(band, filter.b.length, (frequency, mass) => {
    mean += (mass * at(frequency)) / (band.to - band.from);
  });
  return { least: mean, most: mean };
}

/** Each system takes the gain within its range that suits it best. The error is convex in that, so thirds find it. */
function powerError(filter: Filter, spec: MagnitudeSpec): number {
  const ranges = fittedOf(spec).map((band) => ({ ...band, ...shareRange(filter, band, false) }));
  const errors = spec.systems.map((_, system) => {
    const own = ranges.filter((band) => band.system === system);
    const errorAt = (level: number): number =>
      Math.max(...own.map(({ weight, least, most }) => weight * Math.max(most - level, level - least)));
    let [low, high] = spec.gainRange.map((gain) => gain ** 2);
    for (let step = 0; step < 90; step++) {
      const third = (high - low) / 3;
      if (errorAt(low + third) < errorAt(high - third)) high -= third;
      else low += third;
    }
    return errorAt(low);
  });
  return Math.max(...errors);
}

/** What the objective minimises, measured on taps. The objectives of margins and edges have their checks instead. */
export function objectiveGauge(spec: MagnitudeSpec): Gauge | undefined {
  const { objective, bands } = spec;
  if (objective === 'power-error')
    return { name: 'power error', unit: '', measure: ({ main }) => powerError(main, spec) };
  if (objective === 'stopband') {
    const peakIn = (filter: Filter, band: MagnitudeBand): number =>
      responseRange(filter, band, ({ magnitude }, frequency) => magnitude * valueAt(band.weight, frequency)).most;
    return {
      name: 'stopband peak',
      unit: 'dB',
      measure: ({ main }) => toDecibels(Math.max(...bands.filter(isFreeStopband).map((band) => peakIn(main, band)))),
    };
  }
  if (!isFit(objective)) return undefined;
  const errorIn = (filter: Filter, band: Fitted): number => {
    const { least, most } = shareRange(filter, band, objective === 'band-average');
    return band.weight * Math.max(toDecibels(Math.sqrt(most)), -toDecibels(Math.sqrt(least)));
  };
  return {
    name: 'fit error',
    unit: 'dB',
    measure: ({ main }) => Math.max(...fittedOf(spec).map((band) => errorIn(main, band))),
  };
}

export function magnitudeGauges(spec: MagnitudeSpec): Gauge[] {
  const { exactAt } = spec;
  const exactError: Gauge['measure'] = ({ main }) =>
    Math.max(...exactAt.map(({ frequency, gain }) => Math.abs(responseAt(main, frequency).magnitude - gain)));
  const objective = objectiveGauge(spec);
  return [
    ...(objective ? [objective] : []),
    ...(exactAt.length ? [{ name: 'exactAt error', unit: '', measure: exactError }] : []),
  ];
}
