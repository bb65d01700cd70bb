import { Amplitude } from '../filter/amplitude.js';
import { type Interval, valueAt, type WeightedBand } from '../filter/bands.js';
import type { LinearPhase } from '../filter/linear-phase.js';
import { WeightedError } from '../filter/weighted-error.js';
import { HarmonicTransform } from '../numeric/fourier.js';
import type { Rows } from './search/problem.js';

/** Grid points between the error's extrema, at the least. A peak is then missed by under 1 %. */
const OVERSAMPLING = 12;

/** A gain that must not be exceeded over some intervals. */
export interface Ceiling {
  readonly intervals: readonly Interval[];
  readonly gain: number;
  /** The error that it counts as when it is just reached, and how much more for each unit of gain above. */
  readonly errorAtLimit: number;
  readonly steepness: number;
}

/** The weighted error of a linear-phase filter, as a function of some of its distinct taps. Each product is an FFT. */
export class AmplitudeRows implements Rows {
  readonly atReal: Float64Array;
  readonly slack: Float64Array;
  private readonly amplitude: Amplitude;
  private readonly frequencies: Float64Array;
  /** Each row's place on the amplitude's grid, or -1 for the graded points beside an edge. */
  private readonly gridIndices: Int32Array;
  /** With the size of a step in them. */
  private readonly weights: Float64Array;

  constructor(
    private readonly phase: LinearPhase,
    real: Float64Array,
    /** The taps of the first half that may change. */
    private readonly unknowns: readonly number[],
    step: number,
    bands: readonly WeightedBand[],
    ceiling: Ceiling,
  ) {
    this.amplitude = new Amplitude(phase, OVERSAMPLING).load(real);
    const limits = ceiling.intervals.map(({ from, to }) => ({ from, to, gain: 0, weight: ceiling.steepness }));
    const ceilingSlack = ceiling.steepness * ceiling.gain - ceiling.errorAtLimit;
    const pieces = [...bands, ...limits].map((band, index) => {
      const { x, y } = new WeightedError(this.amplitude, band).sample();
      const weights = x.map((frequency) => step * valueAt(band.weight, frequency));
      return { x, y, weights, slack: x.map(() => (index < bands.length ? 0 : ceilingSlack)) };
    });
    const joined = (key: keyof (typeof pieces)[number]): Float64Array =>
      Float64Array.from(pieces.flatMap((piece) => piece[key]));
    this.frequencies = joined('x');
    this.atReal = joined('y');
    this.weights = joined('weights');
    this.slack = joined('slack');
    this.gridIndices = Int32Array.from(this.frequencies, (frequency) => {
      const place = frequency * this.amplitude.gridSize;
      return Number.isInteger(place) ? place : -1;
    });
  }

  effectOf(change: Float64Array): Float64Array {
    const { amplitude, frequencies, gridIndices, weights, unknowns } = this;
    const half = new Float64Array((this.phase.taps + 1) >> 1);
    for (let k = 0; k < change.length; k++) half[unknowns[k]] = change[k];
    amplitude.load(half);
    const effect = new Float64Array(weights.length);
    for (let row = 0; row < effect.length; row++) {
      effect[row] =
        weights[row] * (gridIndices[row] < 0 ? amplitude.at(frequencies[row]) : amplitude.onGrid(gridIndices[row]));
    }
    return effect;
  }

  /** Entry k is the sum over the rows of value wave(2 pi f (k + shift)), where shift is 0 or a half. */
  private waveSums(
    valueAtRow: (row: number) => number,
    wave: 'cos' | 'sin',
    shift: number,
    count: number,
  ): Float64Array {
    const { frequencies, gridIndices } = this;
    const { gridSize } = this.amplitude;
    const onGrid = new Float64Array(gridSize / 2 + 1);
    const sums = new Float64Array(count);
    for (let row = 0; row < frequencies.length; row++) {
      const value = valueAtRow(row);
      if (gridIndices[row] >= 0) {
        onGrid[gridIndices[row]] += value;
        continue;
      }
      const angle = 2 * Math.PI * frequencies[row];
      const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
      const first = angle * shift - (wave === 'sin' ? Math.PI / 2 : 0);
      for (let k = 0, cos = value * Math.cos(first), sin = value * Math.sin(first); k < count; k++) {
        sums[k] += cos;
        const next = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = next;
      }
    }
    // Half-integer lags are the odd outputs of a transform of twice the size.
    const spacing = shift ? 2 : 1;
    const transformed = new Float64Array((spacing * gridSize) / 2 + 1);
    HarmonicTransform.ofSize(spacing * gridSize).sum(onGrid, wave, false, transformed, 0);
    return sums.map((sum, k) => sum + transformed[spacing * (k + shift)]);
  }

  private lagOf(unknown: number): number {
    return (this.phase.taps - 1) / 2 - this.unknowns[unknown];
  }

  correlate(values: Float64Array): Float64Array {
    const { taps, symmetry } = this.phase;
    const wave = symmetry === 'odd' ? 'sin' : 'cos';
    const sums = this.waveSums((row) => values[row] * this.weights[row], wave, taps % 2 ? 0 : 0.5, (taps + 1) >> 1);
    return Float64Array.from(this.unknowns, (_, k) => (this.lagOf(k) ? 2 : 1) * sums[Math.floor(this.lagOf(k))]);
  }

  /** A product of two waves is a sum of waves, so the matrix is Toeplitz plus Hankel. */
  gram(curvature: Float64Array): (one: number, other: number) => number {
    const sums = this.waveSums((row) => curvature[row] * this.weights[row] ** 2, 'cos', 0, this.phase.taps);
    const sign = this.phase.symmetry === 'odd' ? -1 : 1;
    const doubleLags = Int32Array.from(this.unknowns, (_, k) => 2 * this.lagOf(k));
    return (one, other) => {
      const [first, second] = [doubleLags[one], doubleLags[other]];
      return (
        (first ? 2 : 1) *
        (second ? 1 : 0.5) *
        (sums[Math.abs(first - second) >> 1] + sign * sums[(first + second) >> 1])
      );
    };
  }
}
