import { type Columns, columnsOf, multiply, orthonormalize, solveUpper, solveUpperTransposed } from '../triangular.js';
import { combine, dot, norm } from '../vectors.js';
import { type ConeProgram, type ConeSolution, interiorPoint } from './interior-point.js';

/** row . x <= bound. `unit` is the size of a gross violation, and tolerances are shares of it. */
export interface Inequality {
  readonly row: Float64Array;
  readonly bound: number;
  readonly unit: number;
}

/** The first of bounds - rows x is at least the norm of the others. */
export interface Cone {
  readonly rows: readonly Float64Array[];
  readonly bounds: readonly number[];
}

export interface ConvexProgram extends Pick<ConeProgram, 'isRough'> {
  readonly cost: Float64Array;
  /** With the cones, they must bound every direction. */
  readonly inequalities: readonly Inequality[];
  readonly cones?: readonly Cone[];
  /** The nearer it is to the answer, the more digits that has. It need not be feasible. */
  readonly start: Float64Array;
  /** If given, x moves from the start only along these. That is how equations are kept: see `solutionsOf`. */
  readonly directions?: Columns;
}

/** A row's products with the directions. Most directions are single unknowns, and cost one product. */
function alongDirections(directions?: Columns): (row: Float64Array) => Float64Array {
  if (!directions) return (row) => row.slice();
  const supports = directions.map((direction) => Int32Array.from(direction.keys()).filter((k) => direction[k] !== 0));
  return (row) => {
    const products = new Float64Array(directions.length);
    for (let j = 0; j < directions.length; j++) {
      const [direction, support] = [directions[j], supports[j]];
      let sum = 0;
      for (let k = 0; k < support.length; k++) sum += direction[support[k]] * row[support[k]];
      products[j] = sum;
    }
    return products;
  };
}

/**
 * Minimises cost . x in a linear or second-order cone program. It solves for a step from the start, with each row
 * divided by its unit plus its slack and the columns made orthonormal, which lets one solve span 13 decades.
 * The multipliers are those of the inequalities, each times that divisor.
 */
export function solveConvex({
  cost,
  inequalities,
  cones = [],
  start,
  directions,
  isRough,
}: ConvexProgram): ConeSolution {
  const along = alongDirections(directions);
  const rows: Float64Array[] = [];
  const bounds: number[] = [];
  const add = (row: Float64Array, slack: number, size: number): void => {
    rows.push(along(row));
    const scaled = rows[rows.length - 1];
    for (let k = 0; k < scaled.length; k++) scaled[k] /= size;
    bounds.push(slack / size);
  };
  for (const { row, bound, unit } of inequalities) {
    const slack = bound - dot(row, start);
    add(row, slack, unit + Math.abs(slack));
  }
  for (const cone of cones) {
    const slacks = Float64Array.from(cone.rows, (row, k) => cone.bounds[k] - dot(row, start));
    const size = norm(slacks) || 1;
    for (const [k, row] of cone.rows.entries()) add(row, slacks[k], size);
  }
  const matrix = columnsOf(rows);
  const factor = orthonormalize(matrix);
  const slope = solveUpperTransposed(factor, along(cost));
  const steepness = norm(slope) || 1;
  const { status, x, multipliers } = interiorPoint({
    cost: slope.map((value) => value / steepness),
    matrix,
    bounds: Float64Array.from(bounds),
    isRough,
    coneSizes: cones.map((cone) => cone.rows.length),
  });
  const step = solveUpper(factor, x);
  return {
    status,
    x: combine(1, start, 1, directions ? multiply(directions, step) : step),
    multipliers: multipliers.slice(0, inequalities.length),
  };
}
