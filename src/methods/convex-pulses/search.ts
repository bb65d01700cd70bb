import { isSignKnown } from '../../approximation/power/mask.js';
import type { Progress } from '../../core/progress.js';
import type { Profile } from '../../filter/bands.js';
import { boundsOf, withEdgeMoved } from '../../spec/mask.js';
import { optimise, type Solved } from './objectives.js';
import type { PulseBand, PulseSpec } from './spec.js';

/** In cycles per sample, and as a factor on the edges. */
const EDGE_TOLERANCE = 2e-6;
const FACTOR_TOLERANCE = 2e-5;
/** The rates that can be met need not form one interval, so they are walked through in steps of this factor. */
const RATE_STEP = 1.005;
/** A miss steers a search once it exceeds the violations that are left, or this many units. */
const FAR_MISS = 0.5;
/** A pulse that passes by less than this may be the answer, and so is solved to the end. */
const NEAR_PASS = -0.005;
/** Below this excess, limits that do not move with the search hold the margin. */
const PLATEAU = -0.2;
/** By Kaiser's rule, a stopband's power falls by about this many nepers as its edge moves by one over the length. */
const NEPERS_PER_LOBE = 6.7;
/** A walk skips only what would still fail if it fell this many times as fast. */
const CAREFUL = 1.25;

export function isSearched({ objective }: PulseSpec): boolean {
  return objective === 'bandwidth' || objective === 'stopband-edge' || objective === 'symbol-rate';
}

export function asMargin(spec: PulseSpec): PulseSpec {
  return { ...spec, objective: 'margin' };
}

export function isFeasible(spec: PulseSpec, taps: number, progress: Progress): boolean {
  return (optimise(asMargin(spec), taps, progress, { isSettled: isSignKnown })?.value ?? 1) <= 0;
}

/** A value of what is searched for, and by how many units the limits are then missed. */
interface Trial {
  readonly at: number;
  readonly excess: number;
  readonly solved?: Solved;
}

/** The used share of a limit falls about exponentially as an edge moves out, so its logarithm is nearly straight. */
const levelOf = ({ excess }: Trial): number => Math.log1p(excess);

/** Closes in on where the excess changes sign: by secants, and by halving where those stray or dawdle. */
function narrow(
  known: readonly Trial[],
  { tolerance, slope }: Pick<Range, 'tolerance' | 'slope'>,
  attempt: (at: number) => Trial,
): [failing: Trial, passing: Trial] {
  const trials = [...known];
  let [bad, good] = trials.slice(-2);
  const steps = [Infinity, Infinity];
  while (good.at - bad.at > tolerance) {
    const [near, next] = trials
      .filter(({ excess }) => excess > PLATEAU && excess < Infinity)
      .sort((one, other) => Math.abs(levelOf(one)) - Math.abs(levelOf(other)));
    const step = near
      ? levelOf(near) / (next ? (levelOf(next) - levelOf(near)) / (near.at - next.at) : slope)
      : Number.NaN;
    const root = (near?.at ?? 0) + step;
    const isUseful = root > bad.at && root < good.at && Math.abs(step) < steps[steps.length - 2] / 2;
    // A root beside an end is passed by enough to close the bracket, and any other is approached from the failing side.
    const reach = 0.9 * tolerance;
    const at = isUseful
      ? Math.min(Math.max(root - reach / 2, bad.at + reach), good.at - reach)
      : (bad.at + good.at) / 2;
    steps.push(isUseful ? Math.abs(step) : good.at - bad.at);
    const trial = attempt(at);
    trials.push(trial);
    if (trial.excess > 0) bad = trial;
    else good = trial;
  }
  return [bad, good];
}

/** Every edge below Nyquist, multiplied by a factor. */
function stretched(band: PulseBand, factor: number): PulseBand {
  const move = (edge: number): number => (Math.abs(edge) < 0.5 ? Math.max(-0.5, Math.min(0.5, edge * factor)) : edge);
  const follow = (profile?: Profile): Profile | undefined =>
    typeof profile === 'function'
      ? (frequency) => profile(Math.max(band.from, Math.min(band.to, frequency / factor)))
      : profile;
  const { from, to, gain, lower, upper } = band;
  return { ...band, from: move(from), to: move(to), gain: follow(gain), lower: follow(lower), upper: follow(upper) };
}

/** The least bandwidth, edge or factor on the edges. */
export interface Found {
  /** With that value in place. */
  readonly spec: PulseSpec;
  /** Absent if no value passes. */
  readonly least?: number;
  /** A value that is proved to fail, or the end of the range. */
  readonly lowerBound: number;
  /** What the spec has. */
  readonly written?: number;
  /** The pulse at that value, if the search solved for it to the end. */
  readonly solved?: Solved;
}

interface Range {
  readonly lowest: number;
  /** The values to try until one passes. */
  readonly tries: readonly number[];
  readonly written?: number;
  readonly tolerance: number;
  /** About how fast the logarithm of the excess falls with the value. */
  readonly slope: number;
  moved(value: number): PulseSpec;
}

function rangeOf(spec: PulseSpec, taps: number): Range {
  const { bands, samplesPerSymbol, objective, bandwidth } = spec;
  const folding = 0.5 / samplesPerSymbol;
  if (objective === 'bandwidth') {
    const tries = [...[0.5, 2, 8].map((lobes) => folding + lobes / taps).filter((edge) => edge < 0.5), 0.5];
    return {
      lowest: 0,
      tries,
      written: bandwidth,
      tolerance: EDGE_TOLERANCE,
      slope: NEPERS_PER_LOBE * taps,
      moved: (edge) => ({ ...spec, bandwidth: edge }),
    };
  }
  const last = bands.length - 1;
  const { from, to } = bands[last];
  if (objective === 'stopband-edge') {
    const passband = bands.findLast((band) => boundsOf(band).lower)?.to ?? from;
    return {
      lowest: passband,
      tries: [from, Math.min(to, from + 2 / taps), to],
      written: from,
      tolerance: EDGE_TOLERANCE,
      slope: NEPERS_PER_LOBE * taps,
      moved: (edge) => ({ ...spec, bands: withEdgeMoved(bands, last, 'from', edge) }),
    };
  }
  // The walk starts where the mask is as wide as the symbol rate, and ends once its passband is twice that.
  const passbands = bands.filter((band) => boundsOf(band).lower);
  const [start, end] = [passbands[0].from, passbands[passbands.length - 1].to];
  const other = spec.isComplex ? (bands[0] === passbands[0] ? start : bands[0].to) : -from;
  const first = (2 * folding) / (from - other || 1);
  const widest = Math.max(1, (4 * folding) / (spec.isComplex ? end - start : 2 * end));
  const most = Math.min(widest, 0.5 / Math.max(Math.abs(from), Math.abs(other), folding));
  const steps = Math.max(0, Math.floor(Math.log(most / first) / Math.log(RATE_STEP)));
  const walk = Array.from({ length: steps + 1 }, (_, k) => first * RATE_STEP ** k);
  return {
    lowest: 0,
    tries: Array.from(Float64Array.of(...walk, 1).sort()),
    written: 1,
    tolerance: FACTOR_TOLERANCE,
    slope: (NEPERS_PER_LOBE * taps * (from - other)) / 2,
    moved: (factor) => ({ ...spec, bands: bands.map((band) => stretched(band, factor)) }),
  };
}

/** `coarseness` multiplies the tolerance. */
export function searchLeast(spec: PulseSpec, taps: number, progress: Progress, caution = 1, coarseness = 1): Found {
  const { lowest, tries, written, tolerance, slope, moved } = rangeOf(spec, taps);
  const isSettled = (excess: number, violation: number): boolean =>
    excess > 0 ? excess > Math.min(FAR_MISS, violation) : excess < NEAR_PASS && isSignKnown(excess, violation);
  const attempt = (at: number): Trial => {
    const solved = optimise(moved(at), taps, progress, { caution, isSettled });
    return { at, excess: solved?.value ?? Infinity, solved };
  };
  const trials: Trial[] = [{ at: lowest, excess: Infinity }];
  for (const at of tries) {
    // Nothing passes right beside a gross miss.
    const last = trials[trials.length - 1];
    if (
      last.solved &&
      at !== written &&
      at < tries[tries.length - 1] &&
      at < last.at + Math.log(last.excess) / slope / CAREFUL
    )
      continue;
    const trial = attempt(at);
    trials.push(trial);
    if (trial.excess > 0) continue;
    const [bad, good] = narrow(trials, { tolerance: coarseness * tolerance, slope }, attempt);
    const solved = good.excess < NEAR_PASS ? undefined : good.solved;
    return { spec: moved(good.at), least: good.at, lowerBound: bad.at, written, solved };
  }
  return { spec, lowerBound: trials[trials.length - 1].at, written };
}
