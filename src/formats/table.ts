import type { Design } from '../design/design.js';
import { bitGrowth } from '../filter/datapath.js';
import { type Arrangement, arrange, type CoefficientNote, type Numbers } from './coefficient-note.js';
import type { Selection } from './format.js';
import { type Part, selectPart, selectParts } from './roles.js';
import { identifier } from './source-text.js';

/** One filter as a file stores it. */
export interface Table extends Part {
  /** What its names start with. */
  readonly stem: string;
  readonly note: CoefficientNote;
  /** In the order of the file's text: a fixed-point filter's integers, or else the taps. */
  readonly values: readonly number[];
  /** For fixed point. Its whole width is known if the variant gives the input's. */
  readonly accumulator?: { readonly growth: number; readonly bits?: number };
}

export function roundUp(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}

export function stemOf({ result }: Design, role = 'main'): string {
  return role === 'main' ? identifier(result.name) : `${identifier(result.name)}_${identifier(role)}`;
}

function numbersOf({ filter: { fixed }, variant }: Part): Numbers {
  if (!fixed) return { kind: variant?.spec.kind === 'float32' ? 'float32' : 'float64' };
  const { integers, bits, fractionBits } = fixed;
  // Masking to the word would hide such a fault.
  const stray = integers.find((integer) => integer >= 2 ** (bits - 1) || integer < -(2 ** (bits - 1)));
  if (stray !== undefined) throw new Error(`${stray} does not fit ${bits} bits`);
  return { kind: 'integer', bits, fractionBits };
}

function accumulatorOf({ filter: { fixed }, variant }: Part, interpolate: number): Table['accumulator'] {
  if (!fixed) return undefined;
  const growth = bitGrowth(fixed.integers, interpolate);
  const inputBits = variant?.spec.kind === 'fixed' ? variant.spec.datapath.inputBits : undefined;
  return { growth, bits: inputBits && inputBits + growth };
}

/** Direct order with no padding, but for what `order` says. */
export function tableOf(design: Design, part: Part, order: Partial<Arrangement>): Table {
  const { b, fixed } = part.filter;
  const { branches = 1, paddedTaps = roundUp(b.length, branches), isReversed = false, filler = 0 } = order;
  const { interpolate, decimate } = design.rates;
  const arrangement = { taps: b.length, paddedTaps, branches, isReversed, filler };
  return {
    ...part,
    stem: stemOf(design, part.role),
    note: { ...arrangement, numbers: numbersOf(part), sampleRate: design.result.sampleRate, interpolate, decimate },
    values: arrange(fixed?.integers ?? b, arrangement),
    accumulator: accumulatorOf(part, interpolate),
  };
}

/** A resampler that does both runs one of the interpolator's branches for each output. */
function branchesOf({ rates: { interpolate, decimate } }: Design, { layout }: Selection): number {
  if (layout !== 'polyphase') return 1;
  return interpolate > 1 ? interpolate : decimate;
}

export function selectTables(design: Design, selection: Selection, order: Partial<Arrangement> = {}): Table[] {
  const branches = branchesOf(design, selection);
  return selectParts(design, selection).map((part) => tableOf(design, part, { branches, ...order }));
}

/** For a format that holds one filter. */
export function selectTable(design: Design, selection: Selection): Table {
  return tableOf(design, selectPart(design, selection), { branches: branchesOf(design, selection) });
}

/** For a format that stores integers, which is given nothing else. */
export function wordBits({ role, note: { numbers } }: Table): number {
  if (numbers.kind !== 'integer') throw new Error(`${role} has no integers`);
  return numbers.bits;
}
