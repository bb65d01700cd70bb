import * as z from 'zod';
import { toDecibels } from '../../../filter/decibels.js';
import { samplesPerSymbol } from '../../../spec/multirate.js';
import { attenuation } from '../../../spec/pulse.js';
import type { Reader } from '../../../spec/reader.js';
import { scalingKeys } from '../../../spec/scaling.js';
import { parseDecibels } from '../../../spec/units.js';
import type { Given } from '../../../spec/validate.js';
import { choice, frequency, level, positive } from '../../../spec/vocabulary.js';
import { alphaPhase, type Phase, type PhasePoint, phaseThrough, sfskPhase } from './phase.js';

const MOST_POINTS = 4096;
/** A last phase this near to pi/4 is pi/4 written short. */
const WRITTEN_SHORT = 5e-3;

const coordinate = z.number().meta({ title: 'a number', examples: [0.25] });

export const keys = {
  samplesPerSymbol: samplesPerSymbol.describe(
    'an even number: the length of the pulse, and twice the offset of the rails',
  ),
  shape: choice('half-sine', 'sfsk').optional().describe('half-sine (the default), which takes alpha, or sfsk'),
  alpha: z
    .union([positive, z.literal('auto')])
    .meta({
      title: 'a positive number, or auto',
      description:
        '1 (the default) is the plain half-sine, and above 1 it is smooth; auto leaks least beyond bandwidth',
      examples: [1.5, 'auto'],
    })
    .optional(),
  phasePoints: z
    .array(z.tuple([coordinate, coordinate]).meta({ title: 'a row of a time and a phase', examples: ['[0.25, 0.3]'] }))
    .min(1)
    .max(MOST_POINTS)
    .meta({
      title: `a list of 1 to ${MOST_POINTS} rows of [time, phase]`,
      description: 'in place of shape: the phase in radians, from 0 at time 0 to pi/4 at time 0.5, in offsets',
      examples: ['[[0, 0], [0.25, 0.3], [0.5, 0.7854]]'],
    })
    .optional(),
  bandwidth: frequency.optional().describe('the one-sided frequency beyond which leakage and attenuation are measured'),
  attenuation: attenuation.optional(),
  envelopeError: level
    .meta({
      title: 'a level',
      description: "requirement: how far the signal's envelope strays either way, as a share of its middle value",
      examples: ['-60 dB', 0.001],
    })
    .optional(),
  ...scalingKeys,
};

type Keys = Given<typeof keys>;

export interface EnvelopeSpec {
  readonly samplesPerSymbol: number;
  /** Nothing for `alpha: auto`. */
  readonly phase?: Phase;
  /** If the pulse is of that family, and the spec fixes it. */
  readonly alpha?: number;
  readonly bandwidth?: number;
  /** Both in decibels. */
  readonly attenuation?: number;
  readonly envelopeError?: number;
}

function readPoints(rows: NonNullable<Keys['phasePoints']>, reader: Reader): Phase {
  const points = Array.from(rows, (row): PhasePoint => [row?.[0] ?? Number.NaN, row?.[1] ?? Number.NaN]);
  for (const [row, [time, phase]] of points.entries()) {
    const refuse = (column: number, cause: string, fix: string): number =>
      reader.refuse(['phasePoints', row, column], cause, fix);
    if (time < 0 || time > 0.5) {
      refuse(0, `a time of ${time} is outside the first half offset`, 'times run from 0 to 0.5, and the rest follows');
    } else if (row > 0 && time <= points[row - 1][0]) {
      refuse(0, `a time of ${time} is not after the row before`, 'put the rows in rising order of time');
    } else if (time === 0 && phase !== 0) {
      refuse(1, `a phase of ${phase} at time 0 makes the pulse jump at its ends`, 'write 0, or leave the row out');
    } else if (time === 0.5 && Math.abs(phase - Math.PI / 4) > WRITTEN_SHORT) {
      refuse(1, `the phase at time 0.5 must be pi/4, not ${phase}`, 'write 0.7854, or leave the row out');
    } else if (Math.abs(phase) > Math.PI / 2) {
      refuse(1, `a phase of ${phase} is over a quarter turn`, 'write it in radians');
    }
  }
  return phaseThrough(points.filter(([time]) => time > 0 && time < 0.5));
}

function readShape({ shape, alpha, phasePoints }: Keys, reader: Reader): Pick<EnvelopeSpec, 'phase' | 'alpha'> {
  if (phasePoints) {
    const other = shape ? 'shape' : alpha && 'alpha';
    if (other) reader.refuse([other], `phasePoints and ${other} both give the pulse's shape`, 'remove one of them');
    return { phase: readPoints(phasePoints, reader) };
  }
  if (shape === 'sfsk') {
    if (alpha) reader.refuse(['alpha'], 'sfsk has no alpha', 'remove it, or write shape: half-sine');
    return { phase: sfskPhase };
  }
  return alpha === 'auto' ? {} : { phase: alphaPhase(alpha ?? 1), alpha: alpha ?? 1 };
}

function readBandwidth(given: Keys, reader: Reader): number | undefined {
  const fix = 'give the frequency at which the neighbouring channel starts';
  if (given.bandwidth === undefined) {
    const user = given.alpha === 'auto' ? 'alpha: auto' : given.attenuation !== undefined && 'attenuation';
    if (user && !reader.hasMistake('bandwidth')) reader.refuse(['bandwidth'], `${user} needs a bandwidth`, fix);
    return undefined;
  }
  const bandwidth = reader.frequency(given.bandwidth, ['bandwidth']);
  if (bandwidth !== 0 && bandwidth !== 0.5) return bandwidth;
  return reader.refuse(['bandwidth'], `${given.bandwidth} is not between 0 and Nyquist`, fix);
}

function readEnvelopeError(given: Keys['envelopeError'], reader: Reader): number | undefined {
  if (given === undefined) return undefined;
  const { amplitude, inDecibels } = reader.level(given, ['envelopeError']);
  if (amplitude <= 0 || amplitude >= 1) {
    const cause = `${given} is not a level between 0 and 1`;
    return reader.refuse(['envelopeError'], cause, 'write for example -60 dB, or 0.001');
  }
  return inDecibels ? parseDecibels(given) : toDecibels(amplitude);
}

export function readEnvelopeSpec(given: Keys, reader: Reader): EnvelopeSpec {
  const { samplesPerSymbol = Number.NaN } = given;
  if (samplesPerSymbol % 2 === 1) {
    const cause = `${samplesPerSymbol} is odd, so the rails cannot be half a symbol apart`;
    reader.refuse(['samplesPerSymbol'], cause, `write ${samplesPerSymbol - 1} or ${samplesPerSymbol + 1}`);
  }
  if (given.shift !== undefined) {
    const cause = 'it would turn one rail against the other, and the envelope would vary';
    reader.refuse(['shift'], cause, 'remove shift, and mix the signal instead');
  }
  return {
    samplesPerSymbol,
    ...readShape(given, reader),
    bandwidth: readBandwidth(given, reader),
    attenuation: reader.attenuation(given.attenuation, ['attenuation']),
    envelopeError: readEnvelopeError(given.envelopeError, reader),
  };
}
