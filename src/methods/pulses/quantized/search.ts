import type { Progress } from '../../../core/progress.js';
import { fromDecibels } from '../../../filter/decibels.js';
import { LinearPhase } from '../../../filter/linear-phase.js';
import { addScaled, dot } from '../../../numeric/vectors.js';
import { type Assessment, assess, isiShareOf, lagProduct, levelsOf, pulseOf } from './assess.js';
import type { Design } from './designs.js';
import type { PulseSpec } from './read.js';

// Passing points are isolated specks, so every point of the grid is visited. Nearly all are dismissed by a bound that
// costs one dot product, and no bound dismisses a point that is better than the best so far.

/** Frequencies at which earlier candidates failed are tried first, up to this many. */
const MOST_WITNESSES = 96;

/** A design, scaled and rounded. */
export interface Candidate extends Assessment {
  readonly design: Design;
  readonly scale: number;
  /** None for the design itself. */
  readonly fractionBits?: number;
  /** In steps of the last bit. */
  readonly stages: readonly Float64Array[];
}

/** One stage, rounded at rising scales. */
class Rounding {
  readonly integers: Float64Array;
  /** The first half of them. */
  readonly half: Float64Array;
  /** The sum of the sizes of the rounding errors, which bounds their gain. */
  moved = 0;
  /** No tap changes below this many steps for the largest. */
  holdsUntil = 0;
  private readonly inverses: Float64Array;

  constructor(
    private readonly real: Float64Array,
    readonly passbandPeak: number,
  ) {
    this.integers = new Float64Array(real.length);
    this.half = this.integers.subarray(0, (real.length + 1) >> 1);
    this.inverses = real.map((tap) => 1 / Math.abs(tap));
  }

  round(steps: number): void {
    const { real, integers, inverses } = this;
    let moved = 0;
    let holdsUntil = Number.POSITIVE_INFINITY;
    for (let k = 0, mirror = real.length - 1; k <= mirror; k++, mirror--) {
      const exact = steps * real[k];
      const integer = Math.floor(exact + 0.5);
      integers[k] = integer;
      integers[mirror] = integer;
      moved += Math.abs(integer - exact);
      const next = (Math.abs(integer) + 0.5) * inverses[k];
      if (next < holdsUntil) holdsUntil = next;
    }
    this.moved = 2 * moved;
    this.holdsUntil = holdsUntil * (1 - 1e-12);
  }
}

/**
 * A floor under the summed interference of taps x near a design h. With the signs of h's own lags, the sum is at
 * least a quadratic form x'Sx, which is its tangent at h less at most |S| |x - h|^2.
 */
class InterferenceFloor {
  private readonly slope: Float64Array;
  private readonly atDesign: number;
  private readonly curvature: number;

  constructor(
    private readonly pulse: Float64Array,
    samplesPerSymbol: number,
  ) {
    this.slope = new Float64Array(pulse.length);
    for (let lag = samplesPerSymbol; lag < pulse.length; lag += samplesPerSymbol) {
      const sign = Math.sign(lagProduct(pulse, lag));
      addScaled(this.slope.subarray(lag), sign, pulse);
      addScaled(this.slope.subarray(0, -lag), sign, pulse.subarray(lag));
    }
    this.atDesign = dot(this.slope, pulse);
    // The norm of S is at most its largest sum over a row.
    this.curvature = pulse.length / samplesPerSymbol;
  }

  /** Over the main sample, for taps near `gain` times the design. */
  under(taps: Float64Array, gain: number): number {
    const { pulse, slope } = this;
    let along = 0;
    let distance = 0;
    let energy = 0;
    for (let k = 0; k < taps.length; k++) {
      const error = taps[k] - gain * pulse[k];
      along += taps[k] * slope[k];
      distance += error * error;
      energy += taps[k] * taps[k];
    }
    return (2 * gain * along - gain * gain * this.atDesign - this.curvature * distance) / energy;
  }
}

/** Finds the best rounding of designs of one size. */
export class RoundingSearch {
  /** For each frequency, the row of each stage that gives its amplitude there. */
  private readonly witnesses: Float64Array[][] = [];
  private readonly floors = new Map<Design, InterferenceFloor>();

  constructor(
    private readonly spec: PulseSpec,
    private readonly progress: Progress,
  ) {}

  /** The candidate with the least error, if any is below the bound. */
  best(designs: readonly Design[], fractionBits: number, bound: number): Candidate | undefined {
    let best: Candidate | undefined;
    for (const design of designs) {
      this.progress(`${design.pulse.length} taps, rounding to ${fractionBits} fraction bits`);
      best = this.bestScale(design, fractionBits, best?.error ?? bound) ?? best;
    }
    return best;
  }

  private bestScale(design: Design, fractionBits: number, firstBound: number): Candidate | undefined {
    const { spec } = this;
    const [stopbandLimit, isiLimit] = [fromDecibels(-spec.attenuation), fromDecibels(spec.peakIsi)];
    const roundings = design.stages.map(
      (b) => new Rounding(b, b === design.pulse ? design.passbandPeak : levelsOf(spec, b).passbandPeak),
    );
    const stages = roundings.map(({ integers }) => integers);
    const own = this.rowsAt(design.worstFrequency, stages);
    let best: Candidate | undefined;
    let bound = firstBound;
    let holdsUntil = 0;
    for (const scale of spec.scales) {
      const steps = scale * 2 ** fractionBits;
      if (steps < holdsUntil) continue;
      let highestPeak = 1;
      holdsUntil = Number.POSITIVE_INFINITY;
      for (const rounding of roundings) {
        rounding.round(steps);
        highestPeak *= steps * rounding.passbandPeak + rounding.moved;
        holdsUntil = Math.min(holdsUntil, rounding.holdsUntil);
      }
      const ceiling = bound * stopbandLimit * highestPeak;
      if (levelBy(own, roundings) > ceiling || this.hasWitness(roundings, ceiling)) continue;
      const pulse = pulseOf(stages);
      if (!(this.floorOf(design).under(pulse, steps ** stages.length) < bound * isiLimit)) continue;
      const isiShare = isiShareOf(spec, pulse, bound);
      if (!(isiShare < bound)) continue;
      const assessment = assess(spec, pulse, isiShare);
      if (assessment.error < bound) {
        best = { ...assessment, design, scale, fractionBits, stages: stages.map((integers) => integers.slice()) };
        bound = best.error;
      } else if (assessment.stopbandPeak > ceiling) {
        this.witnesses.unshift(this.rowsAt(assessment.worstFrequency, stages));
        this.witnesses.length = Math.min(this.witnesses.length, MOST_WITNESSES);
      }
    }
    return best;
  }

  private floorOf(design: Design): InterferenceFloor {
    const floor = this.floors.get(design) ?? new InterferenceFloor(design.pulse, this.spec.samplesPerSymbol);
    this.floors.set(design, floor);
    return floor;
  }

  private rowsAt(frequency: number, stages: readonly Float64Array[]): Float64Array[] {
    return stages.map(({ length }) => {
      const phase = new LinearPhase(length, 'even');
      const row = new Float64Array(phase.freeCount);
      phase.basisAt(frequency, row);
      return row;
    });
  }

  /** A witness that succeeds moves to the front, since neighbouring candidates fail alike. */
  private hasWitness(roundings: readonly Rounding[], ceiling: number): boolean {
    const { witnesses } = this;
    for (let k = 0; k < witnesses.length; k++) {
      const rows = witnesses[k];
      if (levelBy(rows, roundings) <= ceiling) continue;
      for (let later = k; later > 0; later--) witnesses[later] = witnesses[later - 1];
      witnesses[0] = rows;
      return true;
    }
    return false;
  }
}

function levelBy(rows: readonly Float64Array[], roundings: readonly Rounding[]): number {
  let level = 1;
  for (let stage = 0; stage < rows.length; stage++) level *= dot(rows[stage], roundings[stage].half);
  return Math.abs(level);
}
