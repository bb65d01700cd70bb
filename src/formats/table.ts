import type { Design } from '../design/design.js';
import { noIntegers, type Part } from '../design/parts.js';
import { cicScaling } from '../filter/cic.js';
import { reachOf } from '../filter/complex.js';
import { bitGrowth, stageBitsOf } from '../filter/datapath.js';
import { type Arrangement, arrange, type CoefficientNote, type Numbers } from './coefficient-note.js';
import type { Selection } from './format.js';
import { selectOneFilter, selectParts } from './roles.js';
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

function numbersOf({ filter: { b, fixed }, variant }: Part): Numbers {
  // A role that follows from others is in doubles in every variant.
  if (!fixed)
    return {
      kind: variant?.spec.kind === 'float32' && b.every((tap) => Math.fround(tap) === tap) ? 'float32' : 'float64',
    };
  const { integers, bits, fractionBits } = fixed;
  // Masking to the word would hide such a fault.
  const stray = integers.find((integer) => integer >= 2 ** (bits - 1) || integer < -(2 ** (bits - 1)));
  if (stray !== undefined) throw new Error(`${stray} does not fit ${bits} bits`);
  return { kind: 'integer', bits, fractionBits };
}

/** The width of the words that enter a part, if the variant says. */
function inputBitsOf({ solution }: Design, { role, variant }: Part): number | undefined {
  if (variant?.spec.kind !== 'fixed') return undefined;
  const { datapath } = variant.spec;
  const isLater = solution.structure.roles.indexOf(role) > 0;
  return isLater
    ? (datapath.stageBits ?? (datapath.inputBits && stageBitsOf(datapath, datapath.inputBits)))
    : datapath.inputBits;
}

function accumulatorOf(design: Design, part: Part): Table['accumulator'] {
  const { filter, variant, timing } = part;
  // Either half of a complex filter shares its accumulator with the other.
  const fixed = design.filters.main.bImag ? variant?.filters.main.fixed : filter.fixed;
  const growth = filter.cic
    ? cicScaling(filter.cic, timing.interpolate > 1).growth
    : fixed && bitGrowth(reachOf(fixed.integers, fixed.integersImag), timing.interpolate);
  const inputBits = inputBitsOf(design, part);
  return growth === undefined ? undefined : { growth, bits: inputBits && inputBits + growth };
}

/** Direct order with no padding, but for what `order` says. */
export function tableOf(design: Design, part: Part, order: Partial<Arrangement>): Table {
  const { role, filter, timing } = part;
  const { branches = 1, paddedTaps = roundUp(filter.b.length, branches), isReversed = false, filler = 0 } = order;
  const arrangement = { taps: filter.b.length, paddedTaps, branches, isReversed, filler };
  return {
    ...part,
    stem: stemOf(design, role),
    note: { ...arrangement, ...timing, numbers: numbersOf(part), ...(role !== 'main' && { role }) },
    values: arrange(filter.fixed?.integers ?? filter.b, arrangement),
    accumulator: accumulatorOf(design, part),
  };
}

/** A resampler that does both runs one of the interpolator's branches for each output. */
function branchesOf({ timing: { interpolate, decimate }, filter }: Part, { layout }: Selection): number {
  if (layout !== 'polyphase' || filter.cic) return 1;
  return interpolate > 1 ? interpolate : decimate;
}

export function selectTables(design: Design, selection: Selection, order: Partial<Arrangement> = {}): Table[] {
  return selectParts(design, selection).map((part) =>
    tableOf(design, part, { branches: branchesOf(part, selection), ...order }),
  );
}

/** For a format that holds one filter: one table, or two for a complex filter if the format can pair them. */
export function selectOneTable(design: Design, selection: Selection, takesComplex: boolean): Table[] {
  return selectOneFilter(design, selection, takesComplex).map((part) => {
    // Here a CIC filter can only be its impulse response.
    const table = tableOf(design, part, { branches: branchesOf(part, selection) });
    return {
      ...table,
      filter: { ...table.filter, cic: undefined },
      accumulator: part.filter.cic ? undefined : table.accumulator,
    };
  });
}

/** The lines that declare a table's taps. A CIC filter has none, only constants. */
export function unlessCic(table: Table, lines: () => string[]): string[] {
  return table.filter.cic ? [] : ['', ...lines()];
}

/** For a format that stores integers. */
export function wordBits(table: Table): number {
  if (table.note.numbers.kind !== 'integer') throw noIntegers(table);
  return table.note.numbers.bits;
}
