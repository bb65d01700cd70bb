import { CeilingExchange, type CeilingFit } from '../../../approximation/ceiling-exchange.js';
import { minimax } from '../../../approximation/remez/minimax.js';
import { SolverError } from '../../../core/errors.js';
import { type Progress, silent } from '../../../core/progress.js';
import type { Profile } from '../../../filter/bands.js';
import { amplitudeOf } from '../../../filter/response.js';
import { convolve } from '../../../numeric/convolution.js';
import { largestMagnitude } from '../../../numeric/vectors.js';
import { pulseEdges } from '../../../verify/pulse.js';
import { rootRaisedCosineTaps } from '../classic/shapes.js';
import { type Assessment, assess, pulseOf } from './assess.js';
import type { PulseSpec } from './read.js';

/** An unrounded pulse, for one value of what the algorithm varies. */
export interface Design extends Assessment {
  readonly parameter: number;
  /** Symmetric, each with a largest tap of 1. */
  readonly stages: readonly Float64Array[];
  readonly pulse: Float64Array;
}

type Designer = (parameter: number) => Float64Array[] | undefined;

/** Mingazin, equation 9. Without the ceiling, the optimum overshoots past the passband and interferes 10 dB more. */
function chebyshev({ samplesPerSymbol, rolloff, centreWeight }: PulseSpec, taps: number): Designer {
  const { passband, stopband } = pulseEdges(samplesPerSymbol, rolloff);
  const centre = 0.5 / samplesPerSymbol;
  const exchange = new CeilingExchange(taps);
  let last: CeilingFit | undefined;
  return (weight) => {
    const bands = [
      { from: 0, to: passband, gain: 1, weight: 1 },
      { from: passband, to: centre, gain: 1, weight: 1, isCeiling: true },
      { from: centre, to: centre, gain: Math.SQRT1_2, weight: centreWeight },
      { from: stopband, to: 0.5, gain: 0, weight },
    ];
    last = exchange.fit(bands, last);
    return [last.b];
  };
}

/** The minimax filter in z^2 for one band, which ends at `to` in its own, doubled frequency. */
function inSquaredDelay(taps: number, to: number, gain: Profile): Float64Array {
  const bands = [{ from: 0, to, gain, weight: 1 }];
  return convolve(
    [1],
    minimax({ bands, symmetry: 'even', algorithm: 'barycentric', progress: silent }, (taps + 1) / 2).b,
    2,
  );
}

/** A half-band filter, and a corrector that makes their power sum with its mirror image flat. */
function twoStages([halfBandTaps, correctorTaps]: readonly number[]): Designer {
  return (rolloff) => {
    try {
      const halfBand = inSquaredDelay(halfBandTaps, (1 - rolloff) / 2, 0.5);
      halfBand[halfBandTaps >> 1] = 0.5;
      const amplitude = amplitudeOf(halfBand, 'even');
      const wanted = (doubled: number): number => {
        const level = amplitude.at(doubled / 2);
        return 1 / Math.hypot(level, 1 - level);
      };
      return [halfBand, inSquaredDelay(correctorTaps, 0.5, wanted)];
    } catch (error) {
      if (error instanceof SolverError) return undefined;
      throw error;
    }
  };
}

function designerOf(spec: PulseSpec, lengths: readonly number[]): Designer {
  const [taps] = lengths;
  if (spec.algorithm === 'minimax') return chebyshev(spec, taps);
  if (spec.algorithm === 'half-band') return twoStages(lengths);
  return (rolloff) => [rootRaisedCosineTaps({ taps, samplesPerSymbol: spec.samplesPerSymbol, rolloff })];
}

/** The designs for some values, best first. A value at which a stage has no certain optimum is left out. */
export function designsOf(
  spec: PulseSpec,
  lengths: readonly number[],
  progress: Progress,
  values = spec.parameters,
): Design[] {
  const designer = designerOf(spec, lengths);
  const designs = values.flatMap((parameter) => {
    progress(`${lengths.join(' + ')} taps, ${spec.varied} ${parameter}`);
    const stages = designer(parameter)?.map((b) => {
      const largest = largestMagnitude(b);
      return b.map((tap) => tap / largest);
    });
    if (!stages?.every((b) => b.every(Number.isFinite))) return [];
    const pulse = pulseOf(stages);
    return [{ parameter, stages, pulse, ...assess(spec, pulse) }];
  });
  return designs.sort((one, other) => one.error - other.error);
}
