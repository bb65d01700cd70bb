/** Points of a curve, by rising x. */
export interface Samples {
  readonly x: number[];
  readonly y: number[];
}

export interface Curve {
  at(x: number): number;
}

/** Parabolas are fitted this much closer than the samples, which leaves about 1e-8 of a lobe's height. */
const PROBE_SHARE = 1 / 16;
/** One fit is enough for a regular lobe; the lopsided ones beside a band edge take a few. */
const MOST_FITS = 8;

function vertex(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): number {
  const left = (x1 - x0) * (y1 - y2);
  const right = (x1 - x2) * (y1 - y0);
  return left === right ? x1 : x1 - ((x1 - x0) * left - (x1 - x2) * right) / (2 * (left - right));
}

/** Improves the last point of `found`, a maximum (sense 1) or minimum (-1) between `low` and `high`, from a guess. */
function refine(curve: Curve, low: number, high: number, guess: number, sense: number, found: Samples): void {
  let x = guess;
  for (let fit = 0; fit < MOST_FITS; fit++) {
    const reach = Math.min(x - low, high - x, ((high - low) / 2) * PROBE_SHARE);
    if (!(reach > 0)) return;
    const from = x;
    const next = vertex(x - reach, curve.at(x - reach), x, curve.at(x), x + reach, curve.at(x + reach));
    x = next > low && next < high ? next : (x + (next <= low ? low : high)) / 2;
    if (Math.abs(x - from) <= reach / 2) break;
  }
  const y = curve.at(x);
  const last = found.x.length - 1;
  if (sense * y > sense * found.y[last]) {
    found.x[last] = x;
    found.y[last] = y;
  }
}

/**
 * Both ends of a smooth curve, and every local maximum and minimum between them, located off the mesh.
 * The mesh needs about three samples between neighbouring extrema.
 */
export function findExtrema(curve: Curve, { x, y }: Samples): Samples {
  const last = x.length - 1;
  const found: Samples = { x: [x[0]], y: [y[0]] };
  const vertexAbout = (k: number): number => vertex(x[k - 1], y[k - 1], x[k], y[k], x[k + 1], y[k + 1]);

  // An extremum within half a step of an end shows in no sample, only in the bend of the nearest three.
  const lookBeside = (end: number, inner: number): void => {
    const low = x[Math.min(end, inner)];
    const high = x[Math.max(end, inner)];
    const guess = vertexAbout(inner);
    if (!(guess > low && guess < high && Math.abs(guess - x[end]) < Math.abs(guess - x[inner]))) return;
    found.x.push(x[end]);
    found.y.push(y[end]);
    refine(curve, low, high, guess, y[end] > y[inner] ? 1 : -1, found);
    if (found.x.at(-1) !== x[end]) return;
    found.x.pop();
    found.y.pop();
  };

  if (last >= 2) lookBeside(0, 1);
  for (let k = 1; k < last; k++) {
    const rise = y[k] - y[k - 1];
    const fall = y[k] - y[k + 1];
    if (rise > 0 ? fall < 0 : rise === 0 || fall > 0) continue;
    found.x.push(x[k]);
    found.y.push(y[k]);
    refine(curve, Math.max(x[k - 1], found.x[found.x.length - 2]), x[k + 1], vertexAbout(k), rise > 0 ? 1 : -1, found);
  }
  if (last >= 2) lookBeside(last, last - 1);
  if (last >= 1) {
    found.x.push(x[last]);
    found.y.push(y[last]);
  }
  return found;
}

/** Parabolas this share of a lobe wide, fitted twice more, leave an extremum's value right to rounding. */
const POLISH_SHARES = [3e-3, 1e-4];

/** Improves extrema in place. It matters where a tall lobe comes down to just touch a bound. */
export function polishExtrema(curve: Curve, { x, y }: Samples): void {
  for (let k = 1; k < x.length - 1; k++) {
    const sense = Math.sign(2 * y[k] - y[k - 1] - y[k + 1]);
    for (const share of POLISH_SHARES) {
      const reach = share * Math.min(x[k] - x[k - 1], x[k + 1] - x[k]);
      const place = vertex(x[k] - reach, curve.at(x[k] - reach), x[k], y[k], x[k] + reach, curve.at(x[k] + reach));
      const value = place > x[k - 1] && place < x[k + 1] ? curve.at(place) : y[k];
      if (sense * value > sense * y[k]) [x[k], y[k]] = [place, value];
    }
  }
}
