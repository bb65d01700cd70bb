import { SpecError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { PivotedQr, solutionsOf } from '../../numeric/least-squares.js';
import { type Columns, columnsOf, identity, multiply } from '../../numeric/triangular.js';
import { combine, dot } from '../../numeric/vectors.js';
import { type ErrorModel, errorModel, type Signal, toneModel } from './signal.js';

/** White noise of this amplitude keeps the taps small where the signal leaves them undecided. */
const RIDGE = 1e-14;

/** The taps of one output phase lie `factor` apart, from a lag that counts from the centre. */
export interface Phase {
  readonly firstLag: number;
  readonly count: number;
}

export interface InterpolatorSpec {
  readonly factor: number;
  /** Phases 1 to factor - 1. */
  readonly phases: readonly Phase[];
  /** If given, the length is this even where the end taps are zero crossings. */
  readonly taps?: number;
  readonly signal: Signal;
  readonly exactAt: readonly number[];
  readonly exactWeight?: number;
}

/** The positions nearest the centre, and the earlier on a tie. */
export function nearestPositions(phase: number, count: number, factor: number): Phase {
  const before = 2 * phase >= factor ? Math.ceil(count / 2) : Math.floor(count / 2);
  return { firstLag: phase - before * factor, count };
}

function lastLag({ firstLag, count }: Phase, factor: number): number {
  return firstLag + (count - 1) * factor;
}

/** Phases of one length share their matrix, which is made once. */
function byLength(phases: readonly Phase[]): number[] {
  return [...new Set(phases.map(({ count }) => count))];
}

function stacked(...parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const part of parts) {
    whole.set(part, start);
    start += part.length;
  }
  return whole;
}

/** Gives the taps of any phase of one length, from its first lag. */
function phaseSolver(spec: InterpolatorSpec, count: number): (firstLag: number) => Float64Array {
  const { factor, signal, exactAt, exactWeight } = spec;
  const tonesAt = (amplitude: number, isUsed: boolean): ErrorModel =>
    toneModel(isUsed ? exactAt.map((frequency) => ({ frequency, amplitude })) : [], count, factor);
  const [forced, weighted] = [
    tonesAt(1, exactWeight === undefined),
    tonesAt(exactWeight ?? 0, exactWeight !== undefined),
  ];
  const model = errorModel(signal, count, factor);
  const matrix = identity(count).map((unit, k) =>
    stacked(weighted.matrix[k], model.matrix[k], unit.fill(RIDGE, k, k + 1)),
  );
  const rows = columnsOf(forced.matrix);
  let reduced: { directions: Columns; qr: PivotedQr } | undefined;
  return (firstLag) => {
    const values = forced.targetFrom(firstLag).target;
    const space = solutionsOf(
      rows.map((row, k) => ({ row, value: values[k] })),
      count,
    );
    if (!space) {
      const cause = 'these frequencies are too close to each other, or to half the input rate, for double precision';
      throw new SpecError([{ path: ['exactAt'], cause, fix: 'remove some, or set exactWeight' }]);
    }
    const { point, directions } = space;
    const target = stacked(
      weighted.targetFrom(firstLag).target,
      model.targetFrom(firstLag).target,
      new Float64Array(count),
    );
    if (!directions.length) return point;
    reduced ??= {
      directions,
      qr: new PivotedQr(
        directions.map((direction) => multiply(matrix, direction)),
        0,
      ),
    };
    const shares = reduced.qr.solve(combine(1, target, -1, multiply(matrix, point)));
    return combine(1, point, 1, multiply(reduced.directions, shares));
  };
}

/** The taps with a centre of 1 / factor. A phase whose positions mirror another's takes its taps, so symmetry is exact. */
export function interpolatorTaps(spec: InterpolatorSpec, progress: Progress): Float64Array {
  const { factor, phases } = spec;
  const reach = Math.max(
    (spec.taps ?? 1) >> 1,
    ...phases.map((phase) => Math.max(-phase.firstLag, lastLag(phase, factor))),
  );
  const b = new Float64Array(2 * reach + 1);
  b[reach] = 1 / factor;
  for (const count of byLength(phases)) {
    const solve = phaseSolver(spec, count);
    for (const [index, phase] of phases.entries()) {
      if (phase.count !== count) continue;
      const opposite = phases.length - 1 - index;
      const isMirrored = phases[opposite].count === count && phases[opposite].firstLag === -lastLag(phase, factor);
      if (isMirrored && opposite < index) continue;
      progress(`phase ${index + 1} of ${factor}`);
      const taps = solve(phase.firstLag);
      for (const [k, tap] of taps.entries()) {
        const lag = phase.firstLag + k * factor;
        b[reach + lag] = (isMirrored && opposite === index ? (tap + taps[count - 1 - k]) / 2 : tap) / factor;
        if (isMirrored) b[reach - lag] = b[reach + lag];
      }
    }
  }
  return b;
}

const measured = new WeakMap<Float64Array, Float64Array>();

/** The mean-square error of each phase from 0, as a share of the signal's power. It is kept for the other gauges. */
export function meanSquareErrors({ factor, phases, signal }: InterpolatorSpec, b: Float64Array): Float64Array {
  const known = measured.get(b);
  if (known) return known;
  const reach = b.length >> 1;
  const errors = new Float64Array(factor).fill((factor * b[reach] - 1) ** 2, 0, 1);
  for (const count of byLength(phases)) {
    const { matrix, targetFrom } = errorModel(signal, count, factor);
    for (const [index, { firstLag, count: length }] of phases.entries()) {
      if (length !== count) continue;
      const taps = Float64Array.from({ length }, (_, k) => factor * b[reach + firstLag + k * factor]);
      const { target, floor } = targetFrom(firstLag);
      const residual = combine(1, multiply(matrix, taps), -1, target);
      errors[index + 1] = dot(residual, residual) + floor;
    }
  }
  measured.set(b, errors);
  return errors;
}
