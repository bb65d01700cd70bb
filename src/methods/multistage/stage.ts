import { type Cic, cicAmplitude, cicTaps } from '../../filter/cic.js';
import { amplitudeOf } from '../../filter/response.js';
import type { FirFilter } from '../../filter/types.js';
import { leastLength } from '../least-length.js';
import { fold } from './target.js';

export const MOST_STAGE_TAPS = 2000;

export interface Stage extends FirFilter {
  readonly rate: number;
  readonly isHalfBand?: boolean;
}

export type Gain = (frequency: number) => number;

export function cicStage(cic: Cic): Stage {
  return { kind: 'fir', b: cicTaps(cic), rate: cic.rate, cic };
}

/** A stage's amplitude at any frequency. Its sign is right up to half of its input rate. */
export function gainOf({ b, cic }: Stage, inputRate: number): Gain {
  if (cic) return (frequency) => cicAmplitude(cic, fold(frequency / inputRate, 1));
  const amplitude = amplitudeOf(b, 'even');
  return (frequency) => amplitude.at(fold(frequency / inputRate, 1));
}

/** The input rate of each of some stages in a row. */
export function inputRates(stages: readonly Stage[], first: number): number[] {
  let rate = first;
  return stages.map((stage) => {
    rate /= stage.rate;
    return rate * stage.rate;
  });
}

/** Coefficients to store: a symmetric pair counts once, and an exact zero or a CIC stage not at all. */
export function storedCount({ b, cic }: Stage): number {
  return cic ? 0 : b.reduce((count, tap, k) => count + Number(tap !== 0 && 2 * k < b.length), 0);
}

/** Taps, with their largest error over what is allowed. NaN if the solver could settle nothing. */
export interface Fitted {
  readonly b: Float64Array;
  readonly error: number;
}

export interface CountSearch {
  readonly fewest: number;
  readonly most: number;
  readonly estimate: number;
  /** The expected fall of the error's natural logarithm with each further coefficient. */
  readonly decay: number;
  fitAt(count: number): Fitted;
}

/** The taps with the fewest coefficients whose error is at most 1. */
export function fewestCoefficients({ fewest, most, estimate, decay, fitAt }: CountSearch): Float64Array | undefined {
  if (most < fewest) return undefined;
  const fitted = new Map<number, Fitted>();
  const { taps } = leastLength({
    lengths: { max: 2 * most, parities: ['even'], multipleOf: 1 },
    shortest: 2 * fewest,
    estimate: 2 * estimate,
    decay: decay / 2,
    trial(length) {
      const made = fitted.get(length) ?? fitAt(length / 2);
      fitted.set(length, made);
      return { verdict: made.error <= 1 ? 'pass' : made.error > 1 ? 'fail' : 'unknown', error: made.error };
    },
  });
  return taps === undefined ? undefined : fitted.get(taps)?.b;
}
