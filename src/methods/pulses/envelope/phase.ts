import { findExtrema } from '../../../numeric/extrema.js';
import { leakage } from '../leakage.js';

/** The carrier's phase in radians, from 0 at the pulse's peak to pi/4 half an offset later. Time is in offsets. */
export type Phase = (time: number) => number;

export type PhasePoint = readonly [time: number, phase: number];

/** What `alpha: auto` chooses from. */
export const ALPHA_RANGE = [1 / 16, 16] as const;
const ALPHA_STEPS = 256;
/** Leakages closer than this, in decibels, are a tie. */
const TIE = 1e-9;

/** Mu and others, equation 18. An alpha of 1 gives the half-sine. */
export function alphaPhase(alpha: number): Phase {
  return (time) => (Math.PI / 4) * (2 * time) ** alpha;
}

/** Equation 3. */
export const sfskPhase: Phase = (time) => (Math.PI * time) / 2 - Math.sin(2 * Math.PI * time) / 4;

/** Straight lines through points that lie strictly between the two fixed ends. */
export function phaseThrough(inner: readonly PhasePoint[]): Phase {
  const points: PhasePoint[] = [[0, 0], ...inner, [0.5, Math.PI / 4]];
  return (time) => {
    const next = points.findIndex(([at], index) => index > 0 && at >= time);
    const [[from, low], [to, high]] = [points[next - 1], points[next]];
    return low + ((high - low) * (time - from)) / (to - from);
  };
}

/** One symbol, from 0 through a peak of 1. Taps an offset apart are the cosine and sine of one phase (theorem 1). */
export function envelopeTaps(samplesPerSymbol: number, phase: Phase): Float64Array {
  const offset = samplesPerSymbol / 2;
  return Float64Array.from({ length: samplesPerSymbol }, (_, k) => {
    const distance = Math.abs(k - offset);
    return 2 * distance <= offset ? Math.cos(phase(distance / offset)) : Math.sin(phase((offset - distance) / offset));
  });
}

/** Leakage has several minima in alpha, so every one on a mesh is refined. A tie goes to the half-sine. */
export function leastLeakingAlpha(samplesPerSymbol: number, bandwidth: number): number {
  const at = (octaves: number): number => leakage(envelopeTaps(samplesPerSymbol, alphaPhase(2 ** octaves)), bandwidth);
  const [low, high] = ALPHA_RANGE.map(Math.log2);
  const mesh = Array.from({ length: ALPHA_STEPS + 1 }, (_, k) => low + ((high - low) * k) / ALPHA_STEPS);
  const { x, y } = findExtrema({ at }, { x: mesh, y: mesh.map(at) });
  const least = Math.min(...y);
  return least < at(0) - TIE ? 2 ** x[y.indexOf(least)] : 1;
}
