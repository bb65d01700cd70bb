import type { Cic } from '../filter/cic.js';
import { cicScaling } from '../filter/cic.js';
import { constantDelay } from '../report/describe.js';
import { floatLiteral } from './source-text.js';
import type { Table } from './table.js';

/** A figure that source code gets beside the taps. Every language has the same names. */
export interface Constant {
  /** Whole and in capitals, as in LP_TAP_COUNT. */
  readonly name: string;
  readonly literal: string;
  /** A rate is a real that is written as an integer where it is whole. */
  readonly kind: 'count' | 'bits' | 'real' | 'rate';
}

export function constantName({ stem }: Table, suffix: string): string {
  return `${stem.toUpperCase()}_${suffix}`;
}

function named(table: Table, kind: Constant['kind'], values: Record<string, number | undefined>): Constant[] {
  return Object.entries(values).flatMap(([suffix, value]) => {
    if (value === undefined) return [];
    const literal = kind === 'real' || !Number.isSafeInteger(value) ? floatLiteral(value) : String(value);
    return [{ name: constantName(table, suffix), literal, kind }];
  });
}

/** Those that are the same for every variant and layout. */
export function timingConstants(table: Table): Constant[] {
  const { sampleRate, interpolate, decimate } = table.note;
  return [
    ...named(table, 'rate', { SAMPLE_RATE: sampleRate }),
    ...named(table, 'real', { DELAY: constantDelay(table.filter) }),
    ...named(table, 'count', interpolate * decimate > 1 ? { INTERPOLATE: interpolate, DECIMATE: decimate } : {}),
  ];
}

export function cicConstants(table: Table, cic: Cic): Constant[] {
  const { growth, gain, correction } = cicScaling(cic, table.note.interpolate > 1);
  return [
    ...named(table, 'count', { CIC_RATE: cic.rate, CIC_STAGES: cic.stages, CIC_DELAY: cic.delay }),
    ...named(table, 'bits', {
      BIT_GROWTH: growth,
      ACCUMULATOR_BITS: table.accumulator?.bits,
      CIC_CORRECTION: correction,
    }),
    ...named(table, 'real', { CIC_GAIN: gain }),
    ...timingConstants(table),
  ];
}

export function constantsOf(table: Table): Constant[] {
  if (table.filter.cic) return cicConstants(table, table.filter.cic);
  const { paddedTaps, branches, numbers } = table.note;
  const word = numbers.kind === 'integer' ? numbers : undefined;
  return [
    ...named(table, 'count', {
      TAP_COUNT: paddedTaps,
      ...(branches > 1 && { BRANCH_COUNT: branches, BRANCH_LENGTH: paddedTaps / branches }),
    }),
    ...named(table, 'bits', {
      TAP_BITS: word?.bits,
      FRACTION_BITS: word?.fractionBits,
      BIT_GROWTH: table.accumulator?.growth,
      ACCUMULATOR_BITS: table.accumulator?.bits,
    }),
    ...timingConstants(table),
  ];
}
