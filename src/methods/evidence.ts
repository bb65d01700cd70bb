/** Something that a method knows of its answer, for reports. */
export interface Fact {
  readonly label: string;
  readonly text: string;
}

/** No filter of this many taps has a weighted error below the bound, and 1 is the most that would pass. */
export interface RuledOut {
  readonly taps: number;
  readonly lowerBound: number;
}
