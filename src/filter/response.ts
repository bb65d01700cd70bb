import { Amplitude, type Response } from './amplitude.js';
import { LinearPhase, type Symmetry, symmetryOf } from './linear-phase.js';

/** Twice what the solvers search with, so that a peak which they pass over is not missed here too. */
const MEASURING_OVERSAMPLING = 8;

const measured = new WeakMap<Float64Array, Partial<Record<Symmetry, Response>>>();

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
