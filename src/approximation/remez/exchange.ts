import type { Progress } from '../../core/progress.js';
import { Amplitude } from '../../filter/amplitude.js';
import { valueAt, type WeightedBand } from '../../filter/bands.js';
import type { LinearPhase } from '../../filter/linear-phase.js';
import { WeightedError } from '../../filter/weighted-error.js';
import { selectAlternating } from '../../numeric/alternation.js';
import { largestMagnitude } from '../../numeric/vectors.js';
import type { Leveller } from './levellers.js';
import type { Reference } from './problem.js';

/** The exchange ends once the largest error is this close to the lower bound. */
const TARGET_GAP = 1e-6;
/** Rounds that improve neither the error nor the bound before rounding is taken to have won. */
const IDLE_ROUNDS = 3;
const MOST_ROUNDS = 100;
/** A misfit of this share of the level moves no extremum far, and the next round removes it. */
const GOOD_MISFIT = 1e-3;
const MOST_CORRECTIONS = 6;

export interface ExchangeSetup {
  /** Clear of the forced zeros. */
  readonly bands: readonly WeightedBand[];
  readonly phase: LinearPhase;
  readonly start: Reference;
  readonly leveller: Leveller;
  readonly oversampling: number;
  /** An error so small that there is no point in going on. */
  readonly negligible: number;
  readonly progress: Progress;
}

/** The best filter met. Nothing here says that it is good: see `certify`. */
export interface ExchangeResult {
  readonly b: Float64Array;
  readonly reference: Reference;
  readonly rounds: number;
}

interface Candidates extends Reference {
  /** What the selection goes by. */
  readonly scores: number[];
  readonly errors: number[];
}

/** The taps under improvement, and the level at which their error should alternate on the reference. */
class Trial {
  readonly b: Float64Array;
  /** Signed: the error that the first point of the reference should have. */
  level = 0;
  /** The weighted error on the reference. */
  private readonly errors: Float64Array;
  private readonly weights: Float64Array;
  private readonly shortfall: Float64Array;
  private readonly amplitude: Amplitude;
  private readonly curves: WeightedError[];

  constructor(
    private readonly setup: ExchangeSetup,
    public reference: Reference,
  ) {
    const { phase, bands, oversampling } = setup;
    this.b = new Float64Array(phase.taps);
    this.errors = new Float64Array(phase.freeCount + 1);
    this.weights = new Float64Array(phase.freeCount + 1);
    this.shortfall = new Float64Array(phase.freeCount + 1);
    this.amplitude = new Amplitude(phase, oversampling);
    this.curves = bands.map((band) => new WeightedError(this.amplitude, band));
    this.measureReference();
  }

  private measureReference(): void {
    const { frequencies, owners } = this.reference;
    for (let k = 0; k < frequencies.length; k++) this.errors[k] = this.curves[owners[k]].at(frequencies[k]);
  }

  /** Fills `shortfall` with what the amplitude lacks on the reference, and returns its largest weighted size. */
  private misfit(): number {
    const { errors, weights, shortfall, level } = this;
    let largest = 0;
    for (let k = 0; k < errors.length; k++) {
      const miss = (k % 2 ? -level : level) - errors[k];
      shortfall[k] = miss / weights[k];
      largest = Math.max(largest, Math.abs(miss));
    }
    return largest;
  }

  /**
   * Levels the error on the reference. Solving for a *correction* keeps the data as small as the ripple, so the
   * rounding that the gaps amplify by about 1 / ripple stays harmless.
   */
  levelReference(): void {
    const { frequencies, owners } = this.reference;
    for (let k = 0; k < frequencies.length; k++) {
      this.weights[k] = valueAt(this.setup.bands[owners[k]].weight, frequencies[k]);
    }
    const correct = this.setup.leveller(frequencies, this.weights);
    this.misfit();
    for (let pass = 0, before = Number.POSITIVE_INFINITY; pass < MOST_CORRECTIONS; pass++) {
      this.level += correct(this.shortfall, this.b);
      this.amplitude.load(this.b);
      this.measureReference();
      const misfit = this.misfit();
      if (misfit <= GOOD_MISFIT * Math.abs(this.level) || !(misfit < before / 2)) break;
      before = misfit;
    }
  }

  /** The extrema above the level, merged with the reference so that alternation cannot be lost. */
  private candidates(): Candidates & { peak: number } {
    const { frequencies, owners } = this.reference;
    const merged = { frequencies: [], owners: [], scores: [], errors: [] } as Candidates;
    const add = (frequency: number, owner: number, score: number, error: number): void => {
      merged.frequencies.push(frequency);
      merged.owners.push(owner);
      merged.scores.push(score);
      merged.errors.push(error);
    };
    let peak = 0;
    let old = 0;
    this.curves.forEach((curve, owner) => {
      const { x, y } = curve.extrema();
      peak = Math.max(peak, largestMagnitude(y));
      for (let k = 0; k <= x.length; k++) {
        for (; owners[old] === owner && (k === x.length || frequencies[old] <= x[k]); old++) {
          add(frequencies[old], owner, old % 2 ? -this.level : this.level, this.errors[old]);
        }
        if (k < x.length && Math.abs(y[k]) > Math.abs(this.level)) add(x[k], owner, y[k], y[k]);
      }
    });
    return { ...merged, peak };
  }

  /** Moves the reference to the extrema. Returns the largest error, and the least on the new reference. */
  moveReference(): { error: number; bound: number } {
    const { frequencies, owners, scores, errors, peak } = this.candidates();
    const chosen = selectAlternating(scores, this.errors.length);
    const firstSign = Math.sign(1 / scores[chosen[0]]);
    let bound = Number.POSITIVE_INFINITY;
    for (let k = 0; k < chosen.length; k++) {
      this.errors[k] = errors[chosen[k]];
      bound = Math.min(bound, (k % 2 ? -firstSign : firstSign) * this.errors[k]);
    }
    this.reference = { frequencies: chosen.map((k) => frequencies[k]), owners: chosen.map((k) => owners[k]) };
    this.level = firstSign * Math.abs(this.level);
    return { error: peak, bound };
  }
}

/** The Remez exchange (McClellan, Parks and Rabiner, 1973), on the continuous extrema of the taps' own error. */
export function exchange(setup: ExchangeSetup): ExchangeResult {
  const trial = new Trial(setup, setup.start);
  const b = new Float64Array(setup.phase.taps);
  let reference = setup.start;
  let leastError = Number.POSITIVE_INFINITY;
  let highestBound = 0;
  let rounds = 0;
  for (let idle = 0; idle < IDLE_ROUNDS && rounds < MOST_ROUNDS; ) {
    rounds++;
    setup.progress(`${setup.phase.taps} taps, exchange ${rounds}`);
    trial.levelReference();
    if (!Number.isFinite(largestMagnitude(trial.b))) break;
    const { error, bound } = trial.moveReference();
    const gained = bound > highestBound * (1 + TARGET_GAP / 10) || error < leastError * (1 - TARGET_GAP);
    idle = gained ? 0 : idle + 1;
    highestBound = Math.max(highestBound, bound);
    if (error < leastError) {
      leastError = error;
      reference = trial.reference;
      b.set(trial.b);
    }
    if (!(error - bound > TARGET_GAP * error && error > setup.negligible)) break;
  }
  return { b, reference, rounds };
}
