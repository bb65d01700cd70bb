/** Ties go away from zero, so that -x rounds to minus what x does. */
export function nearestInteger(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

/** The fewest signed powers of two that sum to an integer: the non-zero digits of its non-adjacent form. */
export function termCount(integer: number): number {
  let count = 0;
  for (let rest = Math.abs(integer); rest > 0; rest /= 2) {
    if (rest % 2 === 0) continue;
    rest += rest % 4 === 1 ? -1 : 1;
    count++;
  }
  return count;
}

/** The least integer from `integer` up that has at most this many terms; Infinity if there is none. */
function ceilingWithTerms(integer: number, terms: number): number {
  if (terms === 0) return integer > 0 ? Number.POSITIVE_INFINITY : 0;
  if (termCount(integer) <= terms) return integer;
  // Its leading term is one of the two powers of two around it.
  const below = Math.sign(integer) * 2 ** (31 - Math.clz32(Math.abs(integer)));
  const after = (lead: number): number => lead + ceilingWithTerms(integer - lead, terms - 1);
  return Math.min(after(below), after(2 * below));
}

/** The integers that a coefficient may be. The most negative word is left out, so that negating one is safe. */
export class Alphabet {
  readonly largest: number;

  constructor(
    bits: number,
    readonly terms?: number,
  ) {
    const top = 2 ** (bits - 1) - 1;
    this.largest = terms === undefined ? top : -ceilingWithTerms(-top, terms);
  }

  has(integer: number): boolean {
    return Math.abs(integer) <= this.largest && (this.terms === undefined || termCount(integer) <= this.terms);
  }

  /** The next allowed value above (way 1) or below (-1), or the same one at the end of the range. */
  beside(integer: number, way: number): number {
    const next = way * integer + 1;
    if (next > this.largest) return integer;
    return 0 + way * (this.terms === undefined ? next : ceilingWithTerms(next, this.terms));
  }

  nearest(value: number): number {
    const size = Math.min(Math.abs(value), this.largest);
    if (this.terms === undefined) return nearestInteger(value < 0 ? -size : size);
    const above = ceilingWithTerms(Math.ceil(size), this.terms);
    const below = -ceilingWithTerms(-Math.floor(size), this.terms);
    return 0 + Math.sign(value) * (size - below < above - size ? below : above);
  }
}

/** The most fraction bits at which a tap of this size, once rounded, fits the word. */
export function mostFractionBits(largestTap: number, bits: number): number {
  let fractionBits = bits - Math.floor(Math.log2(largestTap || 1));
  while (Math.round(largestTap * 2 ** fractionBits) >= 2 ** (bits - 1)) fractionBits--;
  return fractionBits;
}

/** Adders of a transposed filter with no multiplier: those that make each distinct odd factor, and those that sum. */
export function adderCount(integers: Int32Array): number {
  const used = Array.from(integers).filter((integer) => integer !== 0);
  const oddFactors = new Set(used.map((integer) => Math.abs(integer / (integer & -integer))));
  return [...oddFactors].reduce((sum, factor) => sum + termCount(factor) - 1, Math.max(0, used.length - 1));
}
