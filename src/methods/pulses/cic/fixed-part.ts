import { type Cic, cicAmplitude, cicTaps } from '../../../filter/cic.js';
import { cascadeOf } from '../../../filter/compose.js';
import { amplitudeOf } from '../../../filter/response.js';

/** What follows the pulse at the high rate: a CIC filter and a further symmetric one, whose taps sum to `rate`. */
export class FixedPart {
  readonly rate: number;
  readonly length: number;
  private made?: Float64Array;
  private readonly cascades = new WeakMap<Float64Array, Float64Array>();

  /** `further` sums to 1. */
  constructor(
    readonly cic: Cic,
    private readonly further: Float64Array = Float64Array.of(1),
  ) {
    this.rate = cic.rate;
    this.length = cic.stages * (cic.rate * cic.delay - 1) + further.length;
  }

  get taps(): Float64Array {
    this.made ??= cascadeOf(
      { kind: 'fir', b: cicTaps(this.cic) },
      { kind: 'fir', b: this.further.map((tap) => tap * this.rate) },
    ).b;
    return this.made;
  }

  /** The frequency is in cycles per sample of the high rate. */
  amplitude(frequency: number): number {
    const further = this.further.length === 1 ? 1 : amplitudeOf(this.further, 'even').at(frequency);
    return this.rate * cicAmplitude(this.cic, frequency) * further;
  }

  /** Its power summed over the images of a frequency of the low rate, with or without that frequency itself. */
  imagePower(frequency: number, withItself: boolean): number {
    let sum = 0;
    for (let image = withItself ? 0 : 1; image < this.rate; image++) {
      const high = (image + frequency) / this.rate;
      sum += this.amplitude(Math.min(high, 1 - high)) ** 2;
    }
    return sum;
  }

  cascadeLength(taps: number): number {
    return this.length + this.rate * (taps - 1);
  }

  /** A pulse of the low rate through it. It is kept, since every figure asks for it. */
  cascade(b: Float64Array): Float64Array {
    const cascade = this.cascades.get(b) ?? cascadeOf({ kind: 'fir', b: this.taps }, { kind: 'fir', b }, this.rate).b;
    this.cascades.set(b, cascade);
    return cascade;
  }
}
