import type { Design } from '../design/design.js';
import type { Prospect } from '../design/job.js';
import type { Output } from '../spec/common.js';
import type { VariantSpec } from '../spec/variants.js';

/** Which part of a design a file holds, and in what order. */
export type Selection = Pick<Output, 'role' | 'variant' | 'layout'>;

/** The whole of a file. The same design gives the same bytes: no time, version or path goes in. */
export type Writer = (design: Design, selection: Selection) => string | Uint8Array;

export interface Refusal {
  readonly cause: string;
  readonly fix: string;
}

/** The numbers of a format that cannot hold the real filter's doubles. */
export interface Storage {
  /** Ends the sentence "this format stores". */
  readonly description: string;
  holds(variant: VariantSpec): boolean;
  /** Any other limit of the target that shows before the filter is designed. */
  refuse?(variant: VariantSpec, prospect: Prospect): Refusal | undefined;
}

export interface Format {
  readonly name: string;
  /** The extensions, with their dots, that pick this format when none is named. */
  readonly extensions: readonly string[];
  readonly summary: string;
  /** Without it, the format holds any variant, and the real filter. */
  readonly storage?: Storage;
  /** Without it, the target fixes the order, or the file could not say which it has. */
  readonly takesLayout?: boolean;
  load(): Promise<Writer>;
}
