import { matchedLink } from '../../filter/link.js';
import { singleFilter } from '../../filter/structure.js';
import type { Filters } from '../../filter/types.js';
import { readScaling } from '../../spec/scaling.js';
import { formatNumber } from '../../spec/units.js';
import { peakToAverageGauge, pulseGauges, pulseRequirements } from '../../verify/pulse.js';
import type { Check, Gauge, Requirement } from '../../verify/requirement.js';
import type { Method } from '../method.js';
import { envelopeErrorGauge, interpolatedPeakToAverage, peakToAverage } from './envelope/measures.js';
import { ALPHA_RANGE, alphaPhase, envelopeTaps, leastLeakingAlpha, type Phase } from './envelope/phase.js';
import { type EnvelopeSpec, keys, readEnvelopeSpec } from './envelope/read.js';
import { envelopeFigures } from './envelope/report.js';
import { pulseFigures } from './figures.js';
import { leakageGauge } from './leakage.js';

const template = `# A pulse that keeps an OQPSK signal's envelope constant. The rails are half a symbol apart.
method: constant-envelope
samplesPerSymbol: 16 # even; also the number of taps
shape: half-sine # or sfsk
alpha: 1.5 # 1 is the half-sine of IEEE 802.15.4; auto leaks least beyond bandwidth
# bandwidth: 0.22
# envelopeError: -60 dB # a requirement, which bounds quantized variants
`;

function choosePhase({ phase, alpha, samplesPerSymbol, bandwidth = Number.NaN }: EnvelopeSpec): {
  phase: Phase;
  alpha?: number;
} {
  if (phase) return { phase, alpha };
  const best = leastLeakingAlpha(samplesPerSymbol, bandwidth);
  return { phase: alphaPhase(best), alpha: best };
}

/** The figures of every pulse, but with the peak power of both rails together. */
function gaugesOf({ samplesPerSymbol, bandwidth }: EnvelopeSpec): Gauge[] {
  const link = matchedLink(samplesPerSymbol);
  const { name, unit } = peakToAverageGauge(link);
  return [
    envelopeErrorGauge(samplesPerSymbol),
    { name, unit, measure: ({ main }) => peakToAverage(main.b, samplesPerSymbol) },
    {
      name: `${name} after interpolation`,
      unit,
      measure: ({ main }) => interpolatedPeakToAverage(main.b, samplesPerSymbol),
    },
    ...(bandwidth === undefined ? [] : [leakageGauge(bandwidth)]),
    ...pulseGauges(link, bandwidth === undefined ? undefined : { from: bandwidth }).filter((one) => one.name !== name),
  ];
}

function requirementsOf(spec: EnvelopeSpec): Requirement[] {
  const { samplesPerSymbol, bandwidth, envelopeError: limit } = spec;
  return [
    ...(limit === undefined ? [] : [{ ...envelopeErrorGauge(samplesPerSymbol), sense: 'at most' as const, limit }]),
    ...pulseRequirements(matchedLink(samplesPerSymbol), bandwidth ? { from: bandwidth } : undefined, spec),
  ];
}

function advise(misses: readonly Check[]): string {
  const cures = misses.map(({ name }) =>
    name === 'attenuation'
      ? 'for attenuation widen bandwidth, or try another alpha or shape'
      : 'doubles hold the envelope to about -300 dB, so loosen envelopeError',
  );
  return cures.join('; ');
}

export const constantEnvelope: Method<typeof keys> = {
  sources: [
    'P. Mu, Y. Liu, Z. Guo, X. Hu and K.-K. Wong, "On the generalization and advancement of half-sine-based pulse shaping filters for constant envelope OQPSK modulation"',
  ],
  template,
  keys,
  read(given, reader) {
    const spec = readEnvelopeSpec(given, reader);
    const { samplesPerSymbol } = spec;
    const requirements = requirementsOf(spec);
    return {
      requirements,
      gauges: gaugesOf(spec).filter(({ name }) => !requirements.some((requirement) => requirement.name === name)),
      scaling: readScaling(given, reader),
      *solve() {
        const { phase, alpha } = choosePhase(spec);
        const chosen = spec.phase ? undefined : alpha;
        const filters: Filters = { main: { kind: 'fir', b: envelopeTaps(samplesPerSymbol, phase) } };
        const dcGain = filters.main.b.reduce((sum, tap) => sum + tap);
        yield {
          filters,
          // With no masks the taps are only rounded. A search would trade the envelope for the spectrum.
          structure: singleFilter({ prescribed: [0, samplesPerSymbol / 2], masks: () => [] }),
          metrics: { dcGain, ...(alpha !== undefined && { alpha }) },
          warnings: ALPHA_RANGE.some((end) => end === chosen)
            ? [`alpha: auto stopped at ${chosen}, the end of its range; check bandwidth, or give alpha`]
            : [],
          facts: () =>
            chosen ? [{ label: 'alpha', text: `${formatNumber(chosen)} leaks least beyond the bandwidth` }] : [],
          figures: () => [
            ...envelopeFigures(samplesPerSymbol, phase),
            ...pulseFigures(matchedLink(samplesPerSymbol), filters),
          ],
          advise,
        };
      },
    };
  },
};
