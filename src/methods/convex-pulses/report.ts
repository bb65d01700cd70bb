import type { Filters } from '../../filter/types.js';
import { boundsOf, hasLimit } from '../../spec/mask.js';
import { formatFrequency, formatNumber, formatQuantity } from '../../spec/units.js';
import type { Fact } from '../evidence.js';
import { rootRaisedCosineTaps } from '../pulses/classic/shapes.js';
import type { Rival } from '../pulses/figures.js';
import type { Outcome } from './best.js';
import { weightedPieces } from './criteria.js';
import { objectiveGauge, objectiveGauges, referenceOf } from './measure.js';
import { usefulTaps } from './objectives.js';
import { isTransparent, type PulseSpec } from './spec.js';

const LEAST_RIVAL_ROLLOFF = 0.05;

interface Optimality {
  readonly metrics: Record<string, number>;
  readonly facts: Fact[];
  readonly warnings: string[];
}

function gapMetrics(objective: number, lowerBound: number): Record<string, number> {
  return { objective, lowerBound, dualityGap: Math.max(0, objective - lowerBound) };
}

function searchOptimum(spec: PulseSpec, least: number, lowerBound: number, written = Infinity): Optimality {
  const { objective, sampleRate, samplesPerSymbol } = spec;
  const show = (frequency: number): string => formatFrequency(frequency, sampleRate);
  if (objective === 'symbol-rate') {
    const text = `the mask allows ${show(1 / samplesPerSymbol / least)}, ${formatNumber(1 / least, 5)} times the spec's, with sampleRate in step`;
    return {
      metrics: { ...gapMetrics(least, lowerBound), symbolRate: sampleRate / samplesPerSymbol / least },
      facts: [{ label: 'symbol rate', text }],
      warnings: least > written ? [`the symbol rate falls short: ${text}; use more taps`] : [],
    };
  }
  const [label, text] =
    objective === 'bandwidth'
      ? ['bandwidth', `${formatNumber(100 * (1 - (spec.spill ?? 0)), 12)} % of the energy lies below ${show(least)}`]
      : ['edge', `the stopband starts at ${show(least)}`];
  return {
    metrics: { ...gapMetrics(least * sampleRate, lowerBound * sampleRate), [label]: least * sampleRate },
    facts: [{ label, text }],
    warnings: least > written ? [`${text}, short of the ${show(written)} in the spec; use more taps`] : [],
  };
}

/** How good a pulse is, beside the bound that `optimal` proves. */
export function optimumOf({ spec, solved, isBest, found }: Outcome, optimal: Outcome, filters: Filters): Optimality {
  if (found?.least !== undefined)
    return searchOptimum(spec, found.least, (optimal.found ?? found).lowerBound, found.written);
  const gauge = isBest ? objectiveGauge(spec) : undefined;
  if (!gauge) return { metrics: { margin: -(solved?.value ?? 0) }, facts: [], warnings: [] };
  const [objective, lowerBound] = [gauge.measure(filters), optimal.solved?.lowerBound];
  if (lowerBound === undefined) {
    const warning = `the pulse is over-specified: its ${gauge.name} is as low as double precision allows; fewer taps may do`;
    return { metrics: { objective }, facts: [], warnings: [warning] };
  }
  const [reached, bound] = [objective, lowerBound].map((value) => formatQuantity(value, gauge.unit, 6));
  const text = `${gauge.name} ${reached}; no pulse of this length within the limits is below ${bound}`;
  return { metrics: gapMetrics(objective, lowerBound), facts: [{ label: 'optimal', text }], warnings: [] };
}

export function pulseWarnings({ spec, solved }: Outcome): string[] {
  const { method, objective, peakIsi, rmsIsi, channel } = spec;
  const ignoresIsi = method === 'robust' && !/isi|mse/.test(objective) && !channel && (peakIsi ?? rmsIsi) === undefined;
  return [
    ...(ignoresIsi ? ['nothing limits the interference, which may close the eye; add peakIsi or rmsIsi'] : []),
    ...(objective === 'energy' && !spec.bands.some(hasLimit)
      ? ['the least energy out of band comes with high first sidelobes; add bands to hold them down']
      : []),
    ...(solved?.binding.some((label) => label.includes('cap on'))
      ? [
          "most of the pulse's energy lies where the link does not pass it; add upper limits there, or widen the analog filters",
        ]
      : []),
  ];
}

/** Where the spectrum must have ended. */
function stopbandEdge({ bands, bandwidth }: PulseSpec): number | undefined {
  const passband = bands.findLast((band) => boundsOf(band).lower);
  const floor = passband && boundsOf(passband).lower;
  const stopband = bands.find((band) => {
    const { upper } = boundsOf(band);
    const isBelow = typeof upper === 'number' && upper < (typeof floor === 'number' ? floor : 1) / 2;
    return band.from >= (passband?.to ?? 0) && (band.gain === 0 || isBelow);
  });
  return bandwidth ?? stopband?.from;
}

/** The root-raised cosine of the same length and band. */
export function rivalsOf(spec: PulseSpec, taps: number): Rival[] {
  const { samplesPerSymbol } = spec;
  const edge = spec.isComplex ? undefined : stopbandEdge(spec);
  if (edge === undefined) return [];
  const rolloff = Math.max(LEAST_RIVAL_ROLLOFF, Math.min(1, 2 * samplesPerSymbol * edge - 1));
  const b = rootRaisedCosineTaps({ taps, samplesPerSymbol, rolloff, shape: 'cosine' });
  return [{ name: `root-raised cosine of rolloff ${formatNumber(rolloff, 3)}`, filters: { main: { kind: 'fir', b } } }];
}

/** It hardly moves, and so takes five digits. A spectrum that fills a share w of the axis has at least sqrt(1 / w - 1). */
function sensitivityFact(spec: PulseSpec, sensitivity: number): Fact {
  const edge = stopbandEdge(spec);
  const hasFloor = edge && !spec.isComplex && !spec.lagWeights && !weightedPieces(spec) && isTransparent(spec);
  const floor = hasFloor
    ? `; a flat spectrum that ends at the stopband has ${formatNumber(Math.sqrt(0.5 / edge - 1), 5)}`
    : '';
  return { label: 'sensitivity', text: `${formatNumber(sensitivity, 5)}${floor}` };
}

export function pulseFacts(spec: PulseSpec, { main }: Filters): Fact[] {
  const taps = main.b.length;
  const { 'peak-isi': isi, energy, stopband, sensitivity, timing } = objectiveGauges(spec);
  const compared = [isi, energy, stopband, sensitivity, timing].flatMap((gauge) => gauge ?? []);
  const rivals = rivalsOf(spec, taps).map(({ name, filters }) => {
    const figures = compared.map((gauge) => `${gauge.name} ${formatQuantity(gauge.measure(filters), gauge.unit)}`);
    return { label: 'compare', text: `a ${name}, as long, has ${figures.join(', ')}` };
  });
  return [
    ...(spec.reserve
      ? [{ label: 'reserve', text: `${100 * spec.reserve} % of each limit's room is left for the variants` }]
      : []),
    ...(sensitivity ? [sensitivityFact(spec, sensitivity.measure({ main }))] : []),
    ...(spec.bands.some(hasLimit)
      ? [{ label: 'mask', text: `its 0 dB is a gain of ${formatNumber(referenceOf(spec, main), 5)}` }]
      : []),
    ...(usefulTaps(spec, taps) < taps
      ? [
          {
            label: 'length',
            text: `the last tap is 0, since the last lag is a zero crossing; ${taps - 1} taps do as well`,
          },
        ]
      : []),
    ...rivals,
  ];
}
