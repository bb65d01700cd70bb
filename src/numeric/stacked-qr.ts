import type { Columns } from './triangular.js';
import { addScaled, dot } from './vectors.js';

/**
 * Makes an upper triangular `factor` the R of itself with more rows stacked below, by Householder reflections that
 * skip its zeros. Columns beyond the square, such as a right-hand side, are rotated along. `below` is used up.
 */
export function absorbRows(factor: Columns, below: Columns): Columns {
  for (let k = 0; k < factor[0].length; k++) {
    const [pivot, tail] = [factor[k][k], below[k]];
    const square = dot(tail, tail);
    if (square < 1e-290) continue;
    const diagonal = (pivot > 0 ? -1 : 1) * Math.sqrt(pivot * pivot + square);
    const head = pivot - diagonal;
    factor[k][k] = diagonal;
    for (let j = k + 1; j < factor.length; j++) {
      const share = (head * factor[j][k] + dot(tail, below[j])) / (head * diagonal);
      factor[j][k] += share * head;
      addScaled(below[j], share, tail);
    }
  }
  return factor;
}
