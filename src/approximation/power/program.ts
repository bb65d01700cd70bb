import { SolverError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { rangeOver, type Stretch } from '../../filter/mask.js';
import { complexSpectralFactor, spectralFactor } from '../../filter/spectral-factor.js';
import type { FirFilter } from '../../filter/types.js';
import type { Cone } from '../../numeric/cone/solve.js';
import { solutionsOf } from '../../numeric/least-squares.js';
import { columnsOf, orthonormalize } from '../../numeric/triangular.js';
import { addScaled, dot } from '../../numeric/vectors.js';
import { exchangeOverFrequency, type Family } from '../convex/exchange.js';
import { type Linear, Spectrum } from './spectrum.js';

/** Requirements are tightened by this share of their unit, so that the factored taps pass them. */
export const GUARD = 1e-5;
/** The spectrum is raised this share of the floor above zero, which splits its double zeros. */
const LIFT = 1e-6;
/** While the spectrum may still dip far below zero, steps are long, and its rows need a unit to match. */
const FIRST_DIP = 1e-4;
/** Where two double zeros nearly meet, the mesh may see only the shallower dip. One this much finer sees both. */
const CLOSER_LOOK = 32;
/** A ratio has settled once a step moves it by less than this share. */
const SETTLED_RATIO = 1e-4;
/** A limit that bears less than this share of the weight of the heaviest takes no part in a conflict. */
const LEAST_PRESSURE = 1e-3;

/** Adds to a row of zeros a function that must not be negative. It may be a tangent at the program's `x`. */
export type RowMaker = (frequency: number, row: Linear) => void;

export interface Limit {
  /** The size of a gross violation. It may follow `x`. */
  readonly unit: number | (() => number);
  /** Names it in a conflict. */
  readonly label?: string;
}

export interface Goal {
  readonly objective: Linear;
  /** If given, the objective is divided by this, with one Dinkelbach step in each round of the exchange. */
  readonly over?: Linear;
  /** Frequencies towards which ripples crowd. */
  readonly edges: readonly number[];
  /** The least level of power that matters, by which R >= 0 is judged. It may follow `x`. */
  floor(): number;
  /** Ends early, as when only the optimum's sign is wanted. The violation is in units. */
  isSettled?(value: number, violation: number): boolean;
}

export interface Optimum {
  /** The least on finitely many frequencies, and so a lower bound. */
  readonly value: number;
  /** The labels of the limits that hold it up, the heaviest first. */
  readonly binding: readonly string[];
  readonly rounds: number;
}

/**
 * Convex design of a power spectrum. A filter has a spectrum exactly if that is nowhere negative. Davidson makes this
 * a matrix inequality; here it is imposed only at the frequencies where it binds, which an exchange finds.
 */
export class PowerProgram extends Spectrum {
  /** The present values of the unknowns. */
  x: Float64Array;
  /** How many solves have moved `x`. */
  rounds = 0;
  private scalarCount = 0;
  /** The least level of power that mattered in the end. */
  floorReached = 1;
  private presentNoise = 0;
  /** The axis, cut at the edges. */
  private pieces: Stretch[] = [];
  private readonly equations: Linear[] = [];
  private readonly families: (Family & { label?: string })[] = [];
  private readonly cones: Cone[] = [];

  /** `scalars` is the most that will be asked for. */
  constructor(
    taps: number,
    isComplex: boolean,
    scalars: number,
    private readonly progress: Progress,
    /** Multiplies the guards, for a second try after the taps have missed a limit by a hair. */
    private readonly caution = 1,
    /** A further share of each limit's unit to leave unused, for quantizing to spend. */
    private readonly reserve = 0,
  ) {
    super(taps, isComplex, scalars);
    this.x = this.one.slice();
  }

  /** Starts from the spectrum that a like program found, which scales this one's rows well from the first round. */
  startFrom({ x }: PowerProgram): void {
    this.x.set(x.subarray(0, this.lagCount));
  }

  /** A further unknown, and where it starts. */
  scalar(start: number): Linear {
    const index = this.lagCount + this.scalarCount++;
    if (index >= this.size - 1) throw new Error('the program has too few scalars');
    this.x[index] = start;
    return this.unknown(index);
  }

  evaluate(linear: Linear): number {
    return dot(linear, this.x);
  }

  /** What rounding alone does to a value of R. */
  noise(): number {
    let sum = 0;
    for (let k = 0; k < this.lagCount; k++) sum += Math.abs(this.x[k]);
    return 4 * Number.EPSILON * sum;
  }

  /** By how much to tighten a limit on the power, of this unit, in a spectrum of about this level. */
  guard(unit: number, level: number): number {
    return (
      this.reserve * unit + this.caution * (GUARD * unit + Math.max(32 * Number.EPSILON * level, 4 * this.presentNoise))
    );
  }

  isZero(linear: Linear): void {
    this.equations.push(linear);
  }

  everywhere({ from, to, breaks }: Stretch, make: RowMaker, { unit, label }: Limit, firstDip?: number): void {
    const last = this.size - 1;
    const rowAt = (frequency: number, row: Float64Array): number => {
      make(frequency, row.fill(0));
      const bound = row[last];
      for (let k = 0; k < last; k++) row[k] = -row[k];
      row[last] = 0;
      return bound;
    };
    this.families.push({
      from,
      to,
      breaks,
      label,
      firstDip,
      rowAt,
      unit: typeof unit === 'number' ? () => unit : unit,
    });
  }

  /** A function is called afresh in each round, for a tangent. */
  isNotNegative(linear: Linear | (() => Linear), limit: Limit): void {
    this.everywhere(
      { from: 0, to: 0 },
      (_, row) => addScaled(row, 1, typeof linear === 'function' ? linear() : linear),
      limit,
    );
  }

  /** The root of the sum of some functions' squares is at most another. */
  normAtMost(linears: readonly Linear[], bound: Linear): void {
    // The triangular factor of a tall matrix has the same norm in fewer rows.
    const rows = linears.length > this.size ? columnsOf(orthonormalize(columnsOf(linears))) : linears;
    const all = [bound, ...rows];
    this.cones.push({ rows: all.map((row) => row.map((entry) => -entry)), bounds: all.map(() => 0) });
  }

  /** Returns nothing if the limits admit no spectrum, which is then proved. A program is solved once. */
  minimise({ objective, over, edges, floor, isSettled }: Goal): Optimum | undefined {
    const cuts = [...new Set([this.axis.from, ...edges, this.axis.to])].sort((one, other) => one - other);
    this.pieces = cuts.slice(1).map((to, k) => ({ from: cuts[k], to }));
    for (const piece of this.pieces)
      this.everywhere(piece, (frequency, row) => this.addPower(row, frequency, 1), { unit: floor }, FIRST_DIP);
    // The step keeps the equations, the constant, and the scalars that nobody asked for.
    const spare = Array.from({ length: this.size - this.lagCount - this.scalarCount }, (_, k) =>
      this.unknown(this.size - 1 - k),
    );
    const space = solutionsOf(
      [
        ...this.equations.map((row) => ({ row, value: -this.evaluate(row) })),
        ...spare.map((row) => ({ row, value: 0 })),
      ],
      this.size,
    );
    if (!space) return undefined;
    addScaled(this.x, 1, space.point);

    const value = (): number => this.evaluate(objective) / (over ? this.evaluate(over) : 1);
    let before = value();
    const result = exchangeOverFrequency({
      cost: () => (over ? this.sum([1, objective], [-value(), over]) : objective),
      families: this.families,
      cones: this.cones,
      start: this.x,
      directions: space.directions,
      taps: this.taps,
      progress: this.progress,
      noise: () => this.noise(),
      moveTo: (x) => {
        before = value();
        this.x = x;
        this.presentNoise = this.noise();
        this.rounds++;
        return over !== undefined && Math.abs(value() - before) > SETTLED_RATIO * Math.abs(before) + this.noise();
      },
      isSettled: isSettled && ((_, violation) => isSettled(value(), violation)),
    });
    if (!result) return undefined;
    this.floorReached = floor();
    const weighed = this.families.flatMap(({ label }, index) =>
      label ? [{ label, pressure: result.pressures[index] }] : [],
    );
    const heaviest = weighed.sort((one, other) => other.pressure - one.pressure)[0]?.pressure;
    const binding = weighed.filter(({ pressure }) => pressure > LEAST_PRESSURE * heaviest).map(({ label }) => label);
    return { value: value(), binding: [...new Set(binding)], rounds: result.rounds };
  }

  /** The minimum-phase filter of the spectrum that was found, once that is raised just clear of zero. */
  factor(): FirFilter {
    try {
      return this.liftedFactor(1);
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      return this.liftedFactor(CLOSER_LOOK);
    }
  }

  private liftedFactor(fineness: number): FirFilter {
    const { taps, x } = this;
    const least = Math.min(
      ...this.pieces.map(
        (piece) => rangeOver(piece, fineness * taps, (frequency) => this.evaluate(this.power(frequency))).least,
      ),
    );
    const real = x.slice(0, taps);
    real[0] += Math.max(0, LIFT * this.floorReached + this.noise() - least);
    if (!this.isComplex) return { kind: 'fir', b: spectralFactor(real) };
    return { kind: 'fir', ...complexSpectralFactor(real, Float64Array.of(0, ...x.subarray(taps, this.lagCount))) };
  }
}
