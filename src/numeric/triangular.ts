import { addScaled, dot } from './vectors.js';

// Searches factor thousands of matrices and update the factors in place, which ml-matrix's objects do not allow.

/** A matrix as its columns. */
export type Columns = Float64Array[];

/** Pivots are kept above this share of their diagonal entry, below which a Gram matrix holds only rounding. */
const LEAST_PIVOT = 1e-14;

export function identity(size: number): Columns {
  return Array.from({ length: size }, (_, index) => new Float64Array(size).fill(1, index, index + 1));
}

export function multiply(matrix: Columns, vector: ArrayLike<number>): Float64Array {
  const product = new Float64Array(matrix[0].length);
  for (let j = 0; j < matrix.length; j++) if (vector[j] !== 0) addScaled(product, vector[j], matrix[j]);
  return product;
}

export function multiplyTransposed(matrix: Columns, vector: Float64Array): Float64Array {
  const product = new Float64Array(matrix.length);
  for (let j = 0; j < matrix.length; j++) product[j] = dot(matrix[j], vector);
  return product;
}

/** The columns of a matrix that is given by its rows. */
export function columnsOf(rows: readonly ArrayLike<number>[]): Columns {
  return Array.from({ length: rows[0].length }, (_, j) => {
    const column = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][j];
    return column;
  });
}

/** Takes a multiple of one vector from the target, and in the same pass forms its product with the next. */
function subtractThenDot(target: Float64Array, times: number, vector: Float64Array, next: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < target.length; k++) {
    const rest = target[k] - times * vector[k];
    target[k] = rest;
    sum += rest * next[k];
  }
  return sum;
}

/** QR by modified Gram-Schmidt. The columns are replaced by Q's, and the upper triangular R is returned. */
export function orthonormalize(columns: Columns): Columns {
  return columns.map((column, j) => {
    const factor = new Float64Array(columns.length);
    factor[0] = dot(columns[0], column);
    // The last product is the column's own square.
    for (let i = 0; i < j; i++) factor[i + 1] = subtractThenDot(column, factor[i], columns[i], columns[i + 1]);
    factor[j] = Math.sqrt(factor[j]) || Number.MIN_VALUE;
    for (let k = 0; k < column.length; k++) column[k] /= factor[j];
    return factor;
  });
}

/** The upper triangular R for which R'R has these entries. They are asked for with row <= column. */
export function cholesky(size: number, entry: (row: number, column: number) => number): Columns {
  const factor: Columns = [];
  for (let j = 0; j < size; j++) {
    const column = new Float64Array(size);
    factor.push(column);
    for (let i = 0; i <= j; i++) {
      const [whole, other] = [entry(i, j), factor[i]];
      let rest = whole;
      for (let k = 0; k < i; k++) rest -= other[k] * column[k];
      column[i] = i < j ? rest / other[i] : Math.sqrt(Math.max(rest, LEAST_PIVOT * whole));
    }
  }
  return factor;
}

/** Solves R x = values for an upper triangular R. Fewer values than columns take R's leading block. */
export function solveUpper(factor: Columns, values: Float64Array): Float64Array {
  const solution = values.slice();
  for (let j = solution.length - 1; j >= 0; j--) {
    const column = factor[j];
    const value = solution[j] / column[j];
    solution[j] = value;
    for (let i = 0; i < j; i++) solution[i] -= value * column[i];
  }
  return solution;
}

/** Solves R' x = values, likewise. */
export function solveUpperTransposed(factor: Columns, values: Float64Array): Float64Array {
  const solution = values.slice();
  for (let j = 0; j < solution.length; j++) {
    const column = factor[j];
    let rest = solution[j];
    for (let i = 0; i < j; i++) rest -= column[i] * solution[i];
    solution[j] = rest / column[j];
  }
  return solution;
}

/** Solves R'R x = values. */
export function solveGram(factor: Columns, values: Float64Array): Float64Array {
  return solveUpper(factor, solveUpperTransposed(factor, values));
}
