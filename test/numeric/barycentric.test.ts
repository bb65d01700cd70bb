import { expect, test } from 'vitest';
import { Abscissae, Interpolator } from '../../src/numeric/barycentric.js';
import { largest } from '../support/oracle.js';

test.each([false, true])('interpolates a cosine series of 3000 terms, with tree: %s', (tree) => {
  const series = (frequency) => Math.cos(2 * Math.PI * 2999 * frequency) + Math.cos(2 * Math.PI * 17 * frequency);
  const nodes = Array.from({ length: 3000 }, (_, k) => (k + 0.5 + 0.1 * Math.sin(k)) / 6000);
  const targets = Array.from({ length: 1001 }, (_, k) => k / 2000);
  const values = new Float64Array(targets.length);
  new Interpolator(new Abscissae(nodes), tree).evaluate(
    Float64Array.from(nodes, series),
    new Abscissae(targets),
    values,
  );
  expect(largest(targets.map((frequency, k) => values[k] - series(frequency)))).toBeLessThan(1e-9);
});
