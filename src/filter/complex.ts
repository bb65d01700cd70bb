import type { FirFilter } from './types.js';

/** cos and sin of so many whole turns, exact at every quarter and exactly even and odd. */
function phasor(turns: number): [cos: number, sin: number] {
  const quarters = Math.round(4 * Math.abs(turns));
  const angle = 2 * Math.PI * (Math.abs(turns) - quarters / 4);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const around = [cos, sin, -cos, -sin];
  return [around[(4 - (quarters % 4)) % 4], Math.sign(turns) * around[(5 - (quarters % 4)) % 4]];
}

/** Moves the response up by a frequency. The phase is taken from the centre, which keeps a linear phase linear. */
export function shifted(
  { kind, b, bImag }: FirFilter,
  frequency: number,
): Required<Pick<FirFilter, 'kind' | 'b' | 'bImag'>> {
  const [real, imaginary] = [new Float64Array(b.length), new Float64Array(b.length)];
  for (let k = 0; k < b.length; k++) {
    const [cos, sin] = phasor(frequency * (k - (b.length - 1) / 2));
    const other = bImag?.[k] ?? 0;
    real[k] = b[k] * cos - other * sin;
    imaginary[k] = b[k] * sin + other * cos;
  }
  return { kind, b: real, bImag: imaginary };
}

/** A filter as real ones: itself, or its real and its imaginary part. */
export function partsOf(filter: FirFilter): FirFilter[] {
  const { kind, b, bImag, fixed } = filter;
  if (!bImag) return [filter];
  const partOf = (taps: Float64Array, integers?: Int32Array): FirFilter => ({
    kind,
    b: taps,
    ...(fixed && integers && { fixed: { integers, bits: fixed.bits, fractionBits: fixed.fractionBits } }),
  });
  return [partOf(b, fixed?.integers), partOf(bImag, fixed?.integersImag)];
}

/** Real values that can reach as far as complex ones do on an I and a Q of any signs. */
export function reachOf(real: ArrayLike<number>, imaginary?: ArrayLike<number>): ArrayLike<number> {
  if (!imaginary) return real;
  // Negative, since the most negative input is the larger, and some product may meet it with that sign.
  return Float64Array.from(real, (value, k) => -Math.abs(value) - Math.abs(imaginary[k]));
}
