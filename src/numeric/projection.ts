import { addScaled, dot } from './vectors.js';

/**
 * Solves a square system one equation at a time by orthogonalized projection (Lai, equation 7): each equation
 * moves the estimate along the part of its row that is orthogonal to the earlier rows. Those directions depend on
 * the rows alone, so they are found once, in O(n^3), and each right-hand side then costs O(n^2).
 */
export function projectionSolver(rows: readonly Float64Array[]): (values: Float64Array) => Float64Array {
  const size = rows.length;
  const projector = rows.map((_, k) => {
    const unit = new Float64Array(size);
    unit[k] = 1;
    return unit;
  });
  const directions = rows.map((row) => {
    const novel = Float64Array.from(projector, (line) => dot(line, row));
    const length = dot(row, novel);
    const direction = novel.map((value) => value / length);
    for (let k = 0; k < size; k++) addScaled(projector[k], -novel[k], direction);
    return direction;
  });
  return (values) => {
    const estimate = new Float64Array(size);
    for (let k = 0; k < size; k++) addScaled(estimate, values[k] - dot(rows[k], estimate), directions[k]);
    return estimate;
  };
}
