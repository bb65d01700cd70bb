import type { Progress } from '../../../core/progress.js';
import { fromDecibels } from '../../../filter/decibels.js';
import { LinearPhase } from '../../../filter/linear-phase.js';
import { dot } from '../../../numeric/vectors.js';
import { type Assessment, assess, isiShareOf, levelsOf, pulseOf } from './assess.js';
import { InterferenceFloor, Rounding } from './bounds.js';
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

/** Finds the best rounding of designs of one size. */
export class RoundingSearch {
  /** For each frequency, the row of each stage that gives its amplitude there. */
  private readonly witnesses: Float64Array[][] = [];
  private readonly floors = new Map<Design, InterferenceFloor>();
  private readonly seen = new Set<number>();
  private irregular: Float64Array = new Float64Array(0);

  constructor(
    private readonly spec: PulseSpec,
    private readonly progress: Progress,
  ) {}

  /** The candidate with the least error, if any is below the bound. */
  best(designs: readonly Design[], fractionBits: number, bound: number): Candidate | undefined {
    const steps = Float64Array.from(this.spec.scales, (scale) => scale * 2 ** fractionBits);
    let best: Candidate | undefined;
    this.seen.clear();
    for (const design of designs) {
      this.progress(`${design.pulse.length} taps, rounding to ${fractionBits} fraction bits`);
      const better = this.bestScale(design, steps, best?.error ?? bound);
      if (better) best = { ...better, fractionBits };
    }
    return best;
  }

  private bestScale(design: Design, steps: Float64Array, firstBound: number): Candidate | undefined {
    const { spec } = this;
    const [stopbandLimit, isiLimit] = [fromDecibels(-spec.attenuation), fromDecibels(spec.peakIsi)];
    const roundings = design.stages.map(
      (b) => new Rounding(b, b === design.pulse ? design.passbandPeak : levelsOf(spec, b).passbandPeak),
    );
    const stages = roundings.map(({ integers }) => integers);
    const isNew = new Uint8Array(steps.length);
    const atWorst = this.rowsAt(design.worstFrequency, stages).map((row, k) => roundings[k].sweep(row, steps, isNew));
    let best: Candidate | undefined;
    let bound = firstBound;
    for (let index = 0; index < steps.length; index++) {
      if (!isNew[index]) continue;
      let level = 1;
      let ceiling = bound * stopbandLimit;
      for (let k = 0; k < roundings.length; k++) {
        level *= Math.abs(atWorst[k][index]);
        ceiling *= roundings[k].highestPeak(steps[index]);
      }
      if (level > ceiling) continue;
      ceiling = bound * stopbandLimit;
      for (const rounding of roundings) ceiling *= rounding.round(steps[index]);
      if (level > ceiling || this.hasWitness(roundings, ceiling)) continue;
      const pulse = pulseOf(stages);
      if (!(this.floorOf(design).under(pulse, steps[index] ** stages.length) < bound * isiLimit)) continue;
      if (this.isRepeated(pulse)) continue;
      const isiShare = isiShareOf(spec, pulse, bound);
      if (!(isiShare < bound)) continue;
      const assessment = assess(spec, pulse, isiShare);
      if (assessment.error < bound) {
        best = { ...assessment, design, scale: spec.scales[index], stages: stages.map((integers) => integers.slice()) };
        bound = best.error;
      } else if (assessment.stopbandPeak > ceiling) {
        this.witnesses.unshift(this.rowsAt(assessment.worstFrequency, stages));
        this.witnesses.length = Math.min(this.witnesses.length, MOST_WITNESSES);
      }
    }
    return best;
  }

  /** Neighbouring designs often round alike. Pulses are told apart by their product with one irregular vector. */
  private isRepeated(pulse: Float64Array): boolean {
    if (this.irregular.length !== pulse.length) this.irregular = pulse.map((_, k) => Math.sin((k + 1) ** 2));
    const { size } = this.seen;
    return this.seen.add(dot(this.irregular, pulse)).size === size;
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
