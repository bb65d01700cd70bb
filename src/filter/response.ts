import { Amplitude, type Response } from './amplitude.js';
import { LinearPhase, type Symmetry, symmetryOf } from './linear-phase.js';

/** Twice what the solvers search with, so that a peak which they pass over is not missed here too. */
const MEASURING_OVERSAMPLING = 8;

const measured = new WeakMap<Float64Array, Partial<Record<Symmetry | 'magnitude', Response>>>();

/**
 * The signed amplitude of finished taps, from the taps alone. It is kept, since every requirement asks for it.
 * Taps that lack the symmetry have no amplitude, and measuring half of them would hide that.
 */
export function amplitudeOf(b: Float64Array, symmetry: Symmetry): Response {
  const known = measured.get(b) ?? {};
  if (known[symmetry]) return known[symmetry];
  if (symmetryOf(b) !== symmetry && b.some((tap) => tap !== 0)) throw new Error(`the taps lack ${symmetry} symmetry`);
  const amplitude = new Amplitude(new LinearPhase(b.length, symmetry), MEASURING_OVERSAMPLING).load(b);
  measured.set(b, { ...known, [symmetry]: amplitude });
  return amplitude;
}

/** The amplitude of the taps' even or odd part. About their centre, those give the real and the imaginary response. */
function partOf(b: Float64Array, symmetry: Symmetry): Response {
  const sign = symmetry === 'odd' ? -1 : 1;
  const part = b.map((tap, index) => (tap + sign * b[b.length - 1 - index]) / 2);
  return new Amplitude(new LinearPhase(b.length, symmetry), MEASURING_OVERSAMPLING).load(part);
}

function joined(one: Response, other: Response, join: (one: number, other: number) => number): Response {
  return {
    gridSize: one.gridSize,
    oversampling: one.oversampling,
    onGrid: (index) => join(one.onGrid(index), other.onGrid(index)),
    at: (frequency) => join(one.at(frequency), other.at(frequency)),
  };
}

/** The magnitude of any taps. */
export function magnitudeOf(b: Float64Array): Response {
  const known = measured.get(b) ?? {};
  const magnitude = known.magnitude ?? joined(partOf(b, 'even'), partOf(b, 'odd'), Math.hypot);
  measured.set(b, { ...known, magnitude });
  return magnitude;
}

/**
 * Stand-ins for complex taps, one for positive frequencies and one for negative. Each is a copy of the real parts, for
 * which the functions here give the complex filter's response on that side, so any gauge can measure it.
 */
export function sidebandsOf({ b, bImag }: { b: Float64Array; bImag: Float64Array }): Float64Array[] {
  const [evenReal, oddReal, evenImag, oddImag] = [b, bImag].flatMap((taps) => [
    partOf(taps, 'even'),
    partOf(taps, 'odd'),
  ]);
  const symmetry = symmetryOf(b);
  return [1, -1].map((side) => {
    const even = joined(evenReal, oddImag, (one, other) => one - side * other);
    const odd = joined(oddReal, evenImag, (one, other) => one + side * other);
    const standIn = b.slice();
    measured.set(standIn, {
      magnitude: joined(even, odd, Math.hypot),
      ...(symmetry && { [symmetry]: { even, odd }[symmetry] }),
    });
    return standIn;
  });
}

/** A curve whose size is the filter's gain: the signed amplitude where there is one, which is cheaper and smooth. */
export function responseOf(b: Float64Array): Response {
  const symmetry = symmetryOf(b);
  return symmetry ? amplitudeOf(b, symmetry) : magnitudeOf(b);
}
