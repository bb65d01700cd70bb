import { silent } from '../../core/progress.js';
import { matchedLink } from '../../filter/link.js';
import type { Filters } from '../../filter/types.js';
import { rolloff } from '../../spec/multirate.js';
import { attenuation, peakIsi, readPulseLength } from '../../spec/pulse.js';
import type { Reader } from '../../spec/reader.js';
import { scalingKeys } from '../../spec/scaling.js';
import { formatCount } from '../../spec/units.js';
import type { Given } from '../../spec/validate.js';
import { wholeNumber } from '../../spec/vocabulary.js';
import { pulseEdges } from '../../verify/pulse.js';
import type { Method } from '../method.js';
import { classicPlan, lengthKeys, MOST_PULSE_TAPS } from './classic/plan.js';
import { rootRaisedCosineTaps } from './classic/shapes.js';
import { pulseFigures } from './figures.js';
import { leakageGauge } from './leakage.js';
import { concentrationGauge, crossingGauges, qisiFacts, qisiWarnings } from './qisi/report.js';
import { designQisi, type QisiProblem, type QisiPulse, usualBasisSize } from './qisi/solve.js';

const MOST_CROSSINGS = 64;
const LARGEST_BASIS = 256;

const keys = {
  ...lengthKeys,
  rolloff,
  zeroCrossings: wholeNumber(1, MOST_CROSSINGS, 11).describe(
    "how many symbol instants on each side of the matched pair's peak are free of interference",
  ),
  basisSize: wholeNumber(2, LARGEST_BASIS, 41)
    .optional()
    .describe('how many even prolate functions make up the pulse; by default 3 zeroCrossings + 8'),
  attenuation: attenuation.optional(),
  peakIsi: peakIsi.optional(),
  ...scalingKeys,
};

const template = `# A band-limited pulse for both ends of a link whose timing error is large.
method: qisi
samplesPerSymbol: 4
rolloff: 0.35
zeroCrossings: 11 # on each side of the matched pair's peak
span: 256 # in symbols; the tails fall only as 1/t
# peakIsi: -9 dB # a requirement, on all the symbols beyond the crossings too
`;

function readProblem(given: Given<typeof keys>, reader: Reader, taps: number): QisiProblem {
  const { samplesPerSymbol = Number.NaN, rolloff = Number.NaN, zeroCrossings = Number.NaN } = given;
  const { basisSize = usualBasisSize(zeroCrossings) } = given;
  const crossings = formatCount(zeroCrossings, 'zero crossing');
  if (rolloff === 0) {
    reader.refuse(['rolloff'], 'a roll-off of 0 leaves no band to shape', 'write a number above 0, such as 0.35');
  }
  if (basisSize <= zeroCrossings) {
    const fix = `remove basisSize, whose default is ${usualBasisSize(zeroCrossings)}`;
    reader.refuse(['basisSize'], `${basisSize} functions are too few for unit energy and ${crossings}`, fix);
  }
  const fewestTaps = 2 * zeroCrossings * samplesPerSymbol + 1;
  if (taps < fewestTaps) {
    const [key, least] = given.span === undefined ? ['taps', fewestTaps] : ['span', 2 * zeroCrossings];
    const fix = `raise ${key} to ${least} or more, or lower zeroCrossings`;
    reader.refuse([key], `the pulse is too short to hold ${crossings} on each side`, fix);
  }
  return { samplesPerSymbol, rolloff, zeroCrossings, basisSize };
}

const derive = ({ main }: Filters): Filters => ({ main, tx: main, rx: main });

export const qisi: Method<typeof keys> = {
  sources: ['R. N. Toma and F. Antreich, "Quasi-intersymbol interference (QISI) free pulse shaping"'],
  template,
  keys,
  read(given, reader) {
    const taps = readPulseLength(given, reader, MOST_PULSE_TAPS);
    const problem = readProblem(given, reader, taps);
    const { samplesPerSymbol, rolloff, zeroCrossings, basisSize } = problem;
    const link = matchedLink(samplesPerSymbol);
    const { stopband } = pulseEdges(samplesPerSymbol, rolloff);
    let known: QisiPulse | undefined;
    const optimum = (progress = silent): QisiPulse => (known ??= designQisi(problem, progress));
    const pulse = {
      taps,
      link,
      stopband: { from: stopband },
      idealGain: Math.sqrt(samplesPerSymbol),
      gauges: [concentrationGauge(samplesPerSymbol), ...crossingGauges(link, zeroCrossings), leakageGauge(stopband)],
      sample: (length: number) => optimum().sample(length),
      warnings: (filters: Filters) => qisiWarnings(problem, optimum(), link, filters),
      cure: "the step at the band's edge limits attenuation and peakIsi, so loosen them, or use root-raised-cosine",
    };
    const plan = classicPlan(pulse, given, reader);
    const rival = (): Filters => ({ main: { kind: 'fir', b: rootRaisedCosineTaps({ ...problem, taps }) } });
    return {
      ...plan,
      *solve(progress) {
        const found = optimum(progress);
        const { concentration, dualityGap, constraintError, stationarity, steps } = found;
        const evidence = { idealConcentration: concentration, dualityGap, constraintError, stationarity };
        for (const solution of plan.solve(progress)) {
          yield {
            ...solution,
            filters: derive(solution.filters),
            structure: { ...solution.structure, derive },
            metrics: { ...solution.metrics, ...evidence, basisSize, iterations: steps },
            facts: () => qisiFacts(problem, found),
            figures: () => pulseFigures(link, solution.filters, [{ name: 'root-raised cosine', filters: rival() }]),
          };
        }
      },
    };
  },
};
