import { type Cic, cicAmplitude } from '../../filter/cic.js';
import { largestGain } from '../../spec/bands.js';
import { cic, readCic } from '../../spec/multirate.js';
import type { Reader } from '../../spec/reader.js';
import { scalingKeys } from '../../spec/scaling.js';
import type { Given } from '../../spec/validate.js';
import * as vocabulary from '../../spec/vocabulary.js';
import { type RemezSpec, readRemez } from '../remez/read.js';

export const keys = {
  cic: cic.describe('the CIC filter whose droop is undone; sampleRate and the bands are those of its low rate'),
  taps: vocabulary.taps.optional(),
  bands: vocabulary.bands.optional().describe('what the cascade of both filters must do; a passband alone will do'),
  objective: vocabulary
    .choice('minimax', 'least-squares', 'maximally-flat')
    .optional()
    .describe("the cascade's error: minimax (the default), least-squares, or maximally-flat at DC"),
  maxGain: vocabulary.maxGain.optional().describe("requirement: a level that the compensator's own gain never exceeds"),
  ...scalingKeys,
};

type Objective = 'minimax' | 'least-squares' | 'maximally-flat';

/** Least squares costs the cube of the length, and a longer series is flat to rounding or has overflowed. */
const MOST_TAPS: Readonly<Record<Objective, number>> = {
  minimax: vocabulary.MOST_TAPS,
  'least-squares': 1024,
  'maximally-flat': 255,
};
/** At a null, a weight of 0 would stop the exchange. This much can only overstate an error. */
const LEAST_GAIN = 1e-20;

export interface CompensatorSpec extends RemezSpec {
  readonly cic: Cic;
  readonly objective: Objective;
  /** The CIC filter's magnitude, in cycles per sample of the low rate. */
  readonly fixedGain: (frequency: number) => number;
}

function checkBands({ bands, taps }: RemezSpec, cic: Cic, objective: Objective, reader: Reader): void {
  if (!bands.length && !reader.hasMistake('bands') && !reader.hasMistake('objective')) {
    if (objective !== 'maximally-flat') {
      const fix = 'add for example bands: [{ from: 0, to: 0.2, gain: 1, ripple: 0.1 dB }]';
      reader.refuse(['bands'], `a ${objective} compensator needs bands`, fix);
    } else if (typeof taps === 'object') {
      reader.refuse(['taps'], 'taps: auto (the default) needs a requirement', 'give taps an odd number, or add bands');
    }
  }
  for (const [index, band] of bands.entries()) {
    if (!(largestGain(band) > 0 && band.to * cic.delay >= 1)) continue;
    const cause = `the passband reaches the CIC filter's null at ${reader.show(1 / cic.delay)}, which nothing can lift`;
    reader.refuse(['bands', index, 'to'], cause, 'end it below that, or lower cic.delay');
  }
}

function readLength({ taps }: RemezSpec, objective: Objective, reader: Reader): RemezSpec['taps'] {
  const most = MOST_TAPS[objective];
  const isFlat = objective === 'maximally-flat';
  if (isFlat && (typeof taps === 'number' ? taps % 2 === 0 : taps.parities.join() === 'even')) {
    return reader.refuse(['taps'], 'a maximally flat compensator has an odd number of taps', 'make taps odd');
  }
  if (typeof taps === 'object') {
    if (taps.multipleOf * (taps.multipleOf % 2 && !taps.parities.includes('odd') ? 2 : 1) <= most)
      return { ...taps, max: Math.min(taps.max, most), parities: isFlat ? ['odd'] : taps.parities };
  } else if (!(taps > most)) return taps;
  return reader.refuse(['taps'], `${objective} takes at most ${most} taps`, 'use fewer, or objective: minimax');
}

export function readCompensator(given: Given<typeof keys>, reader: Reader): CompensatorSpec {
  const { objective = 'minimax' } = given;
  const cic = readCic(given.cic, ['cic'], reader);
  const spec = readRemez(given, reader);
  checkBands(spec, cic, objective, reader);
  const fixedGain = (frequency: number): number =>
    Math.max(LEAST_GAIN, Math.abs(cicAmplitude(cic, frequency / cic.rate)));
  return { ...spec, taps: readLength(spec, objective, reader), cic, objective, fixedGain };
}
