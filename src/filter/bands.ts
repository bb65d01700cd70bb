import type { LinearPhase } from './linear-phase.js';

/** A quantity along the frequency axis. A constant stays a number, which keeps the inner loops quick. */
export type Profile = number | ((frequency: number) => number);

export function valueAt(profile: Profile, frequency: number): number {
  return typeof profile === 'number' ? profile : profile(frequency);
}

/** In cycles per sample, from 0 to 0.5. It may be a single frequency. */
export interface Interval {
  readonly from: number;
  readonly to: number;
}

/** A wanted amplitude, and the weight that multiplies its error. */
export interface WeightedBand extends Interval {
  readonly gain: Profile;
  readonly weight: Profile;
}

export function middleOf({ from, to }: Interval): number {
  return (from + to) / 2;
}

/** A function of a profile's value, which stays a constant if the profile is one. */
export function mapProfile(profile: Profile, change: (value: number) => number): Profile {
  return typeof profile === 'number' ? change(profile) : (frequency) => change(profile(frequency));
}

export function straightLine({ from, to }: Interval, first: number, last: number): Profile {
  if (first === last || from === to) return first;
  const slope = (last - first) / (to - from);
  // From the nearer end, so that a line keeps its relative accuracy where it reaches zero.
  return (frequency) =>
    frequency - from < to - frequency ? first + slope * (frequency - from) : last - slope * (to - frequency);
}

/** Straight in decibels, between two positive amplitudes. */
export function decibelLine(interval: Interval, first: number, last: number): Profile {
  const exponent = straightLine(interval, 0, Math.log(last / first));
  return typeof exponent === 'number' ? first : (frequency) => first * Math.exp(exponent(frequency));
}

/** What rising bands leave uncovered, both ends of the axis included. */
export function gapsBetween(bands: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  let from = 0;
  for (const band of bands) {
    if (band.from > from) gaps.push({ from, to: band.from });
    from = Math.max(from, band.to);
  }
  if (from < 0.5) gaps.push({ from, to: 0.5 });
  return gaps;
}

/** At this share of a band's width from a forced zero, a relative error is its limit to 1e-14. */
const FORCED_ZERO_CLEARANCE = 1e-7;

/** The bands, drawn back from the forced zeros, where no error can alternate and a relative one is 0 / 0. */
export function clearOfForcedZeros(
  bands: readonly WeightedBand[],
  phase: Pick<LinearPhase, 'isForcedZero'>,
): WeightedBand[] {
  const cleared: WeightedBand[] = [];
  for (const band of bands) {
    const clearance = Math.max(FORCED_ZERO_CLEARANCE * (band.to - band.from), Number.EPSILON);
    const from = phase.isForcedZero(band.from) ? band.from + clearance : band.from;
    const to = phase.isForcedZero(band.to) ? band.to - clearance : band.to;
    if (from <= to) cleared.push({ from, to, gain: band.gain, weight: band.weight });
  }
  return cleared;
}
