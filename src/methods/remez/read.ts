import type { Algorithm } from '../../approximation/remez/problem.js';
import { mapProfile, type Profile, valueAt, type WeightedBand } from '../../filter/bands.js';
import { LinearPhase, type Symmetry } from '../../filter/linear-phase.js';
import { type Band, hasRequirement, largestGain, readBands, relativeKey } from '../../spec/bands.js';
import { type Lengths, type Parity, parityOf, readTaps } from '../../spec/lengths.js';
import type { Reader } from '../../spec/reader.js';
import { scalingKeys } from '../../spec/scaling.js';
import { formatNumber } from '../../spec/units.js';
import type { Given } from '../../spec/validate.js';
import * as vocabulary from '../../spec/vocabulary.js';
import { behind, requiredWeight } from '../../verify/bands.js';

export const keys = {
  taps: vocabulary.taps.optional(),
  symmetry: vocabulary.symmetry.optional(),
  bands: vocabulary.bands,
  maxGain: vocabulary.maxGain.optional(),
  algorithm: vocabulary
    .choice('barycentric', 'projection')
    .optional()
    .describe("how each exchange is solved: barycentric (the default), or Lai's projection; the filter is the same"),
  ...scalingKeys,
};

/** Each round of the projection solver costs the cube of the length: at this one, several seconds. */
export const MOST_PROJECTION_TAPS = 4096;

export interface RemezSpec {
  readonly bands: readonly Band[];
  readonly taps: number | Lengths;
  /** The parities of length that the gains allow, whatever `taps` says. */
  readonly parities: readonly Parity[];
  readonly symmetry: Symmetry;
  readonly algorithm: Algorithm;
  readonly maxGain?: number;
  /** The gain of a fixed filter, if the bands describe its cascade with this one. */
  readonly fixedGain?: Profile;
}

export function weightedBand(band: Band, fixedGain?: Profile): WeightedBand {
  const { from, to, gain, weight = hasRequirement(band) ? requiredWeight(band) : 1 } = band;
  const profile = weight === 'relative' ? mapProfile(gain, (level) => 1 / Math.abs(level)) : weight;
  return behind({ from, to, gain, weight: profile }, fixedGain);
}

function phaseOf(parity: Parity, symmetry: Symmetry): LinearPhase {
  return new LinearPhase(parity === 'odd' ? 3 : 2, symmetry);
}

/** A relative error is defined where the gain is 0 only if the filter's type makes the amplitude 0 there too. */
function relativeZero(band: Band): number | undefined {
  const [first, last] = [valueAt(band.gain, band.from), valueAt(band.gain, band.to)];
  if (!relativeKey(band) || !(first * last <= 0)) return undefined;
  return last === 0 ? band.to : band.from + ((band.to - band.from) * first) / (first - last);
}

/** Refuses what no length could do, and returns the parities that the gain at Nyquist leaves. */
function checkZeros(bands: readonly Band[], symmetry: Symmetry, wanted: readonly Parity[], reader: Reader): Parity[] {
  let parities: Parity[] = ['odd', 'even'];
  for (const [index, band] of bands.entries()) {
    const gainAt = (frequency: number): number => Math.abs(valueAt(band.gain, frequency));
    const keep = (isZero: boolean): Parity => {
      parities = parities.filter((parity) => phaseOf(parity, symmetry).zeroAtNyquist === isZero);
      return phaseOf('odd', symmetry).zeroAtNyquist === isZero ? 'odd' : 'even';
    };
    if (band.from === 0 && symmetry === 'odd' && gainAt(0) > 0) {
      const cause = `with odd symmetry the gain at DC is always 0, not ${formatNumber(valueAt(band.gain, 0))}`;
      reader.refuse(['bands', index, 'gain'], cause, 'start the band above 0, or use symmetry: even');
    }
    if (band.to === 0.5 && gainAt(0.5) > 0) {
      const parity = keep(false);
      if (!wanted.includes(parity)) {
        const cause = `with ${symmetry} symmetry and an ${wanted[0]} number of taps, the gain at Nyquist is always 0`;
        reader.refuse(['bands', index, 'gain'], cause, `make taps ${parity}, or end the band below Nyquist`);
      }
    }
    const zero = relativeZero(band);
    if (zero === undefined) continue;
    const isEdge =
      largestGain(band) > 0 && (zero === 0 ? symmetry === 'odd' : zero === 0.5 && wanted.includes(keep(true)));
    if (!isEdge) {
      const key = relativeKey(band) ?? 'weight';
      const where = largestGain(band) > 0 ? ` at ${reader.show(zero)}` : '';
      const cause = `${key === 'ripple' ? 'ripple' : 'a relative weight'} is a share of the gain, which is 0${where}`;
      const fix = key === 'weight' ? 'write a number' : where ? 'use deviation' : 'a stopband takes attenuation';
      reader.refuse(['bands', index, key], cause, fix);
    }
  }
  return parities;
}

function checkAuto(bands: readonly Band[], reader: Reader): void {
  for (const [index, band] of bands.entries()) {
    if (band.weight !== undefined) {
      const cause = 'taps: auto takes the weights from the requirements';
      reader.refuse(['bands', index, 'weight'], cause, 'remove weight, or give taps a number');
    } else if (!hasRequirement(band) && !reader.hasMistake('bands', index)) {
      const cause = 'taps: auto (the default) needs a requirement on every band';
      reader.refuse(['bands', index], cause, 'add ripple, attenuation or deviation, or give taps a number');
    }
  }
}

function readMaxGain(given: Given<typeof keys>['maxGain'], bands: readonly Band[], reader: Reader): number | undefined {
  if (given === undefined) return undefined;
  const limit = reader.level(given, ['maxGain']).amplitude;
  const largest = bands.reduce((gain, band) => Math.max(gain, largestGain(band)), 0);
  if (!(limit <= largest)) return limit;
  const cause = `${given} is not above the largest gain, ${formatNumber(largest)}`;
  return reader.refuse(['maxGain'], cause, `leave room for ripple, with for example ${formatNumber(1.1 * largest, 3)}`);
}

function checkLength(taps: number, symmetry: Symmetry, algorithm: Algorithm, reader: Reader): void {
  if (taps === 1 && symmetry === 'odd') {
    reader.refuse(['taps'], 'with odd symmetry, a single tap is 0', 'use 2 taps or more');
  } else if (algorithm === 'projection' && taps > MOST_PROJECTION_TAPS) {
    const cause = `projection takes at most ${MOST_PROJECTION_TAPS} taps`;
    reader.refuse(['algorithm'], cause, 'use barycentric, which gives the same filter');
  }
}

export function readRemez(given: Given<typeof keys>, reader: Reader): RemezSpec {
  const { symmetry = 'even', algorithm = 'barycentric' } = given;
  const bands = readBands(given.bands, reader);
  const taps = readTaps(given.taps, reader);
  const maxGain = readMaxGain(given.maxGain, bands, reader);
  if (typeof taps === 'number') checkLength(taps, symmetry, algorithm, reader);
  else checkAuto(bands, reader);

  const wanted: readonly Parity[] =
    typeof taps === 'object' ? taps.parities : Number.isNaN(taps) ? ['odd', 'even'] : [parityOf(taps)];
  const parities = reader.hasMistake('symmetry') ? [] : checkZeros(bands, symmetry, wanted, reader);
  const spec = { bands, parities, symmetry, algorithm, maxGain };
  if (typeof taps === 'number') return { ...spec, taps };
  checkLength(taps.max === 1 ? 1 : 2, symmetry, algorithm, reader);
  const max = algorithm === 'projection' ? Math.min(taps.max, MOST_PROJECTION_TAPS) : taps.max;
  return { ...spec, taps: { ...taps, max, parities: wanted.filter((parity) => parities.includes(parity)) } };
}
