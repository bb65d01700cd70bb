export type Symmetry = 'even' | 'odd';

/**
 * One of the four types of linear-phase FIR filter, at one length. Its response is A(f) exp(-j pi f (taps - 1)),
 * times j with odd symmetry, and A(f) = factor(f) P(f) for a cosine series P of `freeCount` terms.
 */
export class LinearPhase {
  readonly freeCount: number;
  readonly zeroAtDc: boolean;
  readonly zeroAtNyquist: boolean;

  constructor(
    readonly taps: number,
    readonly symmetry: Symmetry,
  ) {
    const odd = symmetry === 'odd';
    this.freeCount = odd ? taps >> 1 : (taps + 1) >> 1;
    this.zeroAtDc = odd;
    this.zeroAtNyquist = odd === (taps % 2 === 1);
  }

  get type(): string {
    return this.zeroAtDc ? (this.zeroAtNyquist ? 'III' : 'IV') : this.zeroAtNyquist ? 'II' : 'I';
  }

  isForcedZero(frequency: number): boolean {
    return frequency === 0 ? this.zeroAtDc : frequency === 0.5 && this.zeroAtNyquist;
  }

  factor(frequency: number): number {
    const sine = this.zeroAtDc ? Math.sin(Math.PI * frequency) : 1;
    return this.zeroAtNyquist ? sine * Math.sin(Math.PI * (0.5 - frequency)) : sine;
  }

  /** The amplitude of tap `index` and its mirror image, when that tap is 1. */
  basis(index: number, frequency: number): number {
    const lag = (this.taps - 1) / 2 - index;
    const angle = 2 * Math.PI * frequency * lag;
    return lag === 0 ? 1 : 2 * (this.symmetry === 'odd' ? Math.sin(angle) : Math.cos(angle));
  }

  /** Writes `basis` for every free tap, times a weight, to `row`. It turns a phasor, which is quicker than the waves. */
  basisAt(frequency: number, row: Float64Array, weight = 1): void {
    const angle = 2 * Math.PI * frequency;
    const turnCos = Math.cos(angle);
    const turnSin = Math.sin(angle);
    const innermostLag = (this.taps + 1) / 2 - this.freeCount;
    let cos = 2 * weight * Math.cos(angle * innermostLag);
    let sin = 2 * weight * Math.sin(angle * innermostLag);
    const isOdd = this.symmetry === 'odd';
    for (let index = this.freeCount - 1; index >= 0; index--) {
      row[index] = isOdd ? sin : cos;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    if (innermostLag === 0) row[this.freeCount - 1] = weight;
  }

  /** All of the taps, from the free ones. */
  unfold(free: ArrayLike<number>): Float64Array {
    const b = new Float64Array(this.taps);
    for (let index = 0; index < this.freeCount; index++) this.addToTap(b, index, free[index]);
    return b;
  }

  /** Adds to a tap of the first half, and keeps the symmetry exact. */
  addToTap(b: Float64Array, index: number, change: number): void {
    b[index] += change;
    b[this.taps - 1 - index] = this.symmetry === 'odd' ? 0 - b[index] : b[index];
  }

  /** Adds the filter whose amplitude is factor(f) times the sum of series[k] cos(2 pi f k). */
  addCosineSeries(b: Float64Array, series: Float64Array): void {
    const count = this.freeCount;
    // The factor is a filter too: 1, [1, 1] / 2, [1, 0, -1] / 4 or [1, -1] / 2.
    const order = this.taps - (2 * count - 1);
    const scale = 1 / (1 << order);
    const lastTap = order === 0 ? 0 : this.zeroAtDc ? -scale : scale;
    const seriesTap = (lag: number): number => (lag >= count ? 0 : lag === 0 ? series[0] : series[Math.abs(lag)] / 2);
    for (let index = 0; index < count; index++) {
      const lag = count - 1 - index;
      this.addToTap(b, index, scale * seriesTap(lag) + lastTap * seriesTap(lag + order));
    }
  }
}

/** The symmetry that the taps have exactly, if any. */
export function symmetryOf(b: Float64Array): Symmetry | undefined {
  let even = true;
  let odd = true;
  for (let k = 0, mirror = b.length - 1; k <= mirror; k++, mirror--) {
    even &&= b[k] === b[mirror];
    odd &&= b[k] === -b[mirror];
  }
  return even ? 'even' : odd ? 'odd' : undefined;
}
