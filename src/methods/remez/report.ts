import type { Optimum } from '../../approximation/remez/minimax.js';
import type { MinimaxProblem } from '../../approximation/remez/problem.js';
import type { Figure } from '../../core/figure.js';
import { clearOfForcedZeros, gapsBetween, type Interval } from '../../filter/bands.js';
import { toDecibels } from '../../filter/decibels.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakGain, WeightedError } from '../../filter/weighted-error.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import { largestGain } from '../../spec/bands.js';
import { listOf } from '../../spec/suggest.js';
import { formatCount, formatFrequency, formatNumber } from '../../spec/units.js';
import type { Fact, RuledOut } from '../evidence.js';

/** A gap's peak this many times the peak in the bands is worth a warning. */
const OVERSHOOT = 1.1;
/** With more gaps than this, only the highest are listed. */
const MOST_GAPS_LISTED = 8;

function formatInterval({ from, to }: Interval, sampleRate: number): string {
  return `${formatFrequency(from, sampleRate)} to ${formatFrequency(to, sampleRate)}`;
}

function formatGain(gain: number): string {
  return `${formatNumber(gain)} (${formatNumber(toDecibels(gain), 3)} dB)`;
}

export function overshootWarning(problem: MinimaxProblem, optimum: Optimum, sampleRate: number): string | undefined {
  const { bands, symmetry, maxGain } = problem;
  const peak = largestMagnitude(optimum.gapPeaks);
  const wanted = largestMagnitude(bands.map(({ from, to, gain }) => largestGain({ from, to, gain })));
  // Most designs stay near their wanted gain, and are spared the measurement of the bands' own peak.
  if (maxGain !== undefined || peak <= wanted) return undefined;
  const inBands = peakGain(amplitudeOf(optimum.b, symmetry), bands);
  if (peak <= OVERSHOOT * inBands) return undefined;
  const gap = gapsBetween(bands)[optimum.gapPeaks.indexOf(peak)];
  return (
    `the gain peaks at ${formatGain(peak)} in the transition band from ${formatInterval(gap, sampleRate)}; ` +
    `set maxGain: ${formatNumber(OVERSHOOT * Math.max(wanted, inBands), 3)}, or narrow that transition`
  );
}

export function remezFacts(
  { bands }: MinimaxProblem,
  optimum: Optimum,
  ruledOut: readonly RuledOut[],
  sampleRate: number,
): Fact[] {
  const error = `weighted error ${formatNumber(optimum.weightedError, 6)}`;
  const facts = [
    optimum.usefulTaps === undefined
      ? { label: 'optimal', text: `${error}; no filter of this length is below ${formatNumber(optimum.lowerBound, 6)}` }
      : { label: 'exact', text: `${error}, which is the rounding of double precision` },
  ];
  if (ruledOut.length) {
    const bounds = ruledOut.map(
      ({ taps, lowerBound }) => `${formatNumber(lowerBound, 6)} with ${formatCount(taps, 'tap')}`,
    );
    facts.push({ label: 'shortest', text: `the error is at least ${listOf(bounds, 'and')}; 1 would pass` });
  }
  const lowestListed = optimum.gapPeaks.toSorted((one, other) => other - one)[MOST_GAPS_LISTED - 1] ?? 0;
  for (const [index, gap] of gapsBetween(bands).entries()) {
    const peak = optimum.gapPeaks[index];
    if (peak >= lowestListed)
      facts.push({ label: 'transition', text: `${formatInterval(gap, sampleRate)} peaks at ${formatGain(peak)}` });
  }
  return facts;
}

export function errorFigure({ bands, symmetry }: MinimaxProblem, { b, alternation }: Optimum): Figure {
  const amplitude = amplitudeOf(b, symmetry);
  const pieces = clearOfForcedZeros(bands, new LinearPhase(b.length, symmetry)).map((band) =>
    new WeightedError(amplitude, band).sample(),
  );
  const x = pieces.flatMap((piece) => [...piece.x, piece.x[piece.x.length - 1]]);
  const y = pieces.flatMap((piece) => [...piece.y, Number.NaN]);
  return {
    title: 'weighted error, with its alternating extrema marked',
    xAxis: 'frequency',
    series: [
      { name: 'weighted error', style: 'line', x, y },
      { name: 'extrema', style: 'marks', ...alternation },
    ],
  };
}
