import * as z from 'zod';
import { combine, largestMagnitude } from '../../../numeric/vectors.js';
import { cic, readCic, rolloff, samplesPerSymbol, span } from '../../../spec/multirate.js';
import { attenuation, peakIsi, pulseTaps, readPulseLength } from '../../../spec/pulse.js';
import type { Reader } from '../../../spec/reader.js';
import { scalingKeys } from '../../../spec/scaling.js';
import { formatNumber } from '../../../spec/units.js';
import type { Given } from '../../../spec/validate.js';
import { choice, MOST_TAPS } from '../../../spec/vocabulary.js';
import { type PulseProblem, workOfRound } from './cost.js';
import { FixedPart } from './fixed-part.js';
import { atHighRate } from './relax.js';

const MOST_UNKNOWN_TAPS = 1025;
const MOST_FIXED_TAPS = 1025;
const MOST_WORK_OF_ROUND = 1.5e8;
/** Mirrored taps this close, as a share of the largest, differ only as they were printed. */
const SYMMETRIC = 1e-9;

export const keys = {
  samplesPerSymbol: samplesPerSymbol.describe("samples in a symbol at the pulse's own, low rate"),
  rolloff,
  taps: pulseTaps.optional(),
  span: span.optional(),
  cic,
  fixedFilter: z
    .array(z.number().meta({ title: 'a number', examples: [1] }))
    .min(1)
    .max(MOST_FIXED_TAPS)
    .meta({
      title: `a list of 1 to ${MOST_FIXED_TAPS} taps`,
      description: 'symmetric taps, at any scale, of a further filter at the high rate',
      examples: ['[-1, 0, 9, 16, 9, 0, -1]'],
    })
    .optional(),
  isiWeight: z
    .number()
    .min(1e-6)
    .max(1e6)
    .meta({
      title: 'a positive weight, from 1e-6 to 1e6',
      description: "weight on the matched pair's samples at the symbol instants; 2 by default",
      examples: [2],
    })
    .optional(),
  tailWeight: z
    .number()
    .min(0)
    .max(1e6)
    .meta({
      title: 'a weight from 0 to 1e6',
      description: 'weight on its other samples beyond the first symbol, against timing jitter; 0 by default',
      examples: [0.1],
    })
    .optional(),
  algorithm: choice('direct', 'two-step')
    .optional()
    .describe("direct (the default) works on the pulse's taps; two-step fits them to a free filter"),
  attenuation: attenuation.optional(),
  peakIsi: peakIsi.optional(),
  ...scalingKeys,
};

/** Exactly symmetric, with a sum of 1. */
function readFixedFilter(given: readonly (number | undefined)[] = [1], reader: Reader): Float64Array | undefined {
  if (reader.hasMistake('fixedFilter')) return undefined;
  const written = Float64Array.from(given as number[]);
  const largest = largestMagnitude(written) || 1;
  const b = written.map((tap) => tap / largest);
  const sum = b.reduce((total, tap) => total + tap);
  if (largestMagnitude(combine(1, b, -1, b.toReversed())) > SYMMETRIC) {
    reader.refuse(['fixedFilter'], 'these taps are not symmetric', 'list all the taps of a linear-phase lowpass');
  } else if (Math.abs(sum) <= SYMMETRIC) {
    reader.refuse(['fixedFilter'], 'these taps sum to zero, so they pass no pulse', 'give a lowpass filter');
  } else return combine(0.5 / sum, b, 0.5 / sum, b.toReversed());
  return undefined;
}

function checkSize(problem: PulseProblem, given: Given<typeof keys>, reader: Reader): void {
  const length = problem.fixed.cascadeLength(problem.taps);
  const isTwoStep = given.algorithm === 'two-step';
  if (length > MOST_TAPS) {
    const cause = `the cascade would have ${length} taps, and the limit is ${MOST_TAPS}`;
    reader.refuse(
      ['cic'],
      cause,
      'shorten the pulse, or design it for a lower cic.rate, whose droop is nearly the same',
    );
  } else if (isTwoStep && length > MOST_UNKNOWN_TAPS) {
    const cause = `two-step would design all ${length} taps of the cascade, and its limit is ${MOST_UNKNOWN_TAPS}`;
    reader.refuse(['algorithm'], cause, 'use direct');
  } else if (workOfRound(isTwoStep ? atHighRate(problem) : problem) > MOST_WORK_OF_ROUND) {
    const key = problem.tailWeight ? 'tailWeight' : given.span ? 'span' : 'taps';
    const fix = `shorten the pulse or the fixed part${problem.tailWeight ? ', or remove tailWeight' : ''}`;
    reader.refuse([key], `the cost has too many terms for a pulse of ${problem.taps} taps`, fix);
  }
}

export function readProblem(given: Given<typeof keys>, reader: Reader): PulseProblem {
  const { samplesPerSymbol = Number.NaN, rolloff = Number.NaN, isiWeight = 2, tailWeight = 0 } = given;
  const cic = readCic(given.cic, ['cic'], reader, 0);
  if (rolloff === 0) reader.refuse(['rolloff'], 'a roll-off of 0 leaves no transition band', 'write for example 0.25');
  if (cic.stages > 0 && cic.delay * (1 + rolloff) >= 2 * samplesPerSymbol) {
    const at = formatNumber(samplesPerSymbol / cic.delay);
    const cause = `the cic filter has a null at ${at} times the symbol rate, inside the pulse's band`;
    reader.refuse(['cic', 'delay'], cause, 'lower delay, or raise samplesPerSymbol');
  }
  const fixed = new FixedPart(cic, readFixedFilter(given.fixedFilter, reader));
  const taps = readPulseLength(given, reader, MOST_UNKNOWN_TAPS);
  const problem = { taps, samplesPerSymbol, rolloff, fixed, isiWeight, tailWeight };
  checkSize(problem, given, reader);
  return problem;
}
