/** Of each run of one sign, the index of the largest value. A zero counts by its sign bit. */
function largestOfEachRun(values: readonly number[]): number[] {
  const kept: number[] = [];
  let runIsNegative = false;
  for (let k = 0; k < values.length; k++) {
    const negative = values[k] < 0 || Object.is(values[k], -0);
    if (k === 0 || negative !== runIsNegative) kept.push(k);
    else if (Math.abs(values[k]) > Math.abs(values[kept[kept.length - 1]])) kept[kept.length - 1] = k;
    runIsNegative = negative;
  }
  return kept;
}

/**
 * The indices of `count` values that alternate in sign, with the least of them as large as it can be and the
 * largest of all among them. Fewer come back if the signs do not change often enough.
 */
export function selectAlternating(values: readonly number[], count: number): number[] {
  const runs = largestOfEachRun(values);
  let left = runs.length;
  if (left <= count) return runs;

  const sizes = runs.map((k) => Math.abs(values[k]));
  const before = runs.map((_, k) => k - 1);
  const after = runs.map((_, k) => k + 1);
  const dropped = runs.map(() => false);
  let first = 0;
  let last = left - 1;
  const drop = (k: number): void => {
    if (k === first) first = after[k];
    else after[before[k]] = after[k];
    if (k === last) last = before[k];
    else before[after[k]] = before[k];
    dropped[k] = true;
    left--;
  };

  // An inner value can only leave with a neighbour, or two of one sign would meet.
  const smallestFirst = left > count + 1 ? runs.map((_, k) => k).sort((a, b) => sizes[a] - sizes[b]) : [];
  for (const k of smallestFirst) {
    if (left <= count + 1) break;
    if (dropped[k]) continue;
    if (k !== first && k !== last) drop(sizes[before[k]] < sizes[after[k]] ? before[k] : after[k]);
    drop(k);
  }
  if (left > count) drop(sizes[first] < sizes[last] ? first : last);
  return runs.filter((_, k) => !dropped[k]);
}
