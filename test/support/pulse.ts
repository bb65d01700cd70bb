import { peakGain } from './oracle.js';

export const decibels = (ratio) => 20 * Math.log10(ratio);

export const figure = ({ checks, measurements }, name) =>
  [...checks, ...measurements].find((one) => one.name === name).measured;

export const lag = (b, shift) => b.reduce((sum, tap, k) => sum + tap * (b[k + shift] ?? 0), 0);

/** Of the matched pair, as a plain ratio. */
export function interference(b, samplesPerSymbol) {
  let sum = 0;
  for (let shift = samplesPerSymbol; shift < b.length; shift += samplesPerSymbol) sum += Math.abs(lag(b, shift));
  return (2 * sum) / lag(b, 0);
}

/** From the peak up to `passbandTo`, in decibels. */
export function attenuation(b, from, passbandTo = 0) {
  return decibels(peakGain(b, 0, passbandTo) / peakGain(b, from, 0.5));
}

export function seeded(seed) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return { random, pick: (...values) => values[Math.floor(random() * values.length)] };
}
