import type { Progress } from '../../core/progress.js';
import type { WeightedBand } from '../../filter/bands.js';
import { fromDecibels } from '../../filter/decibels.js';
import { matchedLink } from '../../filter/link.js';
import { type Structure, singleFilter } from '../../filter/structure.js';
import type { Filters, FirFilter } from '../../filter/types.js';
import { wordLength } from '../../filter/word-length.js';
import { pulseEdges, pulseGauges, pulseRequirements } from '../../verify/pulse.js';
import type { Method } from '../method.js';
import { pulseFigures } from './figures.js';
import { interferenceMasks } from './masks.js';
import { pulseOf } from './quantized/assess.js';
import { AUTO_BITS, type Choice, choose, firstPassing } from './quantized/choose.js';
import { keys, type PulseSpec, readPulseSpec } from './quantized/read.js';
import { foldedSpectrum, pulseFacts, pulseMetrics, searchMaps } from './quantized/report.js';
import type { Candidate } from './quantized/search.js';

const WIDEST_WORD = 32;

const template = `# A symmetric pulse for both ends of a link, with few taps and few bits.
method: quantized-pulse
samplesPerSymbol: 2
rolloff: 0.35
taps: 20 # or auto
fractionBits: auto # the fewest that pass; or a number, or none
attenuation: 50 dB # below the passband's peak
peakIsi: -25 dB # after the matched filter
`;

const freedom = { symmetry: 'even', holdsShape: true } as const;

const twoStages: Structure = {
  topology: 'chain',
  roles: ['halfBand', 'corrector'],
  free: { halfBand: freedom, corrector: freedom },
  derive: (filters) => ({ ...filters, main: { kind: 'fir', b: pulseOf([filters.halfBand.b, filters.corrector.b]) } }),
};

/** The product of two wide stages is exact in doubles, but may fit no word. */
function filterOf(steps: Float64Array, fractionBits?: number): FirFilter {
  if (fractionBits === undefined) return { kind: 'fir', b: steps };
  const b = steps.map((integer) => integer / 2 ** fractionBits);
  const bits = wordLength(steps);
  return {
    kind: 'fir',
    b,
    ...(bits <= WIDEST_WORD && { fixed: { integers: Int32Array.from(steps), bits, fractionBits } }),
  };
}

function filtersOf({ stages, fractionBits }: Candidate): Filters {
  const main = filterOf(pulseOf(stages), fractionBits && stages.length * fractionBits);
  if (stages.length === 1) return { main };
  return { main, halfBand: filterOf(stages[0], fractionBits), corrector: filterOf(stages[1], fractionBits) };
}

function advise(spec: PulseSpec, { designs }: Choice, progress: Progress): string {
  const { fractionBits } = spec;
  const miss = 'no pulse of the search meets both attenuation and peakIsi, and this is the nearest';
  const wider = typeof fractionBits === 'number' ? AUTO_BITS.filter((bits) => bits > fractionBits) : [];
  const passing = firstPassing(spec, designs, wider, progress);
  if (passing) return `${miss}; fractionBits: ${passing.fractionBits} would pass`;
  if (fractionBits !== 'none' && designs[0].error <= 1)
    return `${miss}; it would pass unrounded, so give more fractionBits`;
  return `${miss}; ${'max' in spec.lengths ? 'loosen a limit' : 'try taps: auto'}, widen search, or change algorithm`;
}

export const quantizedPulse: Method<typeof keys> = {
  sources: [
    'A. T. Mingazin, "Design quantized pulse-shaping FIR filters for digital communication systems" (in Russian)',
  ],
  template,
  keys,
  read(given, reader) {
    const spec = readPulseSpec(given, reader);
    const link = matchedLink(spec.samplesPerSymbol);
    const edges = pulseEdges(spec.samplesPerSymbol, spec.rolloff);
    const stopband = { from: edges.stopband, passbandTo: edges.passband };
    const requirements = pulseRequirements(link, stopband, spec);
    return {
      requirements,
      gauges: pulseGauges(link, stopband, requirements),
      hasIntegers: spec.fractionBits !== 'none',
      *solve(progress) {
        const choice = choose(spec, progress);
        const filters = filtersOf(choice.winner);
        const metrics = pulseMetrics(spec, choice);
        const limit = fromDecibels(-spec.attenuation) * metrics.peakGain;
        const masks = (): WeightedBand[] => [
          ...interferenceMasks(link, filters, edges.stopband, spec.peakIsi),
          { from: edges.stopband, to: 0.5, gain: 0, weight: 1 / limit },
        ];
        yield {
          filters,
          structure: spec.algorithm === 'half-band' ? twoStages : singleFilter({ ...freedom, masks }),
          metrics,
          warnings: [],
          facts: () => pulseFacts(spec, metrics),
          figures: () => [
            foldedSpectrum(spec, filters.main.b),
            ...searchMaps(spec, choice),
            ...pulseFigures(link, filters),
          ],
          advise: () => advise(spec, choice, progress),
        };
      },
    };
  },
};
