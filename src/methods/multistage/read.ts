import * as z from 'zod';
import type { Cic } from '../../filter/cic.js';
import { type Band, hasRequirement, readBands } from '../../spec/bands.js';
import { cic, readCic } from '../../spec/multirate.js';
import type { Reader } from '../../spec/reader.js';
import type { Given } from '../../spec/validate.js';
import { bands, choice, wholeNumber } from '../../spec/vocabulary.js';

const MOST_FACTOR = 65_536;
/** As a share of the low rate: edges that should meet may miss each other by this much. */
export const EDGE_ROUNDING = 1e-9;

export const keys = {
  decimate: wholeNumber(2, MOST_FACTOR, 64).optional().describe('the rate falls from sampleRate by this factor'),
  interpolate: wholeNumber(2, MOST_FACTOR, 8).optional().describe('the rate rises to sampleRate by this factor'),
  bands: bands.describe('for the whole chain: a passband from 0 with gain 1, and a stopband up to nyquist'),
  cic: z
    .union([choice('never', 'allow'), cic])
    .meta({
      title: 'never, allow or a CIC filter',
      description: 'a CIC stage at the high rate: never (the default), allow for the planner to choose, or a given one',
      examples: ['allow', '{ rate: 16, stages: 5 }'],
    })
    .optional(),
  transitionAliasing: z
    .boolean()
    .meta({
      title: 'true or false',
      description: 'true waives the stopband wherever it lands, at the low rate, between the two band edges',
      examples: [true],
    })
    .optional(),
  objective: choice('multiplies', 'coefficients')
    .optional()
    .describe('what to keep least: multiplies for each input sample (the default), or coefficients to store'),
};

export interface ChainSpec {
  readonly factor: number;
  readonly isInterpolator: boolean;
  readonly passband: Band;
  readonly stopband: Band;
  readonly cic: 'never' | 'allow' | Cic;
  readonly transitionAliasing: boolean;
  readonly objective: 'multiplies' | 'coefficients';
}

const UNREAD: Band = { from: Number.NaN, to: Number.NaN, gain: Number.NaN };

function readFactor({ decimate, interpolate }: Given<typeof keys>, reader: Reader): number {
  if (reader.hasMistake('decimate') || reader.hasMistake('interpolate')) return Number.NaN;
  if (decimate !== undefined && interpolate !== undefined) {
    const cause = 'a chain takes decimate or interpolate, not both';
    return reader.refuse(['interpolate'], cause, 'remove one, or use method: remez for a ratio');
  }
  return (
    decimate ??
    interpolate ??
    reader.refuse(['decimate'], 'a chain needs decimate or interpolate', 'add for example decimate: 64')
  );
}

function readLowpass(given: Given<typeof keys>['bands'], reader: Reader): Band[] {
  const read = readBands(given, reader);
  if (reader.hasMistake('bands') || reader.hasMistake('sampleRate')) return [UNREAD, UNREAD];
  const [pass, stop] = read;
  if (read.length !== 2 || pass.from > 0 || pass.to === 0 || pass.gain !== 1 || stop.to < 0.5 || stop.gain !== 0) {
    const cause = 'a chain takes two bands: a passband from 0 with gain 1, and a stopband up to nyquist with gain 0';
    reader.refuse(['bands'], cause, 'write those, or use method: remez for another shape');
    return [UNREAD, UNREAD];
  }
  for (const [index, band] of read.entries()) {
    const fix = `write ${index ? 'attenuation' : 'ripple'} or deviation`;
    if (!hasRequirement(band)) reader.refuse(['bands', index], 'a chain needs a requirement on each band', fix);
    if (band.weight !== undefined)
      reader.refuse(['bands', index, 'weight'], 'a chain takes its weights from the requirements', 'remove weight');
  }
  if (stop.ripple !== undefined)
    reader.refuse(['bands', 1, 'ripple'], 'ripple is a share of the gain, which is 0', 'a stopband takes attenuation');
  return read;
}

export function divisorsOf(whole: number): number[] {
  return Array.from({ length: whole - 1 }, (_, k) => k + 2).filter((divisor) => whole % divisor === 0);
}

export function readChain(given: Given<typeof keys>, reader: Reader): ChainSpec {
  const { cic: wish = 'never', transitionAliasing = false, objective = 'multiplies' } = given;
  const factor = readFactor(given, reader);
  const [passband, stopband] = readLowpass(given.bands, reader);
  if ((passband.to + stopband.from) * factor > 1 + EDGE_ROUNDING) {
    const cause = `at the low rate of ${reader.show(1 / factor)}, the transition band would alias into the passband`;
    if (passband.to * factor < 0.5) {
      const fix = `start the stopband at ${reader.show(1 / factor - passband.to)} or below`;
      reader.refuse(['bands', 1, 'from'], cause, fix);
    } else {
      const fix = `end the passband below ${reader.show(0.5 / factor)}, and check that sampleRate is the high rate`;
      reader.refuse(['bands', 0, 'to'], cause, fix);
    }
  }
  const cic = typeof wish === 'string' ? wish : readCic(wish, ['cic'], reader);
  if (typeof cic === 'object' && factor % cic.rate > 0) {
    const [nearest] = divisorsOf(factor).sort((one, other) => Math.abs(one - cic.rate) - Math.abs(other - cic.rate));
    reader.refuse(['cic', 'rate'], `${cic.rate} does not divide the factor, ${factor}`, `use for example ${nearest}`);
  }
  const isInterpolator = given.interpolate !== undefined;
  return { factor, isInterpolator, passband, stopband, cic, transitionAliasing, objective };
}
