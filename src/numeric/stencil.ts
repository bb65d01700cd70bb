/**
 * Samples read on each side of the nearest one. With 4 samples between a wave's extrema the error is under 1e-9 of
 * that wave, and it falls with the 21st power of the wave's frequency.
 */
export const STENCIL_REACH = 10;

/** Lagrange weights of the nodes +-k, over 2 k: (-1)^(m - k) / ((m + k)! (m - k)!), for a reach of m. */
const WEIGHTS = Float64Array.from({ length: STENCIL_REACH + 1 }, (_, k) => {
  const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
  return (-1) ** (STENCIL_REACH - k) / (factorial(STENCIL_REACH + k) * factorial(STENCIL_REACH - k));
});

/**
 * Evenly spaced samples, interpolated at `centre + offset` for an offset within +-1/2. It adds a multiple of the
 * offset to the nearest sample, so a curve keeps its relative accuracy beside a zero that falls on a sample.
 */
export function interpolateSamples(samples: Float64Array, centre: number, offset: number): number {
  const middle = samples[centre];
  const square = offset * offset;
  let sum = 0;
  let product = offset;
  for (let k = 1; k <= STENCIL_REACH; k++) {
    const ahead = samples[centre + k] - middle;
    const behind = samples[centre - k] - middle;
    const distance = square - k * k;
    sum = sum * distance + WEIGHTS[k] * ((ahead + behind) * offset + (ahead - behind) * k) * product;
    product *= distance;
  }
  return middle + sum;
}
