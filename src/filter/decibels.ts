/** Stands for infinity, which JSON cannot hold. It is beyond anything that doubles can resolve. */
const LARGEST_DECIBELS = 400;

export function toDecibels(amplitude: number): number {
  return Math.max(-LARGEST_DECIBELS, Math.min(LARGEST_DECIBELS, 20 * Math.log10(Math.abs(amplitude))));
}

export function fromDecibels(decibels: number): number {
  return 10 ** (decibels / 20);
}

/** The ripple in decibels of an amplitude that strays by this share of its gain, either way. */
export function rippleOf(share: number): number {
  return share >= 1 ? LARGEST_DECIBELS : (40 / Math.LN10) * Math.atanh(share);
}

/** The inverse of `rippleOf`. */
export function shareOfRipple(ripple: number): number {
  return Math.tanh((ripple * Math.LN10) / 40);
}
