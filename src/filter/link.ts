import { convolve, correlate } from '../numeric/convolution.js';
import { toCosineSeries } from '../numeric/fourier.js';
import { combine, dot, largestMagnitude } from '../numeric/vectors.js';
import { responseOf } from './response.js';
import type { Filters } from './types.js';

/** How a design's filters carry symbols. Both responses are at one rate, and their scale does not matter. */
export interface Link {
  readonly samplesPerSymbol: number;
  transmit(filters: Filters): Float64Array;
  /** From a symbol to the receiver's sampler. */
  endToEnd(filters: Filters): Float64Array;
  /** What the same symbol leaves on the other rail, if `main` is complex. */
  crosstalk?(filters: Filters): Float64Array | undefined;
}

/** Above this many taps the transform is the quicker way to an autocorrelation. */
const LONGEST_SUMMED = 1024;

const matched = new WeakMap<Float64Array, Float64Array>();

function lagsByTransform(b: Float64Array): Float64Array {
  const response = responseOf(b);
  const stride = response.oversampling / 2;
  const power = Float64Array.from(
    { length: response.gridSize / stride / 2 + 1 },
    (_, k) => response.onGrid(k * stride) ** 2,
  );
  toCosineSeries(power);
  return b.map((_, lag) => (lag ? power[lag] / 2 : power[0]));
}

/** A pulse through its matched filter. It is kept, since several figures ask for it. */
export function afterMatchedFilter(b: Float64Array): Float64Array {
  const known = matched.get(b);
  if (known) return known;
  const lags = b.length > LONGEST_SUMMED ? lagsByTransform(b) : correlate(b);
  const response = Float64Array.from({ length: 2 * b.length - 1 }, (_, k) => lags[Math.abs(k - b.length + 1)]);
  matched.set(b, response);
  return response;
}

/** The pulse, by default `main`, is sent, and received by its matched filter. */
export function matchedLink(samplesPerSymbol: number, pulse?: Link['transmit']): Link {
  if (pulse) return { samplesPerSymbol, transmit: pulse, endToEnd: (filters) => afterMatchedFilter(pulse(filters)) };
  return {
    samplesPerSymbol,
    transmit: ({ main }) => main.b,
    endToEnd: ({ main: { b, bImag } }) =>
      bImag ? combine(1, afterMatchedFilter(b), 1, afterMatchedFilter(bImag)) : afterMatchedFilter(b),
    crosstalk: ({ main: { b, bImag } }) =>
      bImag && combine(1, convolve(bImag, b.toReversed()), -1, convolve(b, bImag.toReversed())),
  };
}

/** `main` is the whole link. What is sent is `tx` where there is one, and else `main` too. */
export function wholeLink(samplesPerSymbol: number): Link {
  return {
    samplesPerSymbol,
    transmit: ({ tx, main }) => (tx ?? main).b,
    endToEnd: ({ main }) => main.b,
    crosstalk: ({ main }) => main.bImag,
  };
}

/** Between samples, a response is read through a sinc under a Gaussian window: exact up to 0.46 of the rate. */
const WINDOW_WIDTH = 32;
const WINDOW_REACH = 8 * WINDOW_WIDTH;
/** A response this close to its mirror image, as a share of its peak, is sampled at its middle. */
const NEAR_SYMMETRY = 1e-3;

/** The symbol's own instant, in samples: the middle of a symmetric response, and else its largest sample. */
function instantOf(response: Float64Array): number {
  const peak = largestMagnitude(response);
  const last = response.length - 1;
  const isSymmetric = response.every((value, k) => Math.abs(value - response[last - k]) <= NEAR_SYMMETRY * peak);
  return isSymmetric ? last / 2 : response.findIndex((value) => Math.abs(value) === peak);
}

/** A response read once a symbol. */
export interface SymbolSamples {
  readonly values: Float64Array;
  /** Where the symbol's own sample is. The others are interference. */
  readonly own: number;
}

/**
 * Reads a response once a symbol, late by some share of a symbol. The own sample is 1 when on time. With
 * crosstalk, each value has the magnitude of both rails together.
 */
export function symbolSampler(
  response: Float64Array,
  samplesPerSymbol: number,
  crosstalk?: Float64Array,
): (offset: number) => SymbolSamples {
  const instant = instantOf(response);
  const own = Math.ceil(Math.max(instant, response.length - instant) / samplesPerSymbol) + 2;
  const read = (offset: number): Float64Array => {
    const start = instant + (offset - own) * samplesPerSymbol;
    const nearest = Math.round(start);
    const reach = start === nearest ? 0 : WINDOW_REACH;
    const kernel = Float64Array.from({ length: 2 * reach + 1 }, (_, k) => {
      const distance = nearest - reach + k - start;
      if (distance === 0) return 1;
      return (Math.sin(Math.PI * distance) / (Math.PI * distance)) * Math.exp(-((distance / WINDOW_WIDTH) ** 2) / 2);
    });
    return Float64Array.from({ length: 2 * own + 1 }, (_, symbol) => {
      const first = nearest - reach + symbol * samplesPerSymbol;
      const [from, to] = [Math.max(0, first), Math.min(response.length, first + kernel.length)];
      const sampleOf = (rail: Float64Array): number =>
        from < to ? dot(rail.subarray(from, to), kernel.subarray(from - first, to - first)) : 0;
      const value = sampleOf(response);
      return crosstalk ? (value < 0 ? -1 : 1) * Math.hypot(value, sampleOf(crosstalk)) : value;
    });
  };
  const onTime = read(0);
  const scale = onTime[own] || 1;
  return (offset) => ({ values: (offset ? read(offset) : onTime).map((value) => value / scale), own });
}
