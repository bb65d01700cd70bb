// Filtering by its definition, sharing no code with the product.

/** Inserts zeros, convolves and keeps every `decimate`-th sample, for numbers or BigInts. */
export function convolve(b, x, { interpolate = 1, decimate = 1 } = {}) {
  const y = [];
  for (let place = 0; place < x.length * interpolate; place += decimate) {
    let sum = typeof b[0] === 'bigint' ? 0n : 0;
    for (let k = place % interpolate; k < b.length && k <= place; k += interpolate)
      sum += b[k] * x[(place - k) / interpolate];
    y.push(sum);
  }
  return y;
}

function divide(sum, shift, rounding) {
  if (shift <= 0) return sum * 2n ** BigInt(-shift);
  const divisor = 2n ** BigInt(shift);
  const rest = ((sum % divisor) + divisor) % divisor;
  const floor = (sum - rest) / divisor;
  if (rounding === 'truncate' || 2n * rest < divisor) return floor;
  return 2n * rest === divisor && rounding === 'convergent' && floor % 2n === 0n ? floor : floor + 1n;
}

/** The output words of a fixed-point filter, and the indices of those that overflowed. */
export function fixedModel({ integers, fractionBits }, x, datapath, rates = {}) {
  const { inputBits, outputBits = inputBits, rounding = 'truncate', overflow = 'saturate' } = datapath;
  const sums = convolve(Array.from(integers, BigInt), Array.from(x, BigInt), rates);
  if (outputBits === 'full') return { words: sums, overflowed: [] };
  const limit = 2n ** BigInt(outputBits - 1);
  const overflowed = [];
  const words = sums.map((sum, index) => {
    const word = divide(sum, inputBits + fractionBits - outputBits, rounding);
    if (-limit <= word && word < limit) return word;
    overflowed.push(index);
    if (overflow === 'saturate') return word < 0n ? -limit : limit - 1n;
    return ((((word + limit) % (2n * limit)) + 2n * limit) % (2n * limit)) - limit;
  });
  return { words, overflowed };
}

/** Seeded noise from -1 to just below 1. */
export function noise(length, seed = 1) {
  let state = seed;
  return Float64Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  });
}

export function largestDifference(one, other) {
  if (one.length !== other.length) return Number.POSITIVE_INFINITY;
  return one.reduce((most, value, n) => Math.max(most, Math.abs(value - other[n])), 0);
}
