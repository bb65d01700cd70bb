import { SolverError } from '../../core/errors.js';
import type { Figure } from '../../core/figure.js';
import type { Progress } from '../../core/progress.js';
import { fromDecibels } from '../../filter/decibels.js';
import type { Filters } from '../../filter/types.js';
import { objectiveGauges } from './measure.js';
import { optimise } from './objectives.js';
import { hasMovableEdge } from './read.js';
import { isSearched, searchLeast } from './search.js';
import type { Objective, PulseSpec } from './spec.js';

/** Each point of a curve is a design, so a pulse of more unknowns than this has none. */
const MOST_UNKNOWNS = 128;
/** A plot needs an edge this many times less finely than a design. */
const COARSENESS = 100;
const LENGTH_SHARES = [0.4, 0.55, 0.7, 0.85, 1, 1.2];
const ISI_DECIBELS = [-60, -50, -40, -30, -25, -20, -15, -10, -5];

const SUBJECTS: Partial<Record<Objective, string>> = {
  bandwidth: 'least bandwidth, in symbol rates',
  'stopband-edge': 'least stopband edge, in symbol rates',
  stopband: 'least stopband level, in dB',
  sensitivity: 'least sensitivity',
};

/** NaN, which breaks the line, where no pulse exists or none is found. */
function leastOf(spec: PulseSpec, taps: number, progress: Progress): number {
  try {
    if (!isSearched(spec)) return optimise(spec, taps, progress)?.lowerBound ?? Number.NaN;
    return (searchLeast(spec, taps, progress, 1, COARSENESS).least ?? Number.NaN) * spec.samplesPerSymbol;
  } catch (error) {
    if (error instanceof SolverError) return Number.NaN;
    throw error;
  }
}

function curve(
  objective: Objective,
  against: string,
  x: readonly number[],
  progress: Progress,
  at: (value: number, progress: Progress) => number,
): Figure[] {
  const y = x.map((value, k) =>
    at(value, (activity) => progress(`trade-off, point ${k + 1} of ${x.length}, ${activity}`)),
  );
  if (y.filter(Number.isFinite).length < 2) return [];
  return [
    {
      title: `${SUBJECTS[objective]}`,
      xAxis: { label: against },
      series: [{ name: 'optimum', style: 'line', x, y }],
    },
  ];
}

/** Davidson, Luo and Wong's Figs. 3 and 7. */
function againstLength(spec: PulseSpec, filters: Filters, progress: Progress): Figure[] {
  const movesEdge = hasMovableEdge(spec) && spec.objective !== 'bandwidth' && spec.objective !== 'energy';
  const spill = spec.spill ?? objectiveGauges(spec).energy?.measure(filters);
  const objective = spec.objective === 'stopband' ? 'stopband' : movesEdge ? 'stopband-edge' : spill && 'bandwidth';
  if (!objective) return [];
  const varied: PulseSpec = { ...spec, objective, hasCrossings: true, ...(objective === 'bandwidth' && { spill }) };
  const lengths = [...new Set(LENGTH_SHARES.map((share) => Math.ceil(share * filters.main.b.length)))];
  return curve(objective, 'taps', lengths, progress, (taps, report) => leastOf(varied, taps, report));
}

/** Davidson's Figs. 3, 8, 9 and 12. */
function againstIsi(spec: PulseSpec, taps: number, progress: Progress): Figure[] {
  const key =
    spec.objective === 'rms-isi' || (spec.rmsIsi !== undefined && spec.peakIsi === undefined) ? 'rmsIsi' : 'peakIsi';
  const objective = spec.objective in SUBJECTS ? spec.objective : 'sensitivity';
  const free: PulseSpec = {
    ...spec,
    objective,
    hasCrossings: false,
    peakIsi: undefined,
    rmsIsi: undefined,
    ...(objective === 'sensitivity' && { sensitivity: undefined }),
  };
  return curve(objective, `${key}, dB`, ISI_DECIBELS, progress, (limit, report) =>
    leastOf({ ...free, [key]: fromDecibels(limit) }, taps, report),
  );
}

export function tradeOffFigures(spec: PulseSpec, filters: Filters, progress: Progress): Figure[] {
  const taps = filters.main.b.length;
  if (taps * (spec.isComplex ? 2 : 1) > MOST_UNKNOWNS) return [];
  return spec.method === 'robust' ? againstIsi(spec, taps, progress) : againstLength(spec, filters, progress);
}
