import { SpecError } from '../core/errors.js';
import { middleOf, valueAt, type WeightedBand } from '../filter/bands.js';
import { rippleOf, toDecibels } from '../filter/decibels.js';
import type { Symmetry } from '../filter/linear-phase.js';
import { mirrorOf } from '../filter/near-symmetry.js';
import { unscaled } from '../filter/scale.js';
import type { Filter } from '../filter/types.js';
import { shortestWords } from '../filter/word-length.js';
import type { Plan } from '../methods/method.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { NO_SCALING, type Scaling } from '../spec/scaling.js';
import { bestGain } from '../verify/best-gain.js';
import { type Form, missOf } from '../verify/form.js';
import { type Check, type Requirement, verify } from '../verify/requirement.js';
import { scaleOf } from './scaling.js';

/** How far taps may be from the spec's `normalize`, in decibels: in floating point, and once quantized. */
const PRINTED_TOLERANCE = 0.001;
const QUANTIZED_TOLERANCE = 0.1;
const MOST_TOLERANCE = 3;
/** A search for integers may move the largest tap by this many steps. */
const SEARCHED_STEPS = 2;

export interface Verdict {
  /** The checks are of the taps divided by this. */
  readonly scale: number;
  readonly checks: readonly Check[];
}

export function holds({ checks }: Verdict): boolean {
  return checks.every(({ ok }) => ok);
}

function wantsGain({ from, to, gain }: Omit<WeightedBand, 'weight'>): boolean {
  return valueAt(gain, from) !== 0 || valueAt(gain, to) !== 0;
}

/** Measures given taps against a plan's requirements, at the spec's scale or at the one that suits them best. */
export class Judge {
  readonly symmetry: Symmetry;
  /** The taps made exactly symmetric, if they have the spec's symmetry. Only those have a signed amplitude. */
  readonly mirrored?: Float64Array;
  private readonly requirements: readonly Requirement[];
  private readonly scaling: Scaling;
  private readonly masks: readonly WeightedBand[];

  constructor(
    private readonly filter: Filter,
    plan: Plan,
    private readonly form: Form,
  ) {
    this.symmetry = form.symmetry ?? 'even';
    const mirror = mirrorOf(filter);
    this.mirrored = mirror?.symmetry === this.symmetry ? mirror.b : undefined;
    this.requirements = plan.requirements;
    this.scaling = plan.scaling ?? NO_SCALING;
    this.masks = plan.requirements.flatMap(({ band }) => band ?? []);
  }

  /** The verdict of a design on these taps. With `normalize` in the spec, that alone says what their scale must be. */
  asGiven(): Verdict {
    const { normalize, outputGain, interpolate } = this.scaling;
    if (!normalize) return this.at(outputGain * interpolate);
    // The scale followed from the nominal taps, which are not known. Any will do that has the right sign.
    const free = this.atBestScale();
    const { scale, checks } = normalize === 'dc' || free.scale * outputGain > 0 ? free : this.at(-free.scale);
    const factor = this.normalizingFactor();
    const error = Math.abs(toDecibels(Math.max(0, factor)));
    const name = `departure from normalize: ${normalize}`;
    return {
      scale,
      checks: [...checks, ...missOf(this.filter, name, error, 'at most', this.normalizeTolerance(), 'dB')],
    };
  }

  /** The scale that centres the passbands, unless another meets every requirement and that one does not. */
  atBestScale(): Verdict {
    const { filter, symmetry, masks } = this;
    const limited = masks.filter(wantsGain);
    const passbands = limited.length
      ? limited
      : this.form.bands.filter(wantsGain).map((band) => ({ ...band, weight: 1 }));
    if (!passbands.length) return this.at(this.scaling.outputGain * this.scaling.interpolate);
    const centred = this.at(1 / bestGain(this.mirrored ?? filter.b, symmetry, passbands));
    // With no limit on a passband, a small enough gain would pass anything.
    if (holds(centred) || !limited.length) return centred;
    const balanced = this.at(Math.sign(centred.scale) / Math.abs(bestGain(filter.b, symmetry, masks)));
    return holds(balanced) ? balanced : centred;
  }

  /** What takes the taps from this scale to the spec's. */
  gainFrom(scale: number): number {
    const { normalize, outputGain, interpolate } = this.scaling;
    const factor = normalize && this.normalizingFactor() * (normalize === 'dc' ? 1 : Math.sign(scale * outputGain));
    return factor || (outputGain * interpolate) / scale;
  }

  /** A magnitude has no sign, so taps that are symmetric only to rounding must also pass once they are exactly so. */
  private at(scale: number): Verdict {
    const checksOf = (b: Float64Array): Check[] =>
      verify(this.requirements, unscaled({ main: { kind: 'fir', b } }, scale));
    const checks = checksOf(this.filter.b);
    if (!this.mirrored || this.mirrored === this.filter.b) return { scale, checks };
    return {
      scale,
      checks: checksOf(this.mirrored).map((signed, place) => (checks[place].ok && !signed.ok ? signed : checks[place])),
    };
  }

  /** 1 if the taps are as the spec's `normalize` makes them, and 0 if no factor would do that. */
  private normalizingFactor(): number {
    try {
      const factor = scaleOf(this.filter.b, this.scaling);
      return this.scaling.normalize === 'dc' ? factor : Math.abs(factor);
    } catch (error) {
      if (error instanceof SpecError) return 0;
      throw error;
    }
  }

  /**
   * A quantized variant is not normalized again. Its gain at DC may stray as far as the passband may, and its peak and
   * energy further, since they follow the transition bands too.
   */
  private normalizeTolerance(): number {
    const { b } = this.filter;
    const words = shortestWords(b);
    if (!words) return PRINTED_TOLERANCE;
    const ripples = this.masks.filter(wantsGain).map((band) => {
      const middle = middleOf(band);
      return rippleOf(1 / Math.abs(valueAt(band.weight, middle) * valueAt(band.gain, middle)));
    });
    const ripple = ripples.length ? Math.min(...ripples) : QUANTIZED_TOLERANCE;
    const searched = toDecibels(1 + (SEARCHED_STEPS * 2 ** -words.fractionBits) / largestMagnitude(b));
    const allowed = this.scaling.normalize === 'dc' ? ripple : Math.max(ripple, searched, QUANTIZED_TOLERANCE);
    return Math.min(allowed, MOST_TOLERANCE);
  }
}
