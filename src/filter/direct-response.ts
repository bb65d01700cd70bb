import type { FirFilter } from './types.js';

export interface ResponsePoint {
  readonly magnitude: number;
  /** Of the magnitude, for each cycle per sample. */
  readonly slope: number;
  /** In samples. */
  readonly groupDelay: number;
}

/** The response of real or complex taps at any frequency, negative too, by Horner's rule in 1 / z. */
export function responseAt({ b, bImag }: Pick<FirFilter, 'b' | 'bImag'>, frequency: number): ResponsePoint {
  const cos = Math.cos(2 * Math.PI * frequency);
  const sin = -Math.sin(2 * Math.PI * frequency);
  let real = 0;
  let imaginary = 0;
  // The same sum with each tap times its index.
  let momentReal = 0;
  let momentImaginary = 0;
  for (let k = b.length - 1; k >= 0; k--) {
    const other = bImag ? bImag[k] : 0;
    const next = real * cos - imaginary * sin + b[k];
    imaginary = real * sin + imaginary * cos + other;
    real = next;
    const nextMoment = momentReal * cos - momentImaginary * sin + k * b[k];
    momentImaginary = momentReal * sin + momentImaginary * cos + k * other;
    momentReal = nextMoment;
  }
  const power = real * real + imaginary * imaginary;
  const magnitude = Math.sqrt(power);
  if (power === 0) return { magnitude, slope: 0, groupDelay: 0 };
  const slope = (2 * Math.PI * (momentImaginary * real - momentReal * imaginary)) / magnitude;
  return { magnitude, slope, groupDelay: (momentReal * real + momentImaginary * imaginary) / power };
}
