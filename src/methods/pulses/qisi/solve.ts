import { ProlateBasis } from '../../../approximation/concentration/basis.js';
import { mostConcentrated, type Optimum } from '../../../approximation/concentration/optimum.js';
import { SolverError } from '../../../core/errors.js';
import type { Progress } from '../../../core/progress.js';
import { LinearPhase } from '../../../filter/linear-phase.js';
import { norm } from '../../../numeric/vectors.js';
import { formatCount } from '../../../spec/units.js';

export interface QisiProblem {
  readonly samplesPerSymbol: number;
  readonly rolloff: number;
  readonly zeroCrossings: number;
  readonly basisSize: number;
}

export interface QisiPulse extends Optimum {
  /** Symmetric taps of unit energy. */
  sample(taps: number): Float64Array;
}

/** The optimum settles at about 2.5 even functions for each crossing. */
export function usualBasisSize(zeroCrossings: number): number {
  return 3 * zeroCrossings + 8;
}

export function designQisi(problem: QisiProblem, progress: Progress): QisiPulse {
  const { samplesPerSymbol, rolloff, zeroCrossings, basisSize } = problem;
  const basis = new ProlateBasis((1 + rolloff) / 2, basisSize, zeroCrossings);
  const rootRaisedCosine = basis.project((frequency) =>
    Math.cos((Math.PI / 2) * Math.max(0, 1 - (basis.band - frequency) / rolloff)),
  );
  const optimum = mostConcentrated(basis, zeroCrossings, rootRaisedCosine, progress);
  if (!optimum) {
    const usual = usualBasisSize(zeroCrossings);
    throw new SolverError(
      `the search for a pulse with ${formatCount(zeroCrossings, 'zero crossing')} did not converge with basisSize: ${basisSize}; ` +
        `raise basisSize${basisSize < usual ? ` towards its default of ${usual}` : ''}, or lower zeroCrossings`,
    );
  }
  const pulse = basis.pulseOf(optimum.coordinates);
  const sample = (taps: number): Float64Array => {
    const phase = new LinearPhase(taps, 'even');
    const b = phase.unfold(
      Array.from({ length: phase.freeCount }, (_, k) => pulse(((taps - 1) / 2 - k) / samplesPerSymbol)),
    );
    const size = pulse(0) < 0 ? -norm(b) : norm(b);
    return b.map((tap) => tap / size);
  };
  return { ...optimum, sample };
}
