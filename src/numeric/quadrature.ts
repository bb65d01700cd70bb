/** The integral of a function is the sum of weights times its values at the nodes. */
export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const rules = new Map<number, Quadrature>();

/** The Gauss-Legendre rule on [-1, 1], by Newton's method on the Legendre polynomial. */
function standardRule(count: number): Quadrature {
  const known = rules.get(count);
  if (known) return known;
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let k = 0; 2 * k < count; k++) {
    let x = Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [before, value] = [1, x];
      for (let degree = 2; degree <= count; degree++) {
        [before, value] = [value, ((2 * degree - 1) * x * value - (degree - 1) * before) / degree];
      }
      slope = (count * (before - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    [rule.nodes[k], rule.nodes[count - 1 - k]] = [-x, x];
    rule.weights[k] = rule.weights[count - 1 - k] = 2 / ((1 - x * x) * slope * slope);
  }
  rules.set(count, rule);
  return rule;
}

/** `count` nodes in each of some equal panels. Exact for polynomials of degree below twice the count. */
export function gaussLegendre(from: number, to: number, count: number, panels = 1): Quadrature {
  const rule = standardRule(count);
  const half = (to - from) / panels / 2;
  const at = (value: (node: number, panel: number) => number): Float64Array =>
    Float64Array.from({ length: count * panels }, (_, index) => value(index % count, Math.floor(index / count)));
  return {
    nodes: at((node, panel) => from + half * (2 * panel + 1 + rule.nodes[node])),
    weights: at((node) => half * rule.weights[node]),
  };
}

/** A rule of 32 nodes integrates this many cycles of a wave to rounding. */
const CYCLES_PER_PANEL = 8;

/** For a smooth function times cos(2 pi lag f), with any lag up to `longestLag`. */
export function quadratureForLags(from: number, to: number, longestLag: number): Quadrature {
  return gaussLegendre(from, to, 32, Math.max(1, Math.ceil(((to - from) * longestLag) / CYCLES_PER_PANEL)));
}
