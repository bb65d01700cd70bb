import FFT from 'fft.js';

export function nextPowerOfTwo(n: number): number {
  return n <= 1 ? 1 : 2 ** (32 - Math.clz32(Math.ceil(n) - 1));
}

/** Sums of cosines or sines at every multiple of 1 / size, by one complex FFT of half that size. */
export class HarmonicTransform {
  private static readonly plans = new Map<number, HarmonicTransform>();

  private readonly fft: FFT;
  private readonly packed: Float64Array;
  private readonly spectrum: Float64Array;
  /** cos(pi k / size), for k up to size / 2. */
  private readonly quarterWave: Float64Array;

  /** `size` is a power of two, 8 or more. Plans are kept, since making one costs several transforms. */
  static ofSize(size: number): HarmonicTransform {
    let plan = HarmonicTransform.plans.get(size);
    if (!plan) {
      plan = new HarmonicTransform(size);
      HarmonicTransform.plans.set(size, plan);
    }
    return plan;
  }

  private constructor(readonly size: number) {
    const half = size >> 1;
    this.fft = new FFT(half);
    this.packed = new Float64Array(size);
    this.spectrum = new Float64Array(size);
    this.quarterWave = new Float64Array(half + 1);
    for (let k = 0; k <= half; k++) this.quarterWave[k] = Math.sin((Math.PI * (half - k)) / size);
  }

  /**
   * out[start + j] = the sum over k of coefficients[k] wave(2 pi j (k + s) / size), for j = 0 to size / 2,
   * where s is 1/2 with `halfIntegers` and else 0.
   */
  sum(coefficients: Float64Array, wave: 'cos' | 'sin', halfIntegers: boolean, out: Float64Array, start: number): void {
    const { packed, spectrum, quarterWave } = this;
    const half = this.size >> 1;
    packed.fill(0, coefficients.length).set(coefficients);
    this.fft.transform(spectrum, packed);

    const sine = wave === 'sin';
    const put = (j: number, cosineSum: number, sineSum: number): void => {
      const cos = halfIntegers ? quarterWave[j] : 1;
      const sin = halfIntegers ? quarterWave[half - j] : 0;
      out[start + j] = sine ? sineSum * cos + cosineSum * sin : cosineSum * cos - sineSum * sin;
    };
    put(0, spectrum[0] + spectrum[1], 0);
    put(half, spectrum[0] - spectrum[1], 0);
    // Bins j and half - j hold the spectra of the even and the odd coefficients, mixed.
    for (let j = 1; 2 * j <= half; j++) {
      const low = 2 * j;
      const high = 2 * (half - j);
      const evenRe = (spectrum[low] + spectrum[high]) / 2;
      const evenIm = (spectrum[low + 1] - spectrum[high + 1]) / 2;
      const oddRe = (spectrum[low + 1] + spectrum[high + 1]) / 2;
      const oddIm = (spectrum[high] - spectrum[low]) / 2;
      const turnedRe = oddRe * quarterWave[low] + oddIm * quarterWave[half - low];
      const turnedIm = oddIm * quarterWave[low] - oddRe * quarterWave[half - low];
      put(j, evenRe + turnedRe, -evenIm - turnedIm);
      put(half - j, evenRe - turnedRe, evenIm - turnedIm);
    }
  }
}

/** Replaces the values of a cosine series at j / (2 m), j = 0 to m, by its m + 1 coefficients. m is a power of two. */
export function toCosineSeries(values: Float64Array): void {
  const last = values.length - 1;
  values[0] /= 2;
  values[last] /= 2;
  HarmonicTransform.ofSize(2 * last).sum(values, 'cos', false, values, 0);
  for (let k = 0; k <= last; k++) values[k] *= (k === 0 || k === last ? 1 : 2) / last;
}
