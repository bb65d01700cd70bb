// Measures taps by direct sums and plain search. It shares no code with the product.

export function amplitude(b, frequency, symmetry = 'even') {
  const wave = symmetry === 'odd' ? Math.sin : Math.cos;
  let sum = 0;
  for (let k = 0; k < b.length; k++) sum += b[k] * wave(2 * Math.PI * frequency * ((b.length - 1) / 2 - k));
  return sum;
}

export function magnitude(b, frequency) {
  return Math.hypot(amplitude(b, frequency, 'even'), amplitude(b, frequency, 'odd'));
}

/** A curve's values at both edges and at each turning point. */
export function extrema(curve, from, to, taps) {
  const count = Math.ceil(16 * (to - from) * taps) + 120;
  const x = Array.from({ length: count + 1 }, (_, k) => from + (to - from) * Math.sin((Math.PI * k) / count / 2) ** 2);
  const y = x.map(curve);
  const found = [y[0]];
  for (let k = 1; k < count; k++) {
    if ((y[k] - y[k - 1]) * (y[k] - y[k + 1]) <= 0) continue;
    const sense = Math.sign(y[k] - y[k - 1]);
    let [low, high] = [x[k - 1], x[k + 1]];
    for (let step = 0; step < 24; step++) {
      const [left, right] = [low + 0.382 * (high - low), low + 0.618 * (high - low)];
      if (sense * curve(left) > sense * curve(right)) high = right;
      else low = left;
    }
    found.push(curve((low + high) / 2));
  }
  return [...found, y[count]];
}

export const largest = (values) => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

export function peakGain(b, from = 0, to = 0.5) {
  return largest(extrema((frequency) => magnitude(b, frequency), from, to, b.length));
}

function lineAt(value, { from, to }, frequency) {
  return Array.isArray(value) ? value[0] + ((value[1] - value[0]) * (frequency - from)) / (to - from) : value;
}

function weightAt(band, frequency) {
  const gain = Math.abs(lineAt(band.gain, band, frequency));
  if (band.weight === 'relative') return 1 / gain;
  if (band.weight !== undefined) return lineAt(band.weight, band, frequency);
  const spread = 10 ** (band.ripple / 20);
  const allowed = [(gain * (spread - 1)) / (spread + 1), 10 ** (-band.attenuation / 20), band.deviation].filter(
    Number.isFinite,
  );
  return allowed.length ? 1 / Math.min(...allowed) : 1;
}

/**
 * For a spec in plain numbers: the largest weighted error of the taps, and the level that no filter of their length
 * can beat, which is the highest at which the error alternates once more than there are free taps.
 */
export function minimaxBounds({ bands, symmetry = 'even' }, b) {
  const errors = bands.flatMap((band) => {
    const error = (frequency) =>
      weightAt(band, frequency) * (amplitude(b, frequency, symmetry) - lineAt(band.gain, band, frequency));
    return extrema(error, band.weight === 'relative' ? Math.max(band.from, 1e-7) : band.from, band.to, b.length);
  });
  const free = symmetry === 'odd' ? Math.floor(b.length / 2) : Math.ceil(b.length / 2);
  const alternates = (level) => {
    const signs = errors.filter((error) => error !== 0 && Math.abs(error) >= level).map(Math.sign);
    return signs.filter((sign, k) => sign !== signs[k - 1]).length > free;
  };
  const levels = errors.map(Math.abs).sort((one, other) => other - one);
  return { error: levels[0], bound: levels.find(alternates) ?? 0 };
}
