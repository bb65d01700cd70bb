import { expect, test } from 'vitest';
import { LinearPhase } from '../../src/filter/linear-phase.js';
import { identity } from '../../src/numeric/triangular.js';
import { dot } from '../../src/numeric/vectors.js';
import { AmplitudeRows } from '../../src/quantize/amplitude-rows.js';

test.each([
  [41, 'even', [0, 3, 19, 20]],
  [40, 'even', [0, 3, 19]],
  [41, 'odd', [0, 3, 19]],
  [40, 'odd', [0, 3, 19]],
])('the fast products agree with the matrix, for %i taps of %s symmetry', (taps, symmetry, unknowns) => {
  const bands = [{ from: 0.01, to: 0.3, gain: 1, weight: (frequency) => 1 + frequency }];
  const ceiling = { intervals: [{ from: 0.3, to: 0.5 }], gain: 1, errorAtLimit: 0, steepness: 2 };
  const rows = new AmplitudeRows(
    new LinearPhase(taps, symmetry),
    new Float64Array(taps),
    unknowns,
    0.5,
    bands,
    ceiling,
  );
  const columns = identity(unknowns.length).map((unit) => rows.effectOf(unit));
  const values = rows.atReal.map((_, row) => 2 + Math.sin(row));
  const [correlation, gram] = [rows.correlate(values), rows.gram(values)];
  for (const [i, column] of columns.entries()) {
    expect(correlation[i]).toBeCloseTo(dot(column, values), 9);
    const weighted = column.map((entry, row) => entry * values[row]);
    for (const [j, other] of columns.entries()) expect(gram(i, j)).toBeCloseTo(dot(weighted, other), 9);
  }
});
