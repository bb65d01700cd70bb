import { imposeMask } from '../../approximation/power/mask.js';
import { GUARD, type PowerProgram } from '../../approximation/power/program.js';
import type { Linear } from '../../approximation/power/spectrum.js';
import { type Interval, valueAt } from '../../filter/bands.js';
import { rangeOver } from '../../filter/mask.js';

import { boundsOf, isFreeStopband } from '../../spec/mask.js';
import { isFit, isFitted, type MagnitudeBand, type MagnitudeSpec } from './read.js';

/** The slope, in dB per octave, of a power that is proportional to the frequency. */
export const DB_PER_OCTAVE = 10 * Math.log10(2);
/** A real filter's slope is 0 at both ends of the axis, where a row would leave no interior. */
const END_CLEARANCE = 1e-5;

/** The amplitude to which frequencies with no upper limit are held, lest the optimum run away in them. */
export function capOf({ bands, systems, gainRange, maxGain }: MagnitudeSpec): number {
  const asked = (band: MagnitudeBand): number => {
    const { lower, upper } = boundsOf(band);
    const highest = (at: (frequency: number) => number, breaks?: readonly number[]): number =>
      rangeOver({ ...band, breaks }, 1, at).most;
    if (upper) return highest((frequency) => valueAt(upper, frequency));
    if (lower)
      return 2 * highest((frequency) => Math.max(valueAt(lower, frequency), valueAt(band.gain ?? 0, frequency)));
    const wanted = systems.map(({ magnitude, breaks }) =>
      highest((frequency) => valueAt(band.gain ?? 0, frequency) / magnitude(frequency) || 0, breaks),
    );
    return 2 * gainRange[1] * Math.max(...wanted);
  };
  return maxGain ?? Math.min(1e6, Math.max(...bands.map(asked)));
}

/** Where the cap applies: everywhere under `maxGain`, and else wherever nothing else bounds the spectrum from above. */
export function cappedStretches({ bands, objective, maxGain, isComplex }: MagnitudeSpec): Interval[] {
  const isBounded = (band: MagnitudeBand): boolean =>
    Boolean(boundsOf(band).upper) ||
    (objective === 'stopband' && isFreeStopband(band)) ||
    (isFit(objective) && isFitted(band));
  const bounded = maxGain === undefined ? bands.filter(isBounded) : [];
  const edges = [isComplex ? -0.5 : 0, ...bounded.flatMap(({ from, to }) => [from, to]), 0.5];
  return edges.flatMap((from, k) => (k % 2 === 0 && edges[k + 1] > from ? [{ from, to: edges[k + 1] }] : []));
}

function imposeSlopes(program: PowerProgram, band: MagnitudeBand, label: string, floor: () => number): void {
  const { from, to, monotone, slope, slopeDbPerOctave } = band;
  const last = program.size - 1;
  const level = band.gain ?? boundsOf(band).lower ?? 0;
  const unit = (): number => Math.max(Math.min(valueAt(level, from), valueAt(level, to)) ** 2, floor());
  const guard = (size: number): number => program.guard(size, 0) + program.taps ** 2 * program.guard(0, 0);
  if (monotone) {
    const way = monotone === 'rising' ? 1 : -1;
    const stretch = program.isComplex
      ? band
      : { from: Math.max(from, END_CLEARANCE), to: Math.min(Math.max(to, END_CLEARANCE), 0.5 - END_CLEARANCE) };
    const make = (frequency: number, row: Linear): void => {
      program.addPower(row, frequency, 0, way / (program.isComplex ? 1 : Math.sin(2 * Math.PI * frequency)));
      row[last] -= guard(floor() * program.taps);
    };
    program.everywhere(stretch, make, { unit: () => floor() * program.taps, label: `${label}'s monotone` });
  }
  for (const [end, sign] of [-1, 1].entries()) {
    if (slopeDbPerOctave) {
      const make = (frequency: number, row: Linear): void => {
        program.addPower(row, frequency, (sign * slopeDbPerOctave[end]) / DB_PER_OCTAVE, -sign * frequency);
        row[last] -= guard(unit());
      };
      program.everywhere(band, make, { unit, label: `${label}'s slopeDbPerOctave` });
    }
    if (!slope) continue;
    // sign dR/df <= 2 limit sqrt(R), with the root replaced by its tangent, which lies above it.
    const limit = Math.abs(slope[end]) * (1 - 10 * GUARD);
    const make = (frequency: number, row: Linear): void => {
      const root = Math.sqrt(
        program.rounds ? Math.max(program.evaluate(program.power(frequency)), floor() / 100) : Math.max(unit(), 1e-3),
      );
      program.addPower(row, frequency, limit / root, -sign);
      row[last] += limit * root - guard(floor());
    };
    program.everywhere(band, make, { unit: () => unit() * Math.max(limit, 1), label: `${label}'s slope` });
  }
}

/**
 * Imposes all that the spec requires, and returns the least level of power that matters in it. `excess` relaxes the
 * limits on levels. `floor` is the level that matters in the end, which may be the objective's.
 */
export function imposeLimits(program: PowerProgram, spec: MagnitudeSpec, floor: () => number, excess?: Linear): number {
  const { bands, noun, exactAt, maxEnergy, maxGain } = spec;
  const bounds = bands.map((band, index) => ({ ...boundsOf(band), label: `${noun} ${index + 1}` }));
  const least = imposeMask(program, { bounds, excess });
  const cap = capOf(spec) ** 2;
  for (const stretch of cappedStretches(spec)) {
    const make = (frequency: number, row: Linear): void => {
      program.addPower(row, frequency, -1);
      row[row.length - 1] += cap - program.guard(cap, 0);
    };
    program.everywhere(stretch, make, {
      unit: cap,
      label: maxGain === undefined ? 'the cap between bands, which maxGain would raise,' : 'maxGain',
    });
  }
  for (const [index, band] of bands.entries()) imposeSlopes(program, band, bounds[index].label, floor);
  for (const { frequency, gain } of exactAt)
    program.isZero(program.sum([1, program.power(frequency)], [-(gain ** 2), program.one]));
  if (maxEnergy !== undefined) {
    program.isNotNegative(program.sum([(1 - GUARD) * maxEnergy, program.one], [-1, program.lag(0)]), {
      unit: maxEnergy,
      label: 'maxEnergy',
    });
  }
  return Math.min(least, cap);
}
