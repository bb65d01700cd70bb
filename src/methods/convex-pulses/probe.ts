import type { Linear, Spectrum } from '../../approximation/power/spectrum.js';
import type { Filter } from '../../filter/types.js';
import { convolve, correlate } from '../../numeric/convolution.js';
import { combine } from '../../numeric/vectors.js';

/** A real response at the sample rate, whose taps start at time `first`. */
export interface Kernel {
  readonly first: number;
  readonly taps: Float64Array;
}

export const IMPULSE: Kernel = { first: 0, taps: Float64Array.of(1) };

export function inSeries(one: Kernel, other: Kernel): Kernel {
  return { first: one.first + other.first, taps: convolve(one.taps, other.taps) };
}

/** One sample of the matched pair through a kernel: times (the sum of kernel[k] r[at - k], less wanted). */
export interface Probe {
  readonly kernel: Kernel;
  readonly at: number;
  readonly times?: number;
  readonly wanted?: number;
}

function forEachLag({ kernel, at, times = 1 }: Probe, taps: number, add: (lag: number, weight: number) => void): void {
  const last = Math.min(taps - 1, at - kernel.first);
  for (let lag = Math.max(1 - taps, at - kernel.first - kernel.taps.length + 1); lag <= last; lag++)
    add(lag, times * kernel.taps[at - kernel.first - lag]);
}

/** A probe as a function of the unknowns: its real part, and then any imaginary one. */
export function rowsOf(spectrum: Spectrum, probe: Probe): Linear[] {
  const { taps, isComplex, size } = spectrum;
  const rows = isComplex ? [spectrum.sum(), spectrum.sum()] : [spectrum.sum()];
  rows[0][size - 1] = -(probe.times ?? 1) * (probe.wanted ?? 0);
  forEachLag(probe, taps, (lag, weight) => {
    rows[0][Math.abs(lag)] += weight;
    if (isComplex && lag) rows[1][taps - 1 + Math.abs(lag)] += Math.sign(lag) * weight;
  });
  return rows;
}

/** The autocorrelation of finished taps, from lag 0. */
export interface Lags {
  readonly real: Float64Array;
  readonly imaginary?: Float64Array;
}

export function lagsOf({ b, bImag }: Filter): Lags {
  if (!bImag) return { real: correlate(b) };
  return {
    real: combine(1, correlate(b), 1, correlate(bImag)),
    imaginary: combine(1, correlate(bImag, b), -1, correlate(b, bImag)),
  };
}

/** A probe's real and imaginary parts. */
export function readProbe({ real, imaginary }: Lags, probe: Probe): [number, number] {
  let [inPhase, quadrature] = [-(probe.times ?? 1) * (probe.wanted ?? 0), 0];
  forEachLag(probe, real.length, (lag, weight) => {
    inPhase += weight * real[Math.abs(lag)];
    if (imaginary) quadrature += Math.sign(lag) * weight * imaginary[Math.abs(lag)];
  });
  return [inPhase, quadrature];
}

export function sumOfSquares(lags: Lags, probes: readonly Probe[]): number {
  return probes.reduce((sum, probe) => sum + Math.hypot(...readProbe(lags, probe)) ** 2, 0);
}
