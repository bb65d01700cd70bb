import type { Response } from '../filter/amplitude.js';
import { clearOfForcedZeros, gapsBetween, type Interval, mapProfile, type WeightedBand } from '../filter/bands.js';
import { LinearPhase } from '../filter/linear-phase.js';
import { amplitudeOf, magnitudeOf } from '../filter/response.js';
import { scaleOfFilter, unscaled } from '../filter/scale.js';
import type { Filters } from '../filter/types.js';
import { peakError, peakGain } from '../filter/weighted-error.js';
import { meets } from '../verify/requirement.js';
import { AmplitudeRows } from './amplitude-rows.js';
import { crossingShift, OCTAGON, phaseFreeRows } from './phase-free-rows.js';
import { searchBlocks } from './search/blocks.js';
import { errorOf, type IntegerProblem, type Rows } from './search/problem.js';
import { searchWhole } from './search/whole.js';
import type { TapWords } from './taps.js';
import { type Original, withRole } from './variant.js';

/** The most unknowns whose lattice is reduced in one piece: those of 256 symmetric taps. */
const WHOLE_UP_TO = 128;
/** A search may raise the peak gain, anywhere, to this many times the real or the rounded filter's. */
const PEAK_ALLOWANCE = 1.1;
/** What a pulse holds may move this many times as far as rounding moves it. */
const HOLD_ALLOWANCE = 2;
/** Exceeding a ceiling by a hundredth counts as this many times the rounded filter's error. */
const CEILING_COST = 2;
/** A search that only has to pass stops at this share of the allowed error, which covers what its grid misses. */
const PASSING = 0.98;
/** Any other stops within this of the real filter's error. */
const NEARLY_REAL = 1.01;
/** The best points of a search, by its grid, that are judged on their true response. */
const FINALISTS = 12;
/** The shares of what a pair's crossings may move, to which they are held in turn if that is what fails. */
const CROSSING_SHARES = [1 / 4, 1 / 8, 1 / 16];
const WHOLE_AXIS = [{ from: 0, to: 0.5 }];

/** The search for one role's integers. */
export interface Search extends Pick<IntegerProblem, 'start' | 'exactSums' | 'effort' | 'progress'> {
  readonly role: string;
  /** Every role as it stands, with this one still real. */
  readonly filters: Filters;
  readonly words: TapWords;
  /** Only integers that pass are asked for. */
  readonly isQuick: boolean;
}

/** Values of the unknowns, measured on their true response. */
export interface Candidate {
  readonly values: Float64Array;
  /** By the method's objective. */
  readonly error: number;
  /** The largest error over what a requirement allows. */
  readonly excess: number;
  /** The largest move of whatever is held or spared, over what it may move. */
  readonly drift: number;
  readonly peak: number;
  readonly passes: boolean;
}

function gapsOf(bands: readonly Interval[]): Interval[] {
  return gapsBetween(bands.toSorted((one, other) => one.from - other.from));
}

/** Measures and improves the integers of one role, at its nominal gain. */
class Optimizer {
  readonly masks: readonly WeightedBand[];
  readonly objective: readonly WeightedBand[];
  readonly rounded: Candidate;
  private readonly step: number;
  private readonly real: Float64Array;
  private readonly heldBands: WeightedBand[] = [];
  /** Bands of the objective that no requirement covers. A search for the requirements must not give them away. */
  private readonly sparedBands: WeightedBand[];
  private readonly crossings?: { lag: number; allowed: number };

  constructor(
    private readonly original: Original,
    private readonly search: Search,
  ) {
    const { words, filters, role, start } = search;
    const { symmetry, objective = [], masks, holdsShape, holdsCrossings: lag } = words.freedom;
    const scale = scaleOfFilter(filters[role], original.scale);
    this.step = 2 ** -words.fractionBits / scale;
    this.real = words.steps.map((steps) => steps * this.step);
    this.objective = symmetry ? clearOfForcedZeros(objective, new LinearPhase(this.real.length, symmetry)) : objective;
    this.masks =
      masks?.(unscaled(filters, original.scale)) ??
      original.requirements.flatMap(({ band, isCeiling }) => (band && !isCeiling ? [band] : []));

    const rounded = words.filterOf(start).b.map((tap) => tap / scale);
    const allowance = (moved: number): number => HOLD_ALLOWANCE * Math.max(moved, Math.abs(this.step) / 4);
    if (lag) this.crossings = { lag, allowed: allowance(crossingShift(rounded, this.real, lag)) };
    if (holdsShape) {
      const shape = this.responseOf(this.real);
      const bands = gapsOf(this.masks).map((gap) => ({
        ...gap,
        gain: (frequency: number) => shape.at(frequency),
        weight: 1,
      }));
      const weight = 1 / allowance(peakError(this.responseOf(rounded), bands));
      this.heldBands = bands.map((band) => ({ ...band, weight }));
    }
    const spared = this.objective.filter(
      ({ from, to }) => !this.masks.some((mask) => mask.from < to && from < mask.to),
    );
    const allowed = HOLD_ALLOWANCE * peakError(this.responseOf(rounded), spared);
    this.sparedBands =
      allowed > 0
        ? spared.map((band) => ({ ...band, weight: mapProfile(band.weight, (weight) => weight / allowed) }))
        : [];
    this.rounded = this.judge(start);
  }

  private responseOf(b: Float64Array): Response {
    const { symmetry } = this.search.words.freedom;
    return symmetry ? amplitudeOf(b, symmetry) : magnitudeOf(b);
  }

  private judge(values: Float64Array): Candidate {
    const { original, crossings } = this;
    const { words, filters, role } = this.search;
    const nominal = unscaled(withRole(original, filters, role, words.filterOf(values)), original.scale);
    const { b } = nominal[role];
    const response = this.responseOf(b);
    return {
      values,
      error: peakError(response, this.objective),
      excess: peakError(response, this.masks),
      drift: Math.max(
        peakError(response, [...this.heldBands, ...this.sparedBands]),
        crossings ? crossingShift(b, this.real, crossings.lag) / crossings.allowed : 0,
      ),
      peak: peakGain(response, WHOLE_AXIS),
      passes: meets(original.requirements, nominal),
    };
  }

  private rowsFor(given: readonly WeightedBand[], highest: number, typicalError: number, crossingShare: number): Rows {
    const { real, step, original } = this;
    const crossings = this.crossings && { ...this.crossings, allowed: crossingShare * this.crossings.allowed };
    const { unknowns, freedom } = this.search.words;
    const bands = [...given, ...this.heldBands];
    // maxGain is a limit on main, and so on no other role.
    const maxGain =
      this.search.role === 'main' ? original.requirements.find(({ isCeiling }) => isCeiling)?.limit : undefined;
    const gain = Math.min(highest, maxGain ?? highest);
    const ceiling = {
      intervals: gain < highest ? WHOLE_AXIS : gapsOf(bands),
      gain,
      errorAtLimit: peakError(this.responseOf(real), bands),
      steepness: (100 * CEILING_COST * typicalError) / gain,
    };
    return freedom.symmetry
      ? new AmplitudeRows(new LinearPhase(real.length, freedom.symmetry), real, unknowns, step, bands, ceiling)
      : phaseFreeRows(real, unknowns, step, bands, ceiling, crossings);
  }

  /** Lowers the error or the excess: as far as it goes, or only until the requirements are met. */
  improve(from: Candidate, key: 'error' | 'excess', onlyToPass: boolean, crossingShare = 1): Candidate {
    const { words } = this.search;
    const bands = key === 'error' ? this.objective : [...this.masks, ...this.sparedBands];
    const realResponse = this.responseOf(this.real);
    if (from.passes && from[key] <= NEARLY_REAL * peakError(realResponse, bands)) return from;
    const highest = PEAK_ALLOWANCE * Math.max(this.rounded.peak, peakGain(realResponse, WHOLE_AXIS));
    const rows = this.rowsFor(bands, highest, from[key], crossingShare);
    const passing = from.excess > 1 ? PASSING / (words.freedom.symmetry ? 1 : OCTAGON) : 0;
    const enough = onlyToPass ? passing : NEARLY_REAL * errorOf(rows.atReal, rows.slack);
    const problem = { ...this.search, rows, real: words.real, alphabet: words.alphabet, start: from.values, enough };
    const found = (words.unknowns.length > WHOLE_UP_TO ? searchBlocks : searchWhole)(problem);
    const finalists = found.sort((one, other) => one.error - other.error).slice(0, FINALISTS);
    const judged = finalists
      .map(({ integers }) => this.judge(integers))
      .filter(({ peak, drift }) => peak <= highest && drift <= 1);
    return [from, ...judged].sort(
      (one, other) => Number(other.passes) - Number(one.passes) || one[key] - other[key],
    )[0];
  }
}

function lowestError(optimizer: Optimizer, original: Original, search: Search): Candidate {
  const { rounded, masks, objective } = optimizer;
  const { isQuick, words } = search;
  const isChain = original.structure.topology === 'chain';
  if (!words.unknowns.length || !(masks.length || objective.length)) return rounded;
  // An early stage of a chain cannot know how much margin the later ones will need.
  if (isChain && !isQuick) return optimizer.improve(rounded, 'excess', false);
  if (isQuick || !objective.length) {
    return rounded.passes ? rounded : optimizer.improve(rounded, masks.length ? 'excess' : 'error', masks.length > 0);
  }
  const best = optimizer.improve(rounded, 'error', false);
  // With no weights of its own, the objective is the requirements, and one search has served both.
  const isSame = ({ error, excess }: Candidate): boolean => Math.abs(error - excess) <= 1e-6 * error;
  if (best.passes || !masks.length || (isSame(best) && isSame(rounded))) return best;
  const passing = optimizer.improve(best, 'excess', true);
  return passing.passes ? passing : best;
}

/** The best integers found for one role, and the rounded ones, which they are never worse than. */
export function optimize(original: Original, search: Search): { best: Candidate; rounded: Candidate } {
  const optimizer = new Optimizer(original, search);
  const { rounded, masks } = optimizer;
  const { unknowns, freedom } = search.words;
  const best = lowestError(optimizer, original, search);
  // A pair that keeps its masks and still fails has too much interference, for which the masks' margin can be spent.
  if (
    !best.passes &&
    best.excess <= 1 &&
    freedom.holdsCrossings &&
    !freedom.symmetry &&
    masks.length &&
    unknowns.length
  ) {
    for (const share of CROSSING_SHARES) {
      const held = optimizer.improve(best, 'excess', false, share);
      if (held.passes) return { best: held, rounded };
    }
  }
  return { best, rounded };
}
