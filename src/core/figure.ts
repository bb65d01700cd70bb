export interface Series {
  readonly name: string;
  readonly style: 'line' | 'marks' | 'limit';
  /** NaN in `y` breaks a line. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** A plot as data. */
export interface Figure {
  readonly title: string;
  /** `frequency` is in cycles per sample; whoever draws it converts to the spec's units. */
  readonly xAxis: 'frequency' | { readonly label: string };
  /** Both axes have one scale, and the unit circle is drawn, as for zeros. */
  readonly isComplexPlane?: boolean;
  /** What to show of the y axis; by default, all of the data. */
  readonly yRange?: readonly [number, number];
  readonly series: readonly Series[];
}
