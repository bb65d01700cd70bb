import { clearOfForcedZeros, type WeightedBand } from '../../filter/bands.js';
import type { LinearPhase } from '../../filter/linear-phase.js';
import { type Certificate, certify } from './certificate.js';
import { exchange } from './exchange.js';
import { firstReference } from './first-reference.js';
import { barycentricLeveller, projectionLeveller } from './levellers.js';
import { imposeMirrorZeros } from './mirror.js';
import { type MinimaxProblem, type Reference, roundingLevel } from './problem.js';

/** Free coefficients from which the tree sums are quicker than the direct ones. */
const TREE_FROM = 400;
/** Free coefficients up to which the fallback can afford direct sums: about a second a round. */
const DIRECT_UP_TO = 20_000;

/** Taps of one length, with what is known of them. */
export interface Attempt extends Certificate {
  readonly b: Float64Array;
  readonly reference: Reference;
  readonly iterations: number;
}

/**
 * The optimum over `bands`, with the gaps left free. The quick way comes first. If that earns no certificate, the
 * fallback starts from the plain equilibrium measure, sums directly and searches twice as finely.
 */
export function attemptBands(
  { algorithm, progress }: MinimaxProblem,
  bands: readonly WeightedBand[],
  phase: LinearPhase,
  warmStart?: Reference,
): Attempt {
  const cleared = clearOfForcedZeros(bands, phase);
  const run = (careful: boolean): Attempt => {
    const tree = phase.freeCount > (careful ? DIRECT_UP_TO : TREE_FROM);
    const { b, reference, rounds } = exchange({
      bands: cleared,
      phase,
      start: !careful && warmStart ? warmStart : firstReference(cleared, phase, careful),
      leveller: algorithm === 'projection' ? projectionLeveller(phase) : barycentricLeveller(phase, tree),
      oversampling: careful ? 8 : 4,
      negligible: roundingLevel(bands) / 10,
      progress,
    });
    imposeMirrorZeros(b, bands, phase);
    return { ...certify(b, phase.symmetry, bands), b, reference, iterations: rounds };
  };
  const quick = run(false);
  if (quick.optimal) return quick;
  const careful = run(true);
  const better = careful.optimal || careful.weightedError < quick.weightedError ? careful : quick;
  return { ...better, iterations: quick.iterations + careful.iterations };
}
