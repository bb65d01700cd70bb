import { type Gain, gainOf, type Stage } from './stage.js';
import type { Target } from './target.js';

/** Points in each lobe of a tabulated gain. A straight line between two then misses a peak by 0.1 %. */
export const POINTS_PER_LOBE = 32;
/** The mesh's step is at most this share of the frequency. */
const COARSEST_STEP = 1 / 96;

/** A curve on a mesh that is even up to `knee` and thins out beyond, so its size grows as the logarithm of `top`. */
function tabulate(curve: Gain, top: number, knee: number, relativeStep: number): Gain {
  const steps = Math.ceil(Math.asinh(top / knee) / relativeStep);
  const step = Math.asinh(top / knee) / steps;
  const values = Float64Array.from({ length: steps + 1 }, (_, k) => curve(Math.min(top, knee * Math.sinh(k * step))));
  return (frequency) => {
    const place = Math.asinh(frequency / knee) / step;
    const below = Math.min(steps - 1, Math.floor(place));
    return values[below] + (place - below) * (values[below + 1] - values[below]);
  };
}

/**
 * The first stages of a chain, as the next one sees them. At their output each frequency has its own gain, and is
 * joined by aliases that no later stage can tell from it. Only the strongest of those matters, so one curve is kept.
 */
export class Upstream {
  private table?: Gain;

  private constructor(
    private readonly target: Target,
    readonly stages: readonly Stage[],
    /** At the output. */
    readonly rate: number,
    readonly gain: Gain,
    /** The gain of the strongest alias from the stopband, computed afresh. */
    readonly exactAlias: Gain,
    /** The length of the stages' equivalent, in samples at the low rate. */
    private readonly span: number,
  ) {}

  static of(target: Target, stages: readonly Stage[] = []): Upstream {
    const input = new Upstream(
      target,
      [],
      target.factor,
      () => 1,
      () => 0,
      0,
    );
    return stages.reduce((upstream, stage) => upstream.followedBy(stage), input);
  }

  alias(frequency: number): number {
    if (!this.stages.length) return 0;
    const step = Math.min(COARSEST_STEP, 2 / (POINTS_PER_LOBE * this.span * this.rate));
    this.table ??= tabulate(this.exactAlias, this.rate / 2, this.target.stopEdge / 2, step);
    return this.table(frequency);
  }

  /** The largest gain of anything that lands on a frequency, itself included. */
  strongest(frequency: number): number {
    return Math.max(Math.abs(this.gain(frequency)), this.alias(frequency));
  }

  followedBy(stage: Stage): Upstream {
    const { target, rate: inputRate } = this;
    const own = gainOf(stage, inputRate);
    const rate = inputRate / stage.rate;
    // At the low rate an alias can come from the transition band. The margin keeps the table's step on the safe side.
    const stopEdge = target.stopEdge * (1 - COARSEST_STEP);
    const from = (image: number): number =>
      image > inputRate / 2 ? 0 : Math.abs(own(image)) * (image < stopEdge ? this.alias(image) : this.strongest(image));
    // A CIC filter's images of one frequency get weaker with distance.
    const farthest = stage.cic ? Math.min(inputRate / 2, 2 * rate) : inputRate / 2;
    const alias: Gain = (frequency) => {
      let strongest = Math.abs(own(frequency)) * this.alias(frequency);
      for (let centre = rate; centre - frequency <= farthest; centre += rate) {
        strongest = Math.max(strongest, from(centre - frequency), from(centre + frequency));
      }
      return strongest;
    };
    const gain: Gain = (frequency) => this.gain(frequency) * own(frequency);
    return new Upstream(target, [...this.stages, stage], rate, gain, alias, this.span + stage.b.length / inputRate);
  }
}
