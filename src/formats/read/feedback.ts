import type { Cell, Listing } from './listing.js';

// The signs of an IIR filter. Its numerator alone would read as a sound FIR filter, so every reader looks for them.

function wordsOf(name: string): string[] {
  return name.match(/[A-Z]+(?![a-z])|[A-Za-z][a-z]*/g)?.map((word) => word.toLowerCase()) ?? [];
}

function hasWord({ name }: Listing, pattern: RegExp): boolean {
  return wordsOf(name).some((word) => pattern.test(word));
}

export function isOne(cell?: Cell): boolean {
  return Number(cell?.text) === 1;
}

/** Rows of [b0, b1, b2, 1, a1, a2]. */
export function areSections(rows: readonly (readonly Cell[])[]): boolean {
  return rows.length > 0 && rows.every((row) => row.length === 6 && isOne(row[3]));
}

/** A denominator of 1, which is how some tools write a FIR filter. */
export function isUnity(cells: readonly Cell[]): boolean {
  return isOne(cells[0]) && cells.slice(1).every(({ text }) => Number(text) === 0);
}

/** Marks the lists whose names make them sections, or a denominator and its numerator. */
export function markFeedback(listings: readonly Listing[]): Listing[] {
  const isNumerator = (listing: Listing): boolean => hasWord(listing, /^(b|num|numerator|feedforward|fftaps)$/);
  const hasNumerator = listings.some(isNumerator);
  const denominators = listings.filter(
    (listing) =>
      hasWord(listing, /^(den|denom|denominator|feedback|fbtaps)$/) ||
      (hasNumerator && hasWord(listing, /^a$/) && !isNumerator(listing)),
  );
  const denominator = denominators.find(({ cells }) => !isUnity(cells));
  return listings
    .filter((listing) => !(denominators.includes(listing) && isUnity(listing.cells)))
    .map((listing) => {
      if (hasWord(listing, /^(sos|biquads?|iir|poles)$/) && !hasWord(listing, /^fir$/))
        return { ...listing, feedback: `it is named ${listing.name}` };
      const isPart = denominator && (denominators.includes(listing) || isNumerator(listing));
      return isPart ? { ...listing, feedback: `${denominator.name} is a denominator` } : listing;
    });
}

/** Two lists with no names, of which the second starts with 1, are b and a. */
export function markPair(listings: readonly Listing[]): readonly Listing[] {
  if (listings.length !== 2 || !isOne(listings[1].cells[0])) return listings;
  if (isUnity(listings[1].cells)) return [listings[0]];
  const values = listings[1].cells.map(({ text }) => Number(text));
  // A set of integer taps may start with 1 too.
  if (values.length > 3 && values.every(Number.isInteger)) return listings;
  return listings.map((listing) => ({
    ...listing,
    feedback: `${listings[1].name} starts with 1, as a denominator does`,
  }));
}
