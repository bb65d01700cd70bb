import type { Design } from '../design/design.js';

/** Which part of a design a file holds. */
export interface Selection {
  readonly role?: string;
}

/** The whole of a file. The same design gives the same bytes: no time, version or path goes in. */
export type Writer = (design: Design, selection: Selection) => string;

export interface Format {
  readonly name: string;
  /** The extensions, with their dots, that pick this format when none is named. */
  readonly extensions: readonly string[];
  readonly summary: string;
  load(): Promise<Writer>;
}
