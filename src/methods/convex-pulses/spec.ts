import type { Lengths } from '../../spec/lengths.js';
import type { MaskBand } from '../../spec/mask.js';
import type { Given } from '../../spec/validate.js';
import type { Analog } from './analog.js';
import type { orthogonalKeys, robustKeys } from './keys.js';
import type { Kernel } from './probe.js';

export type OrthogonalKeys = Given<typeof orthogonalKeys>;
export type RobustKeys = Given<typeof robustKeys>;
export type Objective = NonNullable<OrthogonalKeys['objective'] | RobustKeys['objective']>;

export interface PulseBand extends MaskBand {
  readonly maxEnergyFraction?: number;
}

export interface Channel {
  readonly taps: number;
  readonly precursors: number;
  readonly spread: number;
  readonly correlation: number;
  /** Absent if the nominal channel is ideal. */
  readonly mean?: Kernel;
}

/** The problem that both methods pose. Each fills in its own part. Levels are amplitudes. */
export interface PulseSpec {
  readonly method: 'orthogonal' | 'robust';
  readonly samplesPerSymbol: number;
  readonly sampleRate: number;
  readonly taps: number | Lengths;
  readonly isComplex: boolean;
  readonly objective: Objective;
  readonly bands: readonly PulseBand[];
  readonly reference?: number;
  readonly analog: Analog;
  /** The link is exactly 0 at the other symbols' instants. */
  readonly hasCrossings: boolean;
  readonly peakIsi?: number;
  readonly rmsIsi?: number;
  readonly bandwidth?: number;
  /** The share of the energy that may lie above the bandwidth. */
  readonly spill?: number;
  readonly timingError?: { readonly peak: number; readonly isUniform: boolean };
  /** The noise's power over a symbol's. */
  readonly noise?: number;
  readonly noiseCorrelation?: Kernel;
  readonly sensitivity?: number;
  readonly lagWeights?: readonly number[];
  readonly channel?: Channel;
  readonly hedge?: { readonly size: number; readonly degradation: number };
  readonly errorSize?: { readonly isi: number; readonly gain: number; readonly noise: number };
  /** The share of each limit's room that is left for the variants. */
  readonly reserve?: number;
}

/** The cost is cubic in the unknowns, of which complex taps have twice as many. */
export function mostTaps(isComplex: boolean): number {
  return isComplex ? 256 : 512;
}

/** The link's samples are the pulse's own autocorrelation. */
export function isTransparent({ analog, channel }: PulseSpec): boolean {
  return analog.isTransparent && !channel?.mean;
}
