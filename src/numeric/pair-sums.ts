/**
 * The O(n^2) part of barycentric interpolation. For each target x, over rising nodes in an interval of length 1:
 *
 *     the product of (x - node), and that product times the sum of charge / (x - node).
 *
 * Both would underflow, so they are kept as a mantissa and a base-2 exponent.
 */

/** One value for each target: mantissa times 2^exponent. The exponent need not be whole. */
export interface ScaledValues {
  readonly mantissa: Float64Array;
  readonly exponent: Float64Array;
}

const RESCALE_BITS = 256;
const RESCALE = 2 ** RESCALE_BITS;
const TOO_SMALL = 1 / RESCALE;

/** Chebyshev points a box. Nodes a box's width away leave an error of 5.8^-20, which is rounding. */
const PROXIES = 20;
const PROXY_PLACES = Float64Array.from(
  { length: PROXIES },
  (_, k) => Math.sin((Math.PI * (k + 0.5)) / PROXIES / 2) ** 2,
);
const PROXY_WEIGHTS = PROXY_PLACES.map((_, k) => (-1) ** k * Math.sin((Math.PI * (k + 0.5)) / PROXIES));
/** Below this many targets, a further level of boxes costs more than it saves. */
const LEAF_TARGETS = 128;

/** The smooth effect of distant nodes across a box of targets. */
class FarField {
  readonly places = new Float64Array(PROXIES);
  readonly logProducts = new Float64Array(PROXIES);
  readonly sums = new Float64Array(PROXIES);
  logProduct = 0;
  sum = 0;

  /** Sets `logProduct` and `sum` to their values at x. */
  moveTo(x: number): void {
    const { places, logProducts, sums } = this;
    const base = logProducts[PROXIES / 2];
    let logProduct = 0;
    let sum = 0;
    let total = 0;
    for (let k = 0; k < PROXIES; k++) {
      const term = PROXY_WEIGHTS[k] / (x - places[k] || TOO_SMALL);
      logProduct += term * (logProducts[k] - base);
      sum += term * sums[k];
      total += term;
    }
    this.logProduct = base + logProduct / total;
    this.sum = sum / total;
  }
}

/** The product and the weighted sum at one x, built up over ranges of nodes with no division. */
class Accumulator {
  product = 1;
  weighted = 0;
  exponent = 0;

  constructor(
    readonly nodes: Float64Array,
    readonly charges: Float64Array | undefined,
  ) {}

  reset(): void {
    this.product = 1;
    this.weighted = 0;
    this.exponent = 0;
  }

  add(x: number, from: number, to: number): void {
    if (this.charges) this.addCharged(x, this.charges, from, to);
    else this.addFactors(x, from, to);
  }

  private addFactors(x: number, from: number, to: number): void {
    const { nodes } = this;
    let { product, exponent } = this;
    let k = from;
    for (; k + 7 < to; k += 8) {
      const first = (x - nodes[k]) * (x - nodes[k + 1]) * ((x - nodes[k + 2]) * (x - nodes[k + 3]));
      const second = (x - nodes[k + 4]) * (x - nodes[k + 5]) * ((x - nodes[k + 6]) * (x - nodes[k + 7]));
      product *= first * second;
      if (Math.abs(product) < TOO_SMALL) {
        product *= RESCALE;
        exponent -= RESCALE_BITS;
      }
    }
    for (; k < to; k++) product *= x - nodes[k];
    this.product = product;
    this.exponent = exponent;
  }

  private addCharged(x: number, charges: Float64Array, from: number, to: number): void {
    const { nodes } = this;
    let { product, weighted, exponent } = this;
    let k = from;
    for (; k + 3 < to; k += 4) {
      const d0 = x - nodes[k];
      const d1 = x - nodes[k + 1];
      const d2 = x - nodes[k + 2];
      const d3 = x - nodes[k + 3];
      const first = d0 * d1;
      const second = d2 * d3;
      const block = first * second;
      const numerator =
        (charges[k] * d1 + charges[k + 1] * d0) * second + (charges[k + 2] * d3 + charges[k + 3] * d2) * first;
      weighted = weighted * block + numerator * product;
      product *= block;
      if (Math.abs(product) < TOO_SMALL && Math.abs(weighted) < 1) {
        product *= RESCALE;
        weighted *= RESCALE;
        exponent -= RESCALE_BITS;
      }
    }
    for (; k < to; k++) {
      weighted = weighted * (x - nodes[k]) + charges[k] * product;
      product *= x - nodes[k];
    }
    this.product = product;
    this.weighted = weighted;
    this.exponent = exponent;
  }
}

/** The first index in [from, to) whose node is at least x. */
function firstAtLeast(nodes: Float64Array, from: number, to: number, x: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Targets [first, end), the nodes [from, to) that are near them, and the field of all other nodes. */
interface Box {
  readonly first: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
  readonly field?: FarField;
}

export interface PairSum {
  readonly targets: Float64Array;
  readonly nodes: Float64Array;
  /** Without charges the targets are the nodes, and each gets the product over the *other* nodes. */
  readonly charges?: Float64Array;
  /** O(n log n) in place of O(n^2), for a relative error of about n times rounding. */
  readonly tree: boolean;
}

function sumAtTargets(targets: Float64Array, near: Accumulator, box: Box, out: ScaledValues): void {
  const { from, to, field } = box;
  const { mantissa, exponent } = out;
  const farSign = (near.nodes.length - to) % 2 ? -1 : 1;
  for (let k = box.first; k < box.end; k++) {
    const x = targets[k];
    field?.moveTo(x);
    near.reset();
    if (near.charges) {
      near.add(x, from, to);
      mantissa[k] = farSign * (near.weighted + (field ? near.product * field.sum : 0));
    } else {
      near.add(x, from, k);
      near.add(x, k + 1, to);
      mantissa[k] = farSign * near.product;
    }
    exponent[k] = near.exponent + (field ? field.logProduct : 0);
  }
}

/** The box of targets [first, end) within `parent`: nodes more than its width away move into its far field. */
function narrow(
  targets: Float64Array,
  far: Accumulator,
  parent: Box,
  first: number,
  end: number,
  field: FarField,
): Box {
  const left = targets[first];
  const width = targets[end - 1] - left;
  const from = firstAtLeast(far.nodes, parent.from, parent.to, left - width);
  const to = firstAtLeast(far.nodes, from, parent.to, left + 2 * width);
  const inherited = parent.field;
  for (let k = 0; k < PROXIES; k++) {
    const x = left + width * PROXY_PLACES[k];
    inherited?.moveTo(x);
    far.reset();
    far.add(x, parent.from, from);
    far.add(x, to, parent.to);
    field.places[k] = x;
    field.logProducts[k] = Math.log2(Math.abs(far.product)) + far.exponent + (inherited ? inherited.logProduct : 0);
    field.sums[k] = far.weighted / far.product + (inherited ? inherited.sum : 0);
  }
  return { first, end, from, to, field };
}

/** Writes the sums for the rising targets [first, end) to `out`. */
export function sumOverPairs(
  { targets, nodes, charges, tree }: PairSum,
  first: number,
  end: number,
  out: ScaledValues,
): void {
  const accumulator = new Accumulator(nodes, charges);
  const fields: FarField[] = [];
  const visit = (box: Box, depth: number): void => {
    if (!tree || box.end - box.first <= LEAF_TARGETS) {
      sumAtTargets(targets, accumulator, box, out);
      return;
    }
    const middle = (box.first + box.end) >> 1;
    fields[depth] ??= new FarField();
    visit(narrow(targets, accumulator, box, box.first, middle, fields[depth]), depth + 1);
    visit(narrow(targets, accumulator, box, middle, box.end, fields[depth]), depth + 1);
  };
  visit({ first, end, from: 0, to: nodes.length, field: undefined }, 0);
}
