import type { WeightedBand } from '../../filter/bands.js';
import { fromDecibels } from '../../filter/decibels.js';
import { singleFilter } from '../../filter/structure.js';
import type { Filters } from '../../filter/types.js';
import { norm } from '../../numeric/vectors.js';
import { readPeakIsi } from '../../spec/pulse.js';
import { readScaling } from '../../spec/scaling.js';
import { peakIsiGauge, pulseEdges, pulseGauges, pulseRequirements } from '../../verify/pulse.js';
import type { Check } from '../../verify/requirement.js';
import type { Method } from '../method.js';
import type { PulseProblem } from './cic/cost.js';
import { keys, readProblem } from './cic/read.js';
import { designPulse, type Relaxed } from './cic/relax.js';
import { cascadeView, cicPulseFacts, cicPulseFigures } from './cic/report.js';
import { interferenceMasks } from './masks.js';

const template = `# A pulse that is root-Nyquist after a CIC filter, so that the droop needs no compensating stage.
method: cic-pulse
samplesPerSymbol: 4 # at the pulse's own, low rate
rolloff: 0.25
taps: 71 # or span, in symbols
cic: { rate: 3, stages: 4, delay: 1 }
# isiWeight: 2 # more gives less interference, and a higher stopband
# attenuation: 50 dB # requirements, on the cascade
# peakIsi: -50 dB
`;

/** The limit on the cascade, as one on the pulse's own stopband. Its passband's images are the fixed part's doing. */
function stopbandMask(
  { samplesPerSymbol, rolloff, fixed }: PulseProblem,
  b: Float64Array,
  limit: number,
): WeightedBand {
  const scale = fromDecibels(limit) / (fixed.rate * b.reduce((sum, tap) => sum + tap));
  const gainAt = (frequency: number): number => Math.abs(fixed.amplitude(frequency / fixed.rate));
  return {
    from: pulseEdges(samplesPerSymbol, rolloff).stopband,
    to: 0.5,
    gain: 0,
    weight: (frequency) => scale * Math.max(gainAt(frequency), gainAt(1 - frequency)),
  };
}

function warningsOf({ fixed }: PulseProblem, { rounds, isSettled }: Relaxed, interference: number): string[] {
  if (fixed.length === 1) return ['nothing removes the images of the pulse; give cic.stages, or a fixedFilter'];
  if (interference >= 0) return ['interference closes the eye; use more taps, or raise isiWeight'];
  return isSettled ? [] : [`the taps were still moving after ${rounds} rounds, so a slightly better pulse may exist`];
}

function advise(misses: readonly Check[]): string {
  const cures = misses.map(({ name }) =>
    name === 'peakIsi'
      ? 'raise isiWeight for peakIsi'
      : 'for attenuation lower isiWeight or, if the images limit it, add a cic stage',
  );
  return `use more taps, or ${cures.join('; ')}`;
}

export const cicPulse: Method<typeof keys> = {
  sources: [
    'S. L. Talbot and B. Farhang-Boroujeny, "Pulse-shape filter design in digital modems employing CIC filters", 2006',
  ],
  template,
  keys,
  read(given, reader) {
    const problem = readProblem(given, reader);
    const view = cascadeView(problem);
    const attenuation = reader.attenuation(given.attenuation, ['attenuation']);
    const peakIsi = readPeakIsi(given.peakIsi, reader);
    const requirements = pulseRequirements(view.link, view.stopband, { attenuation, peakIsi });
    const derive = ({ main }: Filters): Filters => ({
      main,
      cascade: { kind: 'fir', b: problem.fixed.cascade(main.b) },
    });
    return {
      requirements,
      gauges: [...pulseGauges(view.link, view.stopband, requirements), ...view.gauges],
      isCascade: true,
      scaling: readScaling(given, reader),
      *solve(progress) {
        const relaxed = designPulse(problem, given.algorithm ?? 'direct', progress);
        const size = norm(problem.fixed.cascade(relaxed.b));
        const scale = relaxed.b.reduce((sum, tap) => sum + tap) < 0 ? -size : size;
        const b = relaxed.b.map((tap) => tap / scale);
        const filters = derive({ main: { kind: 'fir', b } });
        const masks = (): WeightedBand[] => [
          ...interferenceMasks(
            view.link,
            filters,
            pulseEdges(problem.samplesPerSymbol, problem.rolloff).stopband,
            peakIsi,
          ),
          ...(attenuation ? [stopbandMask(problem, b, attenuation)] : []),
        ];
        yield {
          filters,
          structure: {
            ...singleFilter({ symmetry: 'even', holdsShape: true, masks }),
            derive,
            rateMultiples: { cascade: problem.fixed.rate },
          },
          metrics: { iterations: relaxed.rounds },
          warnings: warningsOf(problem, relaxed, peakIsiGauge(view.link).measure(filters)),
          facts: () => cicPulseFacts(problem, view),
          figures: () => cicPulseFigures(problem, view, filters),
          advise,
        };
      },
    };
  },
};
