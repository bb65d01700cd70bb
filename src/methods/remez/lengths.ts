import type { Attempt } from '../../approximation/remez/attempt.js';
import { estimateLength } from '../../approximation/remez/estimate.js';
import { attemptsOf, isHopeless } from '../../approximation/remez/minimax.js';
import type { MinimaxProblem } from '../../approximation/remez/problem.js';
import { LinearPhase } from '../../filter/linear-phase.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakError } from '../../filter/weighted-error.js';
import { allows, type Lengths } from '../../spec/lengths.js';
import { meets, type Requirement } from '../../verify/requirement.js';
import type { RuledOut } from '../evidence.js';
import type { LengthSearch, Trial } from '../least-length.js';

/** One problem at any length. Each length is designed once, however often it is asked for. */
export class LengthTrials {
  readonly attemptAt: (taps: number) => Attempt;

  constructor(
    readonly problem: MinimaxProblem,
    private readonly requirements: readonly Requirement[],
  ) {
    this.attemptAt = attemptsOf(problem);
  }

  /** The requirements are measured here as they will be in the end, so the search and the checks cannot disagree. */
  trial(taps: number): Trial {
    const { problem, requirements } = this;
    if (problem.maxGain === undefined && isHopeless(problem, taps)) return { verdict: 'unknown', error: Number.NaN };
    const { b, optimal, lowerBound } = this.attemptAt(taps);
    const bands = requirements.flatMap(({ band, isCeiling }) => (band && !isCeiling ? [band] : []));
    const error = optimal ? peakError(amplitudeOf(b, problem.symmetry), bands) : Number.NaN;
    if (meets(requirements, { main: { kind: 'fir', b } })) return { verdict: 'pass', error };
    return { verdict: optimal || lowerBound > 1 ? 'fail' : 'unknown', error };
  }

  search(lengths: Lengths): LengthSearch {
    const { bands, symmetry } = this.problem;
    const phases = lengths.parities.map((parity) => new LinearPhase(parity === 'odd' ? 3 : 2, symmetry));
    const zeroAtNyquist = phases.every((phase) => phase.zeroAtNyquist);
    const { taps, decay } = estimateLength(bands, { zeroAtDc: symmetry === 'odd', zeroAtNyquist });
    return { lengths, shortest: this.shortest, estimate: taps, decay, trial: (length) => this.trial(length) };
  }

  get shortest(): number {
    return this.problem.symmetry === 'odd' ? 2 : 1;
  }

  /** The bounds at the next shorter length of each parity, which rule out every shorter filter. */
  ruledOutBelow(taps: number, lengths: Lengths): RuledOut[] {
    const shorter: number[] = [];
    for (let length = taps - 1; length >= this.shortest && shorter.length < lengths.parities.length; length--) {
      if (allows(lengths, length) && shorter.every((other) => (other - length) % 2)) shorter.push(length);
    }
    return shorter
      .filter((length) => this.trial(length).verdict === 'fail')
      .map((length) => ({ taps: length, lowerBound: this.attemptAt(length).lowerBound }))
      .filter(({ lowerBound }) => lowerBound > 1);
  }
}
