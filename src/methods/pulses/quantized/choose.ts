import { InfeasibleError, SolverError } from '../../../core/errors.js';
import type { Progress } from '../../../core/progress.js';
import { allows, type Lengths } from '../../../spec/lengths.js';
import { type Design, designsOf } from './designs.js';
import { MOST_STAGE_TAPS, type PulseSpec } from './read.js';
import { type Candidate, RoundingSearch } from './search.js';

export const AUTO_BITS = Array.from({ length: 12 }, (_, k) => 5 + k);
export const PASSING = 1 + Number.EPSILON;

/** A length is scouted on this many of the values. */
const SCOUTED = 20;
/** Rounding can beat the design, but a length whose scouted error is above this is not searched. */
const WORTH_SEARCHING = { minimax: 1.3, 'root-raised-cosine': 2.5, 'half-band': 1.3 };
/** The search over lengths ends at this many times Kaiser's estimate, or once it has searched this many taps in all. */
const LONGEST = { minimax: 2.5, 'root-raised-cosine': 12, 'half-band': 8 };
const MOST_TAPS_SEARCHED = 4000;

/** The winner among the designs of one size. */
export interface Choice {
  readonly designs: readonly Design[];
  readonly winner: Candidate;
}

function unrounded(design: Design): Candidate {
  return { ...design, design, scale: 1 };
}

/** More bits do not always help, so they are counted upwards. */
export function firstPassing(
  spec: PulseSpec,
  designs: readonly Design[],
  widths: readonly number[],
  progress: Progress,
): Candidate | undefined {
  const search = new RoundingSearch(spec, progress);
  for (const bits of widths) {
    const winner = search.best(designs, bits, PASSING);
    if (winner) return winner;
  }
  return undefined;
}

function passingAt(spec: PulseSpec, designs: readonly Design[], progress: Progress): Choice | undefined {
  const { fractionBits } = spec;
  const winner =
    fractionBits === 'none'
      ? designs
          .slice(0, 1)
          .map(unrounded)
          .find(({ error }) => error < PASSING)
      : firstPassing(spec, designs, fractionBits === 'auto' ? AUTO_BITS : [fractionBits], progress);
  return winner && { designs, winner };
}

/** The pulse that passes, or else the nearest miss. With `auto`, that has the most bits. */
function chooseAt(spec: PulseSpec, lengths: readonly number[], progress: Progress): Choice {
  const designs = designsOf(spec, lengths, progress);
  if (!designs.length) throw new SolverError('no stage of these lengths could be proved optimal; use fewer taps');
  if (spec.fractionBits === 'none') return { designs, winner: unrounded(designs[0]) };
  const passing = spec.fractionBits === 'auto' && passingAt(spec, designs, progress);
  if (passing) return passing;
  const bits = spec.fractionBits === 'auto' ? Math.max(...AUTO_BITS) : spec.fractionBits;
  const winner = new RoundingSearch(spec, progress).best(designs, bits, Number.POSITIVE_INFINITY);
  if (winner) return { designs, winner };
  throw new InfeasibleError(
    'every tap rounds to 0, so neither attenuation nor peakIsi is met; raise fractionBits or search.scale',
  );
}

/** The next size to try: one tap more on a short pulse, and 3 % on a long one. Of two stages, the one at fault grows. */
function longer([taps, correctorTaps]: readonly number[], best?: Design): number[] {
  if (correctorTaps === undefined) return [taps + 1 + 2 * Math.floor(taps / 64)];
  const grown = (length: number): number => length + 4 * Math.ceil(length / 128);
  return best && best.isiShare > best.stopbandShare ? [taps, grown(correctorTaps)] : [grown(taps), correctorTaps];
}

/** A pulse that passes says nothing of a longer one, so lengths are counted upwards too. */
function shortest(spec: PulseSpec, allowed: Lengths, progress: Progress): Choice {
  const { algorithm, parameters, attenuation, rolloff, samplesPerSymbol } = spec;
  const estimate = (Math.max(attenuation - 8, 12) * samplesPerSymbol) / (7.2 * rolloff);
  const longest = Math.min(allowed.max, Math.max(LONGEST[algorithm] * estimate + 16, 2 * allowed.multipleOf));
  const scouts = parameters.filter((_, k) => k % Math.ceil(parameters.length / SCOUTED) === 0);
  const totalOf = (lengths: readonly number[]): number => lengths.reduce((sum, taps) => sum + taps - 1, 1);
  const nextAllowed = (lengths: number[]): number[] => {
    while (lengths.length === 1 && lengths[0] <= longest && !allows(allowed, lengths[0])) lengths[0]++;
    return lengths;
  };
  const searchAt = (lengths: readonly number[]): Choice | undefined =>
    passingAt(spec, designsOf(spec, lengths, progress), progress);

  let nearest: { lengths: number[]; error: number } | undefined;
  let lengths = nextAllowed(algorithm === 'half-band' ? [3, 1] : [1]);
  for (let searched = 0, failed = 0; totalOf(lengths) <= longest && searched < MOST_TAPS_SEARCHED; ) {
    if (Math.max(...lengths) > MOST_STAGE_TAPS[algorithm]) break;
    const [best] = designsOf(spec, lengths, progress, scouts);
    if (best && !(nearest && nearest.error <= best.error)) nearest = { lengths, error: best.error };
    if (best?.error <= WORTH_SEARCHING[algorithm]) {
      const choice = searchAt(lengths);
      searched += totalOf(lengths);
      for (let skipped = failed + 1; choice && lengths.length === 1 && skipped < lengths[0]; skipped++) {
        const shorter = allows(allowed, skipped) && searchAt([skipped]);
        if (shorter) return shorter;
      }
      if (choice) return choice;
    }
    [failed] = lengths;
    const next = nextAllowed(longer(lengths, best));
    // A long stride must not step over the last length allowed.
    lengths = totalOf(next) > longest && next.length === 1 ? nextAllowed([failed + 1]) : next;
  }
  if (nearest) return chooseAt(spec, nearest.lengths, progress);
  throw new InfeasibleError(`taps allows no length up to ${allowed.max} that makes a pulse; loosen it`);
}

export function choose(spec: PulseSpec, progress: Progress): Choice {
  return 'max' in spec.lengths ? shortest(spec, spec.lengths, progress) : chooseAt(spec, spec.lengths, progress);
}
