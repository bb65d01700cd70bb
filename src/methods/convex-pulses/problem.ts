import { imposeMask } from '../../approximation/power/mask.js';
import { PowerProgram } from '../../approximation/power/program.js';
import { integrate, type Linear } from '../../approximation/power/spectrum.js';
import type { Progress } from '../../core/progress.js';
import { type Interval, middleOf, valueAt } from '../../filter/bands.js';
import { boundsOf, hasLimit } from '../../spec/mask.js';
import { beyond, crossings, interference, ownSample, sensitivityByLag, weightedPieces } from './criteria.js';
import { type Probe, rowsOf } from './probe.js';
import { isTransparent, type PulseSpec } from './spec.js';

/** The goal, the mask's 0 dB, and the bounds of cones. */
const SCALARS = 8;
/** The spectrum's dips are judged at least this finely, so that lifting it leaves the link's samples in place. */
const HIGHEST_FLOOR = 1e-3;
/** Where the link hides some frequencies, the pulse's energy is held to this many times its natural one. */
export const ENERGY_CAP = 100;
/** A floating 0 dB that no upper limit holds up stays above this share of its natural power. */
const LEAST_REFERENCE = 1e-4;
/** Any narrow spectrum is far from flat, so the sensitivity hardly moves: this share of it is a gross violation. */
const SENSITIVITY_UNIT = 0.01;

/** The program of a pulse of one length, whose link has an own sample of 1, and the spec's limits on it. */
export class PulseProblem {
  readonly program: PowerProgram;
  /** The power of the mask's 0 dB. */
  readonly reference: Linear;
  /** The least level of power that matters in the limits. */
  floor = HIGHEST_FLOOR;
  /** About what the pulse's energy, and that power, will be. */
  private readonly natural: { energy: number; reference: number };

  constructor(
    readonly spec: PulseSpec,
    readonly taps: number,
    progress: Progress,
    caution?: number,
  ) {
    const { bands, reference, channel, samplesPerSymbol } = spec;
    const magnitudes = spec.peakIsi || spec.objective === 'peak-isi' ? interference(spec, taps, 1).length : 0;
    const program = new PowerProgram(taps, spec.isComplex, SCALARS + 2 * magnitudes, progress, caution, spec.reserve);
    this.program = program;
    const energy = 1 / (channel?.mean?.taps[channel.precursors] ?? 1);
    program.x[0] = energy;
    const levels = bands.map(boundsOf).map((band) => {
      const { lower = 0, upper = lower } = band;
      const [least, most] = [lower, upper].map((bound) => valueAt(bound, middleOf(band)));
      return least * Math.min(most, 2 * least);
    });
    const level = reference === undefined ? samplesPerSymbol / (Math.max(0, ...levels) || 1) : reference ** 2;
    this.natural = { energy, reference: energy * level };
    const floats = reference === undefined && bands.some(hasLimit);
    this.reference = floats ? program.scalar(energy * level) : program.sum([level, program.lag(0)]);
    if (floats && !bands.some((band) => boundsOf(band).upper)) {
      const unit = LEAST_REFERENCE * energy * level;
      program.isNotNegative(program.sum([1, this.reference], [-unit, program.one]), { unit });
    }
  }

  rows(probes: readonly Probe[]): Linear[] {
    return probes.flatMap((probe) => rowsOf(this.program, probe)).filter((row) => row.some(Boolean));
  }

  /** Of the signal that is sent. */
  energy(intervals: readonly Interval[]): Linear {
    const { program, spec } = this;
    const { breaks, power } = spec.analog;
    const sides = spec.isComplex ? 1 : 2;
    return program.sum(...intervals.map((part) => [sides, program.energy({ ...part, breaks }, power)] as const));
  }

  /** A new unknown that is at least the norm of some rows. `size` is about what it will be. */
  norm(rows: readonly Linear[], size: number): Linear {
    const bound = this.program.scalar(size);
    if (rows.length) this.program.normAtMost(rows, bound);
    else this.program.isNotNegative(bound, { unit: size });
    return bound;
  }

  /** Each of these three is at least its figure, and equal to it where that matters. */
  peakIsi(size: number): Linear {
    const { program, spec } = this;
    const probes = interference(spec, this.taps, 1);
    const unit = size / probes.length;
    const magnitudes = probes.map((probe) => {
      const rows = rowsOf(program, probe);
      if (spec.isComplex) return this.norm(rows, unit);
      const magnitude = program.scalar(unit);
      for (const sign of [-1, 1]) program.isNotNegative(program.sum([1, magnitude], [sign, rows[0]]), { unit });
      return magnitude;
    });
    return program.sum(...magnitudes.map((magnitude) => [1, magnitude] as const));
  }

  rmsIsi(size: number): Linear {
    return this.norm(this.rows(interference(this.spec, this.taps, 2)), size);
  }

  sensitivity(size: number): Linear {
    const { program, spec, taps } = this;
    const pieces = weightedPieces(spec);
    const rows = pieces ? [] : this.rows(sensitivityByLag(spec, taps));
    for (const piece of pieces ?? []) {
      integrate(piece, taps, (frequency, mass) => {
        const times = valueAt(piece.weight, frequency) * Math.sqrt(spec.isComplex ? mass : 2 * mass);
        rows.push(program.sum([times, program.power(frequency)], [-times, program.lag(0)]));
      });
    }
    return this.norm(rows, size);
  }

  /** Imposes all that the spec requires. `excess` relaxes each limit by so many of its units. */
  imposeLimits(excess?: Linear): void {
    const { program, spec, taps, natural } = this;
    const { one } = program;
    program.isZero(rowsOf(program, { ...ownSample(spec, taps), wanted: 1 })[0]);
    if (spec.hasCrossings) for (const row of this.rows(crossings(spec, taps))) program.isZero(row);
    if (!isTransparent(spec)) {
      const cap = ENERGY_CAP * natural.energy;
      program.isNotNegative(program.sum([cap, one], [-1, program.lag(0)]), {
        unit: cap,
        label: "the cap on the pulse's energy",
      });
    }
    const bounds = spec.bands.map((band, index) => ({ ...boundsOf(band), label: `band ${index + 1}` }));
    const mask = { bounds, reference: this.reference, nominal: natural.reference, excess, shape: spec.analog.power };
    this.floor = Math.min(HIGHEST_FLOOR * natural.energy, imposeMask(program, mask));

    const atMost = (label: string, figure: Linear, limit: number, unit: number, whole = one): void => {
      const slack = program.sum(
        [limit, whole],
        [-1, figure],
        [-program.guard(unit, 1), one],
        [excess ? unit : 0, excess ?? one],
      );
      program.isNotNegative(slack, { unit, label });
    };
    const shareAtMost = (label: string, intervals: readonly Interval[], share: number): void => {
      atMost(label, this.energy(intervals), share, (share * natural.energy) / 2, this.energy(beyond(spec, 0)));
      this.floor = Math.min(this.floor, share * natural.energy);
    };
    for (const [index, band] of spec.bands.entries())
      if (band.maxEnergyFraction) shareAtMost(`band ${index + 1}'s maxEnergyFraction`, [band], band.maxEnergyFraction);
    if (spec.spill && spec.bandwidth !== undefined)
      shareAtMost('energyFraction', beyond(spec, spec.bandwidth), spec.spill);
    for (const key of ['peakIsi', 'rmsIsi'] as const) {
      const limit = spec[key];
      if (!limit || (spec.hasCrossings && spec.analog.isTransparent)) continue;
      atMost(key, this[key](limit), limit, limit / 2);
      if (!isTransparent(spec)) this.floor = Math.min(this.floor, limit);
    }
    const { sensitivity } = spec;
    if (sensitivity) atMost('sensitivity', this.sensitivity(sensitivity), sensitivity, SENSITIVITY_UNIT * sensitivity);
  }
}
