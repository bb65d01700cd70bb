import type * as z from 'zod';
import type { Figure } from '../core/figure.js';
import type { Progress } from '../core/progress.js';
import type { Structure } from '../filter/structure.js';
import type { Filters } from '../filter/types.js';
import type { Reader } from '../spec/reader.js';
import type { Scaling } from '../spec/scaling.js';
import type { Given } from '../spec/validate.js';
import type { Check, Gauge, Requirement } from '../verify/requirement.js';
import type { Fact, RuledOut } from './evidence.js';

export interface Solution {
  readonly filters: Filters;
  readonly structure: Structure;
  readonly metrics: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
  readonly ruledOut?: readonly RuledOut[];
  /** In place of the plan's, if the solver has moved an edge. */
  readonly requirements?: readonly Requirement[];
  /** Like the plan's, for figures that need other roles than `main`, or something that the solver found. */
  readonly gauges?: readonly Gauge[];
  facts(): Fact[];
  figures(): Figure[];
  /** What would meet the requirements that these filters miss. */
  advise?(misses: readonly Check[]): string;
}

/** A spec that has been read, before any long work. Its measurements take `main` alone, which is all that `check` has. */
export interface Plan {
  readonly requirements: readonly Requirement[];
  /** Figures worth reporting, on which the spec sets no limit. */
  readonly gauges: readonly Gauge[];
  /** From `scalingKeys`, if the method takes them. The pipeline applies it to each solution. */
  readonly scaling?: Scaling;
  /** The requirements are on `main` together with a filter that the spec describes, such as a CIC filter. */
  readonly isCascade?: boolean;
  /** The change of rate is split over stages. */
  readonly isChain?: boolean;
  /** The method chooses its own integers, so the real filter is in fixed point and there are no variants. */
  readonly hasIntegers?: boolean;
  /** One answer or more, cheapest first. A method never judges them: the pipeline measures. */
  solve(progress: Progress): Iterable<Solution>;
}

/** All that the rest of the program knows of a design method. */
export interface Method<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** The papers that it implements. */
  readonly sources: readonly string[];
  /** A commented spec that designs as it stands. */
  readonly template: string;
  /** Its keys, beside the common ones. */
  readonly keys: Shape;
  /** Tells the reader of every mistake. The plan is used only if there was none. */
  read(given: Given<Shape>, reader: Reader): Plan;
}
