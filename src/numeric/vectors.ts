export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** target += scale * source */
export function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += scale * source[k];
}

/** The largest absolute value; NaN if there is one. */
export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

export function timesEach(one: Float64Array, other: Float64Array): Float64Array {
  const product = new Float64Array(one.length);
  for (let k = 0; k < one.length; k++) product[k] = one[k] * other[k];
  return product;
}

/** oneScale * one + otherScale * other */
export function combine(oneScale: number, one: Float64Array, otherScale: number, other: Float64Array): Float64Array {
  const sum = new Float64Array(one.length);
  for (let k = 0; k < one.length; k++) sum[k] = oneScale * one[k] + otherScale * other[k];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}
