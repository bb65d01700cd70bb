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

/** The magnitude of any taps. About their centre, the even part gives the real response and the odd the imaginary. */
export function magnitudeOf(b: Float64Array): Response {
  const known = measured.get(b) ?? {};
  if (known.magnitude) return known.magnitude;
  const part = (symmetry: Symmetry, sign: number): Response =>
    new Amplitude(new LinearPhase(b.length, symmetry), MEASURING_OVERSAMPLING).load(
      b.map((tap, index) => (tap + sign * b[b.length - 1 - index]) / 2),
    );
  const real = part('even', 1);
  const imaginary = part('odd', -1);
  const magnitude: Response = {
    gridSize: real.gridSize,
    oversampling: real.oversampling,
    onGrid: (index) => Math.hypot(real.onGrid(index), imaginary.onGrid(index)),
    at: (frequency) => Math.hypot(real.at(frequency), imaginary.at(frequency)),
  };
  measured.set(b, { ...known, magnitude });
  return magnitude;
}

/** A curve whose size is the filter's gain: the signed amplitude where there is one, which is cheaper and smooth. */
export function responseOf(b: Float64Array): Response {
  const symmetry = symmetryOf(b);
  return symmetry ? amplitudeOf(b, symmetry) : magnitudeOf(b);
}
