import type { Pair, Split } from '../../approximation/nyquist/split.js';
import { mapProfile, valueAt, type WeightedBand } from '../../filter/bands.js';
import { cascadeOf, reversed } from '../../filter/compose.js';
import { fromDecibels } from '../../filter/decibels.js';
import { symmetryOf } from '../../filter/linear-phase.js';
import { magnitudeOf } from '../../filter/response.js';
import type { Freedom, Structure } from '../../filter/structure.js';
import type { Filters, FirFilter } from '../../filter/types.js';
import type { NyquistSpec } from './read.js';
import { padded } from './report.js';

const ROLES = ['tx', 'rx'];

function fir(b: Float64Array): FirFilter {
  return { kind: 'fir', b };
}

/** The pair at its full length, with `tx` multiplied by a polynomial in one symbol's delay, and `rx` by its reverse. */
export function pairFilters(pair: Pair, taps: number, split: Split, shape: Float64Array, stride: number): Filters {
  const padding = (taps - pair.main.length) / 2;
  const isMatched = split === 'minimum-phase';
  const tx = cascadeOf(fir(padded(pair.tx, isMatched ? 0 : padding, padding)), fir(shape), stride);
  return {
    main: cascadeOf(fir(padded(pair.main, padding)), cascadeOf(fir(shape), reversed(fir(shape))), stride),
    tx,
    rx: isMatched ? reversed(tx) : cascadeOf(fir(pair.rx), reversed(fir(shape)), stride),
  };
}

function masksOf({ problem, attenuation }: NyquistSpec): WeightedBand[] {
  if (attenuation === undefined) return [];
  return [{ from: problem.stopband[0].from, to: 0.5, gain: 0, weight: fromDecibels(attenuation) }];
}

/** Only `tx` is quantized, and it takes half of every level in decibels. */
function matchedStructure(spec: NyquistSpec): Structure {
  const halved = (band: WeightedBand): WeightedBand => ({ ...band, weight: mapProfile(band.weight, Math.sqrt) });
  const masks = masksOf(spec).map(halved);
  const objective = spec.problem.stopband.map(halved);
  return {
    topology: 'pair',
    roles: ROLES,
    free: { tx: { objective, masks: () => masks, holdsCrossings: spec.problem.samplesPerSymbol } },
    derive: ({ tx }) => ({ main: cascadeOf(tx, reversed(tx)), tx, rx: reversed(tx) }),
  };
}

/** Each end's stopband is weighted by the other's gain. */
function linearPhaseStructure(spec: NyquistSpec, real: Filters): Structure {
  const through = (other: FirFilter, bands: readonly WeightedBand[]): WeightedBand[] => {
    const gain = magnitudeOf(other.b);
    return bands.map((band) => ({ ...band, weight: (at) => valueAt(band.weight, at) * gain.at(at) }));
  };
  const freedomOf = (role: string, other: string): Freedom => ({
    symmetry: symmetryOf(real[role].b),
    objective: through(real[other], spec.problem.stopband),
    masks: (filters) => through(filters[other], masksOf(spec)),
    holdsShape: true,
  });
  return {
    topology: 'pair',
    roles: ROLES,
    free: { tx: freedomOf('tx', 'rx'), rx: freedomOf('rx', 'tx') },
    derive: ({ tx, rx }) => ({ main: cascadeOf(tx, rx), tx, rx }),
  };
}

export function pairStructure(spec: NyquistSpec, split: Split, filters: Filters): Structure {
  return split === 'minimum-phase' ? matchedStructure(spec) : linearPhaseStructure(spec, filters);
}
