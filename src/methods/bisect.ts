/** Where a test turns from failing to passing, on the side that passes. Neither end is tested. */
export function boundaryBetween(
  failing: number,
  passing: number,
  tolerance: number,
  passes: (value: number) => boolean,
): number {
  let [bad, good] = [failing, passing];
  while (Math.abs(good - bad) > tolerance) {
    const middle = (bad + good) / 2;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The least count from `fewest` to `most` that passes, where every larger one does too. Large ones cost most. */
export function leastPassing(
  fewest: number,
  guess: number,
  most: number,
  passes: (count: number) => boolean,
): number | undefined {
  let [bad, good] = [fewest - 1, Math.max(fewest, Math.min(guess, most))];
  while (!passes(good)) {
    if (good >= most) return undefined;
    [bad, good] = [good, Math.min(most, Math.ceil(1.5 * good))];
  }
  while (good - bad > 1) {
    const middle = (bad + good) >> 1;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
