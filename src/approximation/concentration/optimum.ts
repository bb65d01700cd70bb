import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Progress } from '../../core/progress.js';
import {
  type Columns,
  multiply,
  multiplyTransposed,
  orthonormalize,
  solveUpper,
  solveUpperTransposed,
} from '../../numeric/triangular.js';
import { addScaled, combine, dot, largestMagnitude, norm, timesEach } from '../../numeric/vectors.js';
import type { ProlateBasis } from './basis.js';

const MOST_STEPS = 60;
const MOST_RESTORATIONS = 60;
/** A trial step that needs more corrections than this was too long. */
const MOST_CORRECTIONS = 10;
const MOST_HALVINGS = 24;
const FEASIBLE = 1e-13;
const STATIONARY = 1e-9;
/** What rounding may take from the concentration in a step. */
const ROUNDING = 1e-13;
/** Curvature nearer to 0 than this counts as none. */
const FLAT = 1e-7;
const LONGEST_STEP = 0.25;

/** A pulse that meets the first- and second-order conditions for a maximum. */
export interface Optimum {
  readonly coordinates: Float64Array;
  readonly concentration: number;
  /** No pulse in the basis with these crossings has a concentration higher by more than this. */
  readonly dualityGap: number;
  /** The largest error of the energy or of a crossing. */
  readonly constraintError: number;
  /** The size of the Lagrangian's gradient. */
  readonly stationarity: number;
  readonly steps: number;
}

/** The constraints at one point. Half of their Jacobian, transposed, is `normals` times `factor`. */
interface Linearized {
  readonly point: Float64Array;
  readonly errors: Float64Array;
  readonly normals: Columns;
  readonly factor: Columns;
}

function eigenOf(columns: Columns): EigenvalueDecomposition {
  return new EigenvalueDecomposition(new Matrix(columns), { assumeSymmetric: true });
}

function tangentPart(vector: Float64Array, normals: Columns): Float64Array {
  return combine(1, vector, -1, multiply(normals, multiplyTransposed(normals, vector)));
}

/** Toma and Antreich, equations 17 to 20. Each lag's matrix is diagonal at the nodes, and is applied there. */
class Program {
  private readonly waves: Columns;

  constructor(
    private readonly basis: ProlateBasis,
    crossings: number,
  ) {
    this.waves = Array.from({ length: crossings + 1 }, (_, lag) =>
      basis.frequencies.map((frequency) => Math.cos(2 * Math.PI * lag * frequency)),
    );
  }

  gradient(point: Float64Array): Float64Array {
    return timesEach(this.basis.concentrations, point);
  }

  concentration(point: Float64Array): number {
    return dot(point, this.gradient(point));
  }

  private errorsAt(point: Float64Array): Float64Array {
    const spectrum = multiply(this.basis.spectra, point);
    const errors = multiplyTransposed(this.waves, timesEach(spectrum, spectrum));
    errors[0] -= 1;
    return errors;
  }

  private linearize(point: Float64Array): Linearized {
    const { spectra } = this.basis;
    const spectrum = multiply(spectra, point);
    const normals = this.waves.map((wave) => multiplyTransposed(spectra, timesEach(wave, spectrum)));
    return { point, errors: this.errorsAt(point), normals, factor: orthonormalize(normals) };
  }

  /** A point nearby that meets the constraints, by damped Newton steps of least length. */
  restore(start: Float64Array, mostSteps: number): Linearized | undefined {
    let point: Float64Array | undefined = start;
    for (let step = 0; point && step <= mostSteps; step++) {
      const here = this.linearize(point);
      if (largestMagnitude(here.errors) <= FEASIBLE) return here;
      const move = multiply(here.normals, solveUpperTransposed(here.factor, here.errors));
      point = backtrack((share) => {
        const trial = combine(1, here.point, -share / 2, move);
        return norm(this.errorsAt(trial)) < norm(here.errors) ? trial : undefined;
      });
    }
    return undefined;
  }

  /** Half of the Hessian of the Lagrangian, negated: positive semidefinite if the multipliers prove the optimum. */
  curvature(multipliers: Float64Array): Columns {
    const { spectra, concentrations } = this.basis;
    const price = multiply(this.waves, multipliers);
    return spectra.map((spectrum, index) => {
      const column = multiplyTransposed(spectra, timesEach(price, spectrum));
      column[index] -= concentrations[index];
      return column;
    });
  }
}

function backtrack<Found>(attempt: (share: number) => Found | undefined): Found | undefined {
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const found = attempt(2 ** -halvings);
    if (found) return found;
  }
  return undefined;
}

/** Newton's step along the constraints. Where they curve the wrong way it climbs, and so leaves a saddle. */
function ascent(curvature: Columns, normals: Columns, slope: Float64Array): { move: Float64Array; isPeak: boolean } {
  const half = curvature.map((column) => tangentPart(column, normals));
  const reduced = half.map((_, row) => {
    const column = tangentPart(
      Float64Array.from(half, (line) => line[row]),
      normals,
    );
    for (const normal of normals) addScaled(column, normal[row], normal);
    return column;
  });
  const { realEigenvalues, eigenvectorMatrix } = eigenOf(reduced);
  const move = new Float64Array(slope.length);
  for (const [index, value] of realEigenvalues.entries()) {
    const direction = Float64Array.from(eigenvectorMatrix.getColumn(index));
    const rise = dot(direction, slope);
    const length = Math.max(Math.abs(rise) / Math.max(Math.abs(value), FLAT), value < -FLAT ? LONGEST_STEP / 16 : 0);
    addScaled(move, rise < 0 ? -length : length, direction);
  }
  const shortening = Math.min(1, LONGEST_STEP / norm(move));
  return { move: move.map((value) => value * shortening), isPeak: realEigenvalues[0] >= -FLAT };
}

/**
 * The pulse of unit energy with the most of it in one symbol, whose autocorrelation is 0 at the first `crossings`
 * symbols. Sequential quadratic programming, with every iterate feasible. Nothing if it does not converge.
 */
export function mostConcentrated(
  basis: ProlateBasis,
  crossings: number,
  start: Float64Array,
  progress: Progress,
): Optimum | undefined {
  const program = new Program(basis, crossings);
  let here = program.restore(start, MOST_RESTORATIONS);
  for (let steps = 0; here && steps <= MOST_STEPS; steps++) {
    const { point, errors, normals, factor }: Linearized = here;
    const concentration = program.concentration(point);
    progress(`step ${steps + 1}, concentration ${concentration.toFixed(8)}`);
    const gradient = program.gradient(point);
    const multipliers = solveUpper(factor, multiplyTransposed(normals, gradient));
    const curvature = program.curvature(multipliers);
    const stationarity = norm(multiply(curvature, point));
    const { move, isPeak } = ascent(curvature, normals, tangentPart(gradient, normals));
    if (isPeak && stationarity <= STATIONARY) {
      // Weak duality: any feasible x has a concentration of multipliers[0] - x' curvature x.
      const bound = multipliers[0] - eigenOf(curvature).realEigenvalues[0];
      const dualityGap = Math.max(0, Math.min(bound, basis.concentrations[0]) - concentration);
      const constraintError = largestMagnitude(errors);
      return { coordinates: point, concentration, dualityGap, constraintError, stationarity, steps };
    }
    here = backtrack((share) => {
      const trial = program.restore(combine(1, point, share, move), MOST_CORRECTIONS);
      return trial && program.concentration(trial.point) > concentration - ROUNDING ? trial : undefined;
    });
  }
  return undefined;
}
