import { HarmonicTransform, nextPowerOfTwo } from '../numeric/fourier.js';
import { interpolateSamples, STENCIL_REACH } from '../numeric/stencil.js';
import type { LinearPhase } from './linear-phase.js';

/** A real curve from 0 to 0.5 cycles per sample, known on an even grid and, at more cost, anywhere. */
export interface Response {
  /** Grid points for each unit of frequency: a power of two. */
  readonly gridSize: number;
  /** The fewest grid steps between the extrema of regular ripple. */
  readonly oversampling: number;
  /** The value at index / gridSize. */
  onGrid(index: number): number;
  at(frequency: number): number;
}

const SMALLEST_GRID = 128;

/** The signed amplitude of a linear-phase filter: one FFT, then O(1) for any frequency. */
export class Amplitude implements Response {
  readonly gridSize: number;
  private readonly samples: Float64Array;
  private readonly harmonics: Float64Array;

  constructor(
    private readonly phase: LinearPhase,
    readonly oversampling: number,
  ) {
    this.gridSize = nextPowerOfTwo(Math.max(oversampling * phase.taps, SMALLEST_GRID));
    this.samples = new Float64Array(this.gridSize / 2 + 1 + 2 * STENCIL_REACH);
    this.harmonics = new Float64Array((phase.taps + 1) >> 1);
  }

  /** Reads the first half of `b`, which must have this amplitude's length and symmetry. */
  load(b: Float64Array): this {
    const { phase, samples, harmonics } = this;
    const hasCentre = phase.taps % 2 === 1;
    const innermost = harmonics.length - 1;
    for (let k = 0; k <= innermost; k++) harmonics[k] = 2 * b[innermost - k];
    if (hasCentre) harmonics[0] /= 2;
    const wave = phase.symmetry === 'odd' ? 'sin' : 'cos';
    HarmonicTransform.ofSize(this.gridSize).sum(harmonics, wave, !hasCentre, samples, STENCIL_REACH);

    // The amplitude is odd about a forced zero and even about any other end of the axis.
    const nyquist = samples.length - 1 - STENCIL_REACH;
    for (let k = 1; k <= STENCIL_REACH; k++) {
      samples[STENCIL_REACH - k] = (phase.zeroAtDc ? -1 : 1) * samples[STENCIL_REACH + k];
      samples[nyquist + k] = (phase.zeroAtNyquist ? -1 : 1) * samples[nyquist - k];
    }
    return this;
  }

  onGrid(index: number): number {
    return this.samples[index + STENCIL_REACH];
  }

  at(frequency: number): number {
    const position = frequency * this.gridSize;
    const nearest = (position + 0.5) | 0;
    return interpolateSamples(this.samples, nearest + STENCIL_REACH, position - nearest);
  }
}
