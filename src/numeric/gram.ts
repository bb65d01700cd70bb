import { type Columns, cholesky } from './triangular.js';

// Loads bound the speed of a product of matrices. With columns packed three abreast, six loads serve nine products.

/** Entry k of row r of a group of three columns is at 3 (group rows + r) + k. */
function pack(matrix: Columns, rowScales?: Float64Array): Float64Array {
  const rows = matrix[0].length;
  const packed = new Float64Array(3 * rows * Math.ceil(matrix.length / 3));
  for (const [j, column] of matrix.entries()) {
    const start = (j - (j % 3)) * rows + (j % 3);
    for (let row = 0; row < rows; row++)
      packed[start + 3 * row] = rowScales ? rowScales[row] * column[row] : column[row];
  }
  return packed;
}

/** Writes the 3 by 3 products of the groups that start at `one` and at `other`. */
function blockProducts(
  packed: Float64Array,
  one: number,
  other: number,
  length: number,
  out: Float64Array,
  at: number,
  width: number,
): void {
  let aa = 0;
  let ab = 0;
  let ac = 0;
  let ba = 0;
  let bb = 0;
  let bc = 0;
  let ca = 0;
  let cb = 0;
  let cc = 0;
  // `| 0` spares the compiler a check for overflow on each index.
  for (let i = one, j = other, end = (one + length) | 0; i < end; i = (i + 3) | 0, j = (j + 3) | 0) {
    const a = packed[j];
    const b = packed[(j + 1) | 0];
    const c = packed[(j + 2) | 0];
    let entry = packed[i];
    aa += entry * a;
    ab += entry * b;
    ac += entry * c;
    entry = packed[(i + 1) | 0];
    ba += entry * a;
    bb += entry * b;
    bc += entry * c;
    entry = packed[(i + 2) | 0];
    ca += entry * a;
    cb += entry * b;
    cc += entry * c;
  }
  out[at] = aa;
  out[at + 1] = ab;
  out[at + 2] = ac;
  out[at + width] = ba;
  out[at + width + 1] = bb;
  out[at + width + 2] = bc;
  out[at + 2 * width] = ca;
  out[at + 2 * width + 1] = cb;
  out[at + 2 * width + 2] = cc;
}

/** The Cholesky factor of matrix' matrix, once each row is multiplied by any scale. */
export function gramFactor(matrix: Columns, rowScales?: Float64Array): Columns {
  const rows = matrix[0].length;
  const packed = pack(matrix, rowScales);
  const width = packed.length / rows;
  const gram = new Float64Array(width * width);
  for (let j = 0; j < width; j += 3) {
    for (let i = 0; i <= j; i += 3) blockProducts(packed, i * rows, j * rows, 3 * rows, gram, i * width + j, width);
  }
  return cholesky(matrix.length, (i, j) => gram[i * width + j]);
}
