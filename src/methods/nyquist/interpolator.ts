import * as z from 'zod';
import { symmetryOf } from '../../filter/linear-phase.js';
import { singleFilter } from '../../filter/structure.js';
import type { Reader } from '../../spec/reader.js';
import { readScaling, scalingKeys } from '../../spec/scaling.js';
import { formatCount } from '../../spec/units.js';
import type { Given } from '../../spec/validate.js';
import { wholeNumber } from '../../spec/vocabulary.js';
import type { Method } from '../method.js';
import { errorGauges, interpolatorFacts, interpolatorFigures } from './interpolator-report.js';
import { exactAt, exactWeight } from './keys.js';
import { phaseErrorGauges } from './measures.js';
import { type InterpolatorSpec, interpolatorTaps, nearestPositions, type Phase } from './phases.js';
import { readExactAt } from './read.js';
import { readSignal, spectrum } from './signal.js';
import { KABAL_DUBOIS } from './sources.js';

const MOST_TAPS = 16_385;
/** A phase costs the cube of its length. */
const MOST_PHASE_TAPS = 256;

const template = `# Raises the rate by 5, with the least mean-square error for a signal of known spectrum.
# "tapsmith methods interpolator" lists every key.
method: interpolator
sampleRate: 40 kHz # of the output
interpolate: 5
taps: 29
spectrum: { flatTo: 3.2 kHz, zeroFrom: 4 kHz }
exactAt: [0] # a constant input comes out constant
`;

const keys = {
  ...scalingKeys,
  interpolate: wholeNumber(2, 4096, 4).describe('the factor by which the rate rises'),
  taps: wholeNumber(1, MOST_TAPS, 29).optional().describe('the number of coefficients, which is odd'),
  phaseTaps: z
    .array(wholeNumber(1, MOST_PHASE_TAPS, 6))
    .meta({
      title: 'a list of lengths',
      description: 'in place of taps, how many each of the phases 1 to interpolate - 1 has',
      examples: ['[5, 7, 7, 5]'],
    })
    .optional(),
  spectrum,
  exactAt: exactAt.optional(),
  exactWeight: exactWeight
    .optional()
    .describe("in place of each constraint of exactAt, adds a tone of this many times the signal's rms amplitude"),
};

function readPhases({ taps, phaseTaps, interpolate: factor }: Given<typeof keys>, reader: Reader): Phase[] {
  const refuse = (key: string, cause: string, fix: string): Phase[] => {
    reader.refuse([key], cause, fix);
    return [];
  };
  if (factor === undefined || reader.hasMistake('taps') || reader.hasMistake('phaseTaps')) return [];
  if (phaseTaps) {
    if (taps !== undefined) return refuse('phaseTaps', 'taps and phaseTaps both give the length', 'remove one of them');
    if (phaseTaps.length !== factor - 1) {
      const cause = `the list has ${formatCount(phaseTaps.length, 'length')}`;
      return refuse('phaseTaps', cause, `give ${factor - 1}, one for each phase but phase 0`);
    }
    if (phaseTaps.some((count = 0) => count * factor > MOST_TAPS))
      return refuse(
        'phaseTaps',
        `the filter would be over the limit of ${MOST_TAPS} taps`,
        'shorten the longest phase',
      );
    return phaseTaps.map((count = 0, index) => nearestPositions(index + 1, count, factor));
  }
  if (taps === undefined) return refuse('taps', 'the filter has no length', 'give taps, or phaseTaps');
  if (taps % 2 === 0)
    return refuse('taps', `${taps} taps have no centre tap, so their number must be odd`, `use ${taps + 1}`);
  if (taps < factor)
    return refuse('taps', `${formatCount(taps, 'tap')} would leave a phase with none`, `use ${factor | 1} or more`);
  const most = MOST_PHASE_TAPS * factor + 1;
  if (taps > most) return refuse('taps', `a phase takes at most ${MOST_PHASE_TAPS} taps`, `use ${most} or fewer`);
  const reach = (taps - 1) / 2;
  return Array.from({ length: factor - 1 }, (_, index) => {
    const firstLag = ((index + 1 + reach) % factor) - reach;
    return { firstLag, count: Math.floor((reach - firstLag) / factor) + 1 };
  });
}

function readInterpolator(given: Given<typeof keys>, reader: Reader): InterpolatorSpec {
  const { interpolate: factor = Number.NaN, exactWeight } = given;
  const phases = readPhases(given, reader);
  const limit = 0.5 / factor;
  const exactAt = readExactAt(
    given.exactAt,
    reader,
    (frequency) => frequency >= limit * (1 - 1e-12) && `is not below half the input rate, ${reader.show(limit)}`,
  );
  const equations = exactWeight === undefined ? 2 * exactAt.length - Number(exactAt.includes(0)) : 0;
  const fewest = Math.min(...phases.map(({ count }) => count));
  if (fewest < equations) {
    const cause = `a phase has ${formatCount(fewest, 'tap')}, and exactAt needs ${equations} in each`;
    const fix = given.phaseTaps ? 'lengthen it' : `use ${(equations * factor - 1) | 1} taps or more`;
    reader.refuse([given.phaseTaps ? 'phaseTaps' : 'taps'], cause, `${fix}, or set exactWeight`);
  }
  return { factor, phases, taps: given.taps, signal: readSignal(given.spectrum, reader), exactAt, exactWeight };
}

export const interpolator: Method<typeof keys> = {
  sources: [KABAL_DUBOIS],
  template,
  keys,
  read(given, reader) {
    const spec = readInterpolator(given, reader);
    const isExactAtDc = spec.exactAt.includes(0) && spec.exactWeight === undefined;
    return {
      requirements: [],
      gauges: phaseErrorGauges(spec.factor, spec.exactAt, reader),
      scaling: readScaling(given, reader),
      solve(progress) {
        const b = interpolatorTaps(spec, progress);
        const structure = singleFilter({
          symmetry: symmetryOf(b),
          prescribed: [b.length >> 1],
          equalPhases: isExactAtDc ? spec.factor : undefined,
        });
        return [
          {
            filters: { main: { kind: 'fir', b } },
            structure,
            metrics: {},
            warnings: [],
            gauges: errorGauges(spec),
            facts: () => interpolatorFacts(spec, b, progress),
            figures: () => interpolatorFigures(spec, b),
          },
        ];
      },
    };
  },
};
