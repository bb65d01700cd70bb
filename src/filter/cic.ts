/** A cascaded integrator-comb filter (Hogenauer, IEEE Trans. ASSP 29, 1981): `stages` boxcars of rate times delay ones. */
export interface Cic {
  readonly rate: number;
  readonly stages: number;
  /** Of each comb, in samples at the low rate. */
  readonly delay: number;
}

/** Signed, and 1 at DC. The frequency is in cycles per sample of the high rate, from 0 to 0.5. */
export function cicAmplitude({ rate, stages, delay }: Cic, frequency: number): number {
  const length = rate * delay;
  return frequency === 0
    ? 1
    : (Math.sin(Math.PI * frequency * length) / (length * Math.sin(Math.PI * frequency))) ** stages;
}

/** The impulse response at the high rate, exactly symmetric and with a sum of 1. */
export function cicTaps({ rate, stages, delay }: Cic): Float64Array {
  const length = rate * delay;
  let taps = Float64Array.of(1);
  for (let stage = 0; stage < stages; stage++) {
    const next = new Float64Array(taps.length + length - 1);
    // A running sum over the rising half alone keeps the small end taps accurate.
    for (let k = 0, sum = 0; 2 * k < next.length; k++) {
      sum += (k < taps.length ? taps[k] : 0) - (k >= length ? taps[k - length] : 0);
      next[k] = next[next.length - 1 - k] = sum / length;
    }
    taps = next;
  }
  return taps;
}

/** The bits that every register needs beyond the input's: ceil(stages log2(rate delay)), without its rounding. */
export function cicBitGrowth({ rate, stages, delay }: Cic): number {
  const gain = BigInt(rate * delay) ** BigInt(stages);
  return gain === 1n ? 0 : (gain - 1n).toString(2).length;
}
