import { addScaled, dot } from './vectors.js';

/** Solves A x = values for a positive definite A, until the residual has shrunk by `tolerance` or steps run out. */
export function conjugateGradients(
  times: (vector: Float64Array) => Float64Array,
  values: Float64Array,
  tolerance: number,
  mostSteps: number,
): Float64Array {
  const solution = new Float64Array(values.length);
  const residual = values.slice();
  const direction = values.slice();
  let square = dot(residual, residual);
  const enough = tolerance * tolerance * square;
  for (let step = 0; step < mostSteps && square > enough; step++) {
    const image = times(direction);
    const stride = square / dot(direction, image);
    addScaled(solution, stride, direction);
    addScaled(residual, -stride, image);
    const before = square;
    square = dot(residual, residual);
    for (let k = 0; k < direction.length; k++) direction[k] = residual[k] + (square / before) * direction[k];
  }
  return solution;
}
