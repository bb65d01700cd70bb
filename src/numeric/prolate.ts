import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Columns } from './triangular.js';

/** For a bandwidth up to pi, a prolate function's series is below rounding this many terms past its own degree. */
const SPARE_TERMS = 16;

/** The even Legendre polynomials of degree 0, 2, 4 and so on at x, each of unit energy on [-1, 1]. */
export function evenLegendre(x: number, count: number): Float64Array {
  const values = new Float64Array(count);
  let [before, value] = [0, 1];
  for (let degree = 0; degree < 2 * count; degree++) {
    if (degree % 2 === 0) values[degree / 2] = value * Math.sqrt(degree + 0.5);
    const next = ((2 * degree + 1) * x * value - degree * before) / (degree + 1);
    before = value;
    value = next;
  }
  return values;
}

/**
 * The first even prolate spheroidal functions, as series in `evenLegendre`. They come from their differential operator,
 * which is tridiagonal there. The sinc kernel has the same eigenvectors, but its eigenvalues are soon lost in rounding.
 */
export function evenProlates(bandwidth: number, count: number): Columns {
  const size = count + SPARE_TERMS;
  const operator = new Matrix(size, size);
  for (let row = 0; row < size; row++) {
    const n = 2 * row;
    operator.set(row, row, n * (n + 1) + (bandwidth ** 2 * (2 * n * (n + 1) - 1)) / ((2 * n - 1) * (2 * n + 3)));
    if (row === 0) continue;
    const coupling = (bandwidth ** 2 * n * (n - 1)) / ((2 * n - 1) * Math.sqrt((2 * n - 3) * (2 * n + 1)));
    operator.set(row, row - 1, coupling).set(row - 1, row, coupling);
  }
  const { eigenvectorMatrix } = new EigenvalueDecomposition(operator, { assumeSymmetric: true });
  return Array.from({ length: count }, (_, order) => Float64Array.from(eigenvectorMatrix.getColumn(order)));
}
