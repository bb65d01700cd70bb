import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interiorPoint } from '../../src/numeric/cone/interior-point.js';
import { solveConvex } from '../../src/numeric/cone/solve.js';
import { leastSquares, solutionsOf } from '../../src/numeric/least-squares.js';
import { quadratureForLags } from '../../src/numeric/quadrature.js';
import { Random } from '../../src/numeric/random.js';
import { columnsOf } from '../../src/numeric/triangular.js';

const vector = (...entries) => Float64Array.from(entries);
const inner = (one, other) => one.reduce((sum, entry, k) => sum + entry * other[k], 0);

test('random linear programs end at a feasible point whose multipliers prove it optimal', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 12 }), (seed, size) => {
      const random = new Random(seed);
      const draw = () => Float64Array.from({ length: size }, () => random.bell());
      const half = Array.from({ length: 3 * size }, draw);
      const rows = [...half, ...half.map((row) => row.map((entry) => -entry))];
      const [cost, inside] = [draw(), draw()];
      const bounds = Float64Array.from(rows, (row) => inner(row, inside) + 0.1 + Math.abs(random.bell()));
      const matrix = columnsOf(rows);
      const { status, x, multipliers } = interiorPoint({ cost, matrix, bounds });
      expect(status).toBe('optimal');
      expect(Math.min(...rows.map((row, k) => bounds[k] - inner(row, x)), ...multipliers)).toBeGreaterThan(-1e-7);
      for (const [k, column] of matrix.entries()) expect(inner(column, multipliers)).toBeCloseTo(-cost[k], 6);
      expect(inner(cost, x)).toBeCloseTo(-inner(bounds, multipliers), 5);
    }),
    { seed: 6 },
  );
});

test('the lowest point of a ball, cut by a plane and within another', () => {
  const ball = { rows: [vector(0, 0, 0), vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)], bounds: [13, 0, 0, 0] };
  const { point, directions } = solutionsOf([{ row: vector(0, 0, 2), value: 24 }], 3);
  const inequalities = [{ row: vector(-1, 0, 0), bound: 3, unit: 1 }];
  const { x } = solveConvex({ cost: vector(1, 1, 1), inequalities, cones: [ball], start: point, directions });
  expect([...x]).toEqual([-3, -4, 12].map((value) => expect.closeTo(value, 5)));
});

test('a contradiction is proved, and its multipliers name the rows that conflict', () => {
  const inequalities = [
    [1, 0, 1],
    [-1, 0, -2],
    [0, 1, 5],
    [0, -1, 5],
  ].map(([a, b, bound]) => ({ row: vector(a, b), bound, unit: 1 }));
  const { status, multipliers } = solveConvex({ cost: vector(1, 1), inequalities, start: vector(0, 0) });
  expect(status).toBe('infeasible');
  expect(Math.min(multipliers[0], multipliers[1])).toBeGreaterThan(multipliers[2]);
});

test('least squares takes dependent columns and equations, and tells contradictory ones', () => {
  const [ones, ramp] = [vector(1, 1, 1), vector(0, 1, 2)];
  const [first, slope, repeat] = leastSquares([ones, ramp, ones], vector(0, 1, 5));
  expect([first + repeat, slope]).toEqual([expect.closeTo(-0.5, 12), expect.closeTo(2.5, 12)]);
  const throughZero = [
    { row: vector(1, 0), value: 0 },
    { row: vector(2, 0), value: 0 },
  ];
  expect(leastSquares([ones, ramp], vector(0, 1, 5), solutionsOf(throughZero, 2))[1]).toBeCloseTo(2.2, 12);
  expect(solutionsOf([...throughZero, { row: vector(1, 0), value: 1 }], 2)).toBeUndefined();
});

test.each([1, 26, 777])('quadrature integrates a wave of lag %i to rounding', (lag) => {
  const { nodes, weights } = quadratureForLags(0.1, 0.407, lag);
  const exact = (Math.sin(2 * Math.PI * lag * 0.407) - Math.sin(2 * Math.PI * lag * 0.1)) / (2 * Math.PI * lag);
  expect(
    inner(
      weights,
      nodes.map((node) => Math.cos(2 * Math.PI * lag * node)),
    ),
  ).toBeCloseTo(exact, 13);
});
