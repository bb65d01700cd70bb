/** `one` convolved with `other`, once `other` is spread out to every `stride`th place. */
export function convolve(one: ArrayLike<number>, other: ArrayLike<number>, stride = 1): Float64Array {
  const result = new Float64Array(one.length + (other.length - 1) * stride);
  for (let j = 0; j < other.length; j++) {
    const [factor, start] = [other[j], j * stride];
    if (factor !== 0) for (let i = 0; i < one.length; i++) result[start + i] += factor * one[i];
  }
  return result;
}

/** Entry m is the sum over k of one[k + m] other[k], for the lags from 0 up. */
export function correlate(one: Float64Array, other: Float64Array = one): Float64Array {
  return one.map((_, lag) => {
    let sum = 0;
    for (let k = Math.min(other.length, one.length - lag) - 1; k >= 0; k--) sum += one[k + lag] * other[k];
    return sum;
  });
}
