import { type Columns, identity, multiply, solveUpper, solveUpperTransposed } from './triangular.js';
import { addScaled, dot, largestMagnitude } from './vectors.js';

/** Householder QR with column pivoting. Once a pivot falls below `tolerance` times the first, the rest count as dependent. */
export class PivotedQr {
  /** The independent columns come first. */
  readonly order: number[];
  /** R's columns, in that order. Only the first `rank` of them, and of their entries, mean anything. */
  private readonly factor: Columns;
  private readonly reflectors: Float64Array[] = [];

  constructor(matrix: Columns, tolerance = 4 * Number.EPSILON) {
    const columns = matrix.map((column) => column.slice());
    this.order = columns.map((_, index) => index);
    this.factor = columns;
    const squareFrom = (column: Float64Array, first: number): number =>
      dot(column.subarray(first), column.subarray(first));
    const squares = columns.map((column) => squareFrom(column, 0));
    const exactSquares = [...squares];
    const least = tolerance ** 2 * largestMagnitude(squares);
    for (let k = 0; k < columns.length && k < columns[0].length; k++) {
      let pivot = k;
      for (let j = k; j < columns.length; j++) if (squares[j] > squares[pivot]) pivot = j;
      for (const list of [columns, this.order, squares, exactSquares]) [list[k], list[pivot]] = [list[pivot], list[k]];
      const reflector = columns[k].slice(k);
      const square = dot(reflector, reflector);
      if (!(square > least)) break;
      columns[k][k] = reflector[0] > 0 ? -Math.sqrt(square) : Math.sqrt(square);
      reflector[0] -= columns[k][k];
      const size = Math.sqrt(dot(reflector, reflector) / 2);
      this.reflectors.push(reflector.map((entry) => entry / size));
      for (let j = k + 1; j < columns.length; j++) {
        this.reflect(k, columns[j]);
        squares[j] -= columns[j][k] ** 2;
        // Subtracting has cancelled half of the digits.
        if (squares[j] < 1e-8 * exactSquares[j]) squares[j] = exactSquares[j] = squareFrom(columns[j], k + 1);
      }
    }
  }

  get rank(): number {
    return this.reflectors.length;
  }

  private reflect(k: number, vector: Float64Array): void {
    const tail = vector.subarray(k);
    addScaled(tail, -dot(this.reflectors[k], tail), this.reflectors[k]);
  }

  /** Q times a vector. */
  rotate(vector: Float64Array): Float64Array {
    const result = vector.slice();
    for (let k = this.rank - 1; k >= 0; k--) this.reflect(k, result);
    return result;
  }

  /** The x that brings matrix x nearest to the target. Dependent columns get 0. */
  solve(target: Float64Array): Float64Array {
    const rotated = target.slice();
    for (let k = 0; k < this.rank; k++) this.reflect(k, rotated);
    const solution = new Float64Array(this.order.length);
    for (const [k, value] of solveUpper(this.factor, rotated.subarray(0, this.rank)).entries())
      solution[this.order[k]] = value;
    return solution;
  }

  /** The shortest x, of this length, whose product with each independent column is that column's value. */
  solveTransposed(values: ArrayLike<number>, length: number): Float64Array {
    const solution = new Float64Array(length);
    solution.set(
      solveUpperTransposed(
        this.factor,
        Float64Array.from(this.order.slice(0, this.rank), (index) => values[index]),
      ),
    );
    return this.rotate(solution);
  }
}

/** row . x = value */
export interface Equation {
  readonly row: Float64Array;
  readonly value: number;
}

/** All of point + directions y. The directions are orthonormal, and there may be none. */
export interface AffineSpace {
  readonly point: Float64Array;
  readonly directions: Columns;
}

/** Equations this near to depending on each other, against the largest, are taken to. */
const SAME_EQUATION = 1e-11;
const CONSISTENT = 1e-9;

/** The solutions of some equations in `size` unknowns, or nothing if they contradict each other. */
export function solutionsOf(equations: readonly Equation[], size: number): AffineSpace | undefined {
  const qr = new PivotedQr(
    equations.map(({ row }) => row),
    SAME_EQUATION,
  );
  const values = equations.map(({ value }) => value);
  const point = qr.solveTransposed(values, size);
  if (equations.some(({ row, value }) => Math.abs(dot(row, point) - value) > CONSISTENT * largestMagnitude(values)))
    return undefined;
  return {
    point,
    directions: identity(size)
      .slice(qr.rank)
      .map((unit) => qr.rotate(unit)),
  };
}

/** The x, within a space if one is given, that brings matrix x nearest to the target. */
export function leastSquares(matrix: Columns, target: Float64Array, within?: AffineSpace): Float64Array {
  if (!within) return new PivotedQr(matrix).solve(target);
  const { point, directions } = within;
  const rest = multiply(matrix, point).map((value, row) => target[row] - value);
  const solution = point.slice();
  const shares = new PivotedQr(directions.map((direction) => multiply(matrix, direction))).solve(rest);
  for (const [k, direction] of directions.entries()) addScaled(solution, shares[k], direction);
  return solution;
}
