import type { WeightedBand } from '../../../filter/bands.js';
import { fromDecibels } from '../../../filter/decibels.js';
import { type Link, matchedLink } from '../../../filter/link.js';
import { singleFilter } from '../../../filter/structure.js';
import type { Filters } from '../../../filter/types.js';
import { rolloff, samplesPerSymbol, span } from '../../../spec/multirate.js';
import { attenuation, peakIsi, pulseTaps, readPeakIsi, readPulseLength } from '../../../spec/pulse.js';
import type { Reader } from '../../../spec/reader.js';
import { readScaling, scalingKeys } from '../../../spec/scaling.js';
import type { Given } from '../../../spec/validate.js';
import { choice } from '../../../spec/vocabulary.js';
import { pulseEdges, pulseGauges, pulseRequirements, type Stopband } from '../../../verify/pulse.js';
import { type Gauge, meets, type Requirement } from '../../../verify/requirement.js';
import type { Plan } from '../../method.js';
import { pulseFigures } from '../figures.js';
import { interferenceMasks } from '../masks.js';
import { type RolledPulse, SHAPES } from './shapes.js';

export const MOST_PULSE_TAPS = 65_537;
/** Each tap of a flipped shape is an integral, whose cost grows with the length. */
const MOST_FLIPPED_TAPS = 16_385;
/** Advice looks for a passing span up to this many symbols. */
const LONGEST_ADVISED = 256;

export const lengthKeys = { samplesPerSymbol, taps: pulseTaps.optional(), span: span.optional() };

export const rolledKeys = {
  ...lengthKeys,
  rolloff,
  shape: choice(...SHAPES)
    .optional()
    .describe('the curve of the roll-off: cosine by default; the flipped ones bear timing error better'),
  attenuation: attenuation.optional(),
  peakIsi: peakIsi.optional(),
  ...scalingKeys,
};

/** A pulse in closed form. */
export interface ClassicPulse {
  readonly taps: number;
  readonly link: Link;
  /** Its zero crossings are then taps of 0, which rounding keeps. */
  readonly isWholeLink?: boolean;
  readonly stopband?: Stopband;
  /** The gain at DC if it were not cut short. */
  readonly idealGain: number;
  readonly gauges?: readonly Gauge[];
  sample(taps: number): Float64Array;
  warnings?(filters: Filters): string[];
  /** What to change if no length will do. */
  readonly cure: string;
}

function filtersOf(pulse: ClassicPulse, taps: number): Filters {
  return { main: { kind: 'fir', b: pulse.sample(taps) } };
}

function adviseOn(pulse: ClassicPulse, requirements: readonly Requirement[]): string {
  const { samplesPerSymbol } = pulse.link;
  const first = Math.ceil(pulse.taps / samplesPerSymbol);
  for (
    let span = first;
    span <= LONGEST_ADVISED && span * samplesPerSymbol < MOST_FLIPPED_TAPS;
    span += Math.ceil(span / 16)
  ) {
    if (meets(requirements, filtersOf(pulse, span * samplesPerSymbol + 1))) return `span: ${span} would pass`;
  }
  return `no longer span that was tried passes; ${pulse.cure}`;
}

export function classicPlan(pulse: ClassicPulse, given: Given<typeof rolledKeys>, reader: Reader): Plan {
  const { link, stopband } = pulse;
  const limits = {
    attenuation: reader.attenuation(given.attenuation, ['attenuation']),
    peakIsi: readPeakIsi(given.peakIsi, reader),
  };
  const requirements = pulseRequirements(link, stopband, limits, pulse.idealGain);
  return {
    requirements,
    gauges: [...(pulse.gauges ?? []), ...pulseGauges(link, stopband, requirements)],
    scaling: readScaling(given, reader),
    *solve() {
      const filters = filtersOf(pulse, pulse.taps);
      const dcGain = filters.main.b.reduce((sum, tap) => sum + tap);
      const masks = (): WeightedBand[] => {
        if (!stopband) return [];
        const held = pulse.isWholeLink ? [] : interferenceMasks(link, filters, stopband.from, limits.peakIsi);
        if (!limits.attenuation) return held;
        return [...held, { from: stopband.from, to: 0.5, gain: 0, weight: fromDecibels(limits.attenuation) / dcGain }];
      };
      yield {
        filters,
        structure: singleFilter({ symmetry: 'even', holdsShape: true, masks }),
        metrics: { dcGain },
        warnings: pulse.warnings?.(filters) ?? [],
        facts: () => [],
        figures: () => pulseFigures(link, filters),
        advise: () => adviseOn(pulse, requirements),
      };
    },
  };
}

/** What the raised cosine and its root share, with the link of the root. */
export function readRolled(
  given: Given<typeof rolledKeys>,
  reader: Reader,
  tapsOf: (pulse: RolledPulse) => Float64Array,
): Omit<ClassicPulse, 'idealGain'> {
  const { samplesPerSymbol = Number.NaN, rolloff = Number.NaN, shape = 'cosine' } = given;
  return {
    taps: readPulseLength(given, reader, shape === 'cosine' ? MOST_PULSE_TAPS : MOST_FLIPPED_TAPS),
    link: matchedLink(samplesPerSymbol),
    stopband: { from: pulseEdges(samplesPerSymbol, rolloff).stopband },
    sample: (taps) => tapsOf({ taps, samplesPerSymbol, rolloff, shape }),
    cure: 'raise rolloff, or design the pulse with quantized-pulse or factorable-nyquist',
  };
}

export const SHAPES_SOURCE =
  'R. N. Toma and F. Antreich, "Quasi-intersymbol interference (QISI) free pulse shaping" (the flipped shapes)';
