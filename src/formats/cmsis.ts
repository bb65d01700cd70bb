// The rules are those of the arm_fir_*init_* functions of CMSIS-DSP 1.17.
import { SpecError } from '../core/errors.js';
import type { Design } from '../design/design.js';
import { noIntegers, type Part } from '../design/parts.js';
import { worstCaseGain } from '../filter/datapath.js';
import type { FixedPoint, RateChange } from '../filter/types.js';
import { defineArray, defineMacro, guardOf, headerText } from './c-source.js';
import { commentLines } from './comment.js';
import { cicConstants, constantName, timingConstants } from './constants.js';
import type { Writer } from './format.js';
import { float32Taps, selectParts } from './roles.js';
import { cmsisWord, refuseCmsisFactor, refuseCmsisScale } from './storage.js';
import { roundUp, type Table, tableOf } from './table.js';

/** numTaps is a uint16_t. */
const MOST_TAPS = 65535;
/** Helium reads whole vectors, past the last tap. */
const VECTOR_BITS = 128;

type Kernel = 'fir' | 'fir_decimate' | 'fir_interpolate';

function kernelOf({ interpolate, decimate }: RateChange): Kernel {
  if (interpolate > 1) return 'fir_interpolate';
  return decimate > 1 ? 'fir_decimate' : 'fir';
}

function typeOf({ filter: { fixed } }: Part): string {
  return fixed ? `q${fixed.bits - 1}` : 'f32';
}

/** The same taps in words of q7, q15 or q31, with as many of that type's fraction bits as there is room for. */
function widen({ integers, bits, fractionBits }: FixedPoint, isMultirate: boolean): FixedPoint {
  const word = cmsisWord(bits, isMultirate);
  const refusal = refuseCmsisScale(word, fractionBits);
  if (refusal) throw new SpecError([{ path: [], ...refusal }]);
  const shift = Math.min(word - bits, word - 1 - fractionBits);
  return { integers: integers.map((integer) => integer << shift), bits: word, fractionBits: fractionBits + shift };
}

/** Padding follows the last tap, and so starts the reversed array, where it adds no delay. */
function cmsisTable(design: Design, given: Part): Table {
  if (given.filter.cic) return tableOf(design, given, {});
  // Whatever has no integers is stored as float32.
  if (!given.filter.fixed && given.variant?.spec.kind === 'fixed') throw noIntegers(given);
  if (!given.filter.fixed) float32Taps(given);
  const kernel = kernelOf(given.timing);
  const { b } = given.filter;
  const fixed = given.filter.fixed && widen(given.filter.fixed, kernel !== 'fir');
  const part = { ...given, filter: { ...given.filter, fixed } };
  const paddedTaps =
    kernel === 'fir' && typeOf(part) === 'q15'
      ? Math.max(4, roundUp(b.length, 2))
      : roundUp(b.length, given.timing.interpolate);
  const factor = kernel === 'fir_interpolate' ? given.timing.interpolate : given.timing.decimate;
  const refusal = refuseCmsisFactor(factor);
  if (refusal) throw new SpecError([{ path: [], ...refusal }]);
  if (paddedTaps > MOST_TAPS) {
    throw new SpecError(`CMSIS-DSP takes at most ${MOST_TAPS} taps, not ${paddedTaps}; use fewer, or the format c`);
  }
  const filler = kernel === 'fir' ? roundUp(paddedTaps, VECTOR_BITS / (fixed?.bits ?? 32)) - paddedTaps : 0;
  return tableOf(design, part, { paddedTaps, isReversed: true, filler });
}

function postShiftOf({ filter: { fixed } }: Table): number | undefined {
  return fixed && fixed.bits - 1 - fixed.fractionBits;
}

/** Enough for every build of the library: Helium and unrolled loops need more than the plain one. */
function stateSize(table: Table): string {
  const taps = constantName(table, 'NUM_TAPS');
  const kernel = kernelOf(table.note);
  if (kernel === 'fir_interpolate') return `${taps} / ${constantName(table, 'INTERPOLATE')} + (blockSize) - 1`;
  const extras: Record<string, string> = {
    q15: '(blockSize)',
    q31: '(blockSize) + 8 * (((blockSize) + 3) / 4) - 1',
    f32: '2 * (blockSize) - 1',
  };
  return `${taps} + ${(kernel === 'fir' && extras[typeOf(table)]) || '(blockSize) - 1'}`;
}

function usageLines(table: Table): string[] {
  const { interpolate, decimate } = table.note;
  const name = (suffix: string): string => constantName(table, suffix);
  const kernel = kernelOf(table.note);
  const type = typeOf(table);
  const sizes = {
    fir: name('NUM_TAPS'),
    fir_decimate: `${name('NUM_TAPS')}, ${name('DECIMATE')}`,
    fir_interpolate: `${name('INTERPOLATE')}, ${name('NUM_TAPS')}`,
  }[kernel];
  const outputs = interpolate > 1 ? `BLOCK * ${interpolate}` : decimate > 1 ? `BLOCK / ${decimate}` : 'BLOCK';
  const postShift = postShiftOf(table) ?? 0;
  const gain = worstCaseGain(table.filter.b, interpolate) / 2 ** postShift;
  return [
    `For blocks of BLOCK input samples${kernel === 'fir_decimate' ? `, a multiple of ${decimate}` : ''}:`,
    `  static ${type === 'f32' ? 'float32' : type}_t state[${name('STATE_SIZE')}(BLOCK)];`,
    `  arm_${kernel}_instance_${type} filter;`,
    `  arm_${kernel}_init_${type}(&filter, ${sizes}, ${table.stem}_coeffs, state, BLOCK);`,
    `  arm_${kernel}_${type}(&filter, input, output, BLOCK);`,
    ...(postShift
      ? [
          `  arm_shift_${type}(output, ${name('POST_SHIFT')}, output, ${outputs});`,
          `Without that shift the output is ${2 ** postShift} times too small.`,
        ]
      : []),
    ...(interpolate > 1 && decimate > 1 ? [`Then keep one output sample in ${decimate}.`] : []),
    ...(type === 'q31' && gain >= 1
      ? [
          `A q31 output wraps when it overflows. No input below ${Math.floor(1000 / gain) / 1000} of full scale does that.`,
        ]
      : []),
  ];
}

function declare(table: Table): string[] {
  if (table.filter.cic) return cicConstants(table, table.filter.cic).map(defineMacro);
  const { paddedTaps, filler } = table.note;
  const taps = constantName(table, 'NUM_TAPS');
  const postShift = postShiftOf(table);
  return [
    `#define ${taps} ${paddedTaps}`,
    ...(postShift === undefined ? [] : [`#define ${constantName(table, 'POST_SHIFT')} ${postShift}`]),
    `#define ${constantName(table, 'STATE_SIZE')}(blockSize) (${stateSize(table)})`,
    ...timingConstants(table).map(defineMacro),
    '',
    ...defineArray(table, `${table.stem}_coeffs`, filler ? `${taps} + ${filler}` : taps),
  ];
}

export const writeCmsis: Writer = (design, selection) => {
  const tables = selectParts(design, selection).map((part) => cmsisTable(design, part));
  const comment = commentLines(design, tables, tables.filter(({ filter }) => !filter.cic).flatMap(usageLines));
  return headerText(comment, `${guardOf(design, selection)}_CMSIS`, tables, declare);
};
