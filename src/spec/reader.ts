import type { KeyPath, Mistake } from '../core/errors.js';
import { formatFrequency, type Level, parseDecibels, parseFrequency, parseLevel, parseRate } from './units.js';
import { quote } from './validate.js';

type Written = number | string | undefined;

/** Frequencies this close, relative to their size, are one frequency written in two units. */
const SAME_FREQUENCY = 8 * Number.EPSILON;

/** Levels and weights beyond this, or below its inverse, overflow or vanish once they are multiplied together. */
export const LARGEST_LEVEL = 1e30;

export function isSameFrequency(one: number, other: number): boolean {
  return Math.abs(one - other) <= SAME_FREQUENCY * Math.abs(one);
}

/**
 * Converts a spec's values to the units used inside, and gathers its mistakes so that all are told at once. A value
 * that is missing or wrong becomes NaN, which fails every comparison and so causes no second mistake.
 */
export class Reader {
  readonly sampleRate: number;
  private readonly hasRate: boolean;

  constructor(
    sampleRate: Written,
    private readonly mistakes: Mistake[],
  ) {
    this.hasRate = sampleRate !== undefined;
    this.sampleRate = this.hasMistake('sampleRate') ? Number.NaN : parseRate(sampleRate ?? 1);
    if (this.sampleRate <= 0 || this.sampleRate === Number.POSITIVE_INFINITY) {
      this.sampleRate = this.refuse(
        ['sampleRate'],
        `${quote(sampleRate)} is not a positive sample rate`,
        'write for example 48 kHz',
      );
    }
  }

  refuse(path: KeyPath, cause: string, fix: string): number {
    this.mistakes.push({ path, cause, fix });
    return Number.NaN;
  }

  /** Whether a mistake lies at or below this path, or in a key beside it that may be its misspelling. */
  hasMistake(...path: KeyPath): boolean {
    return this.mistakes.some(
      (mistake) =>
        path.every((step, depth) => mistake.path[depth] === step) ||
        (mistake.inKey && mistake.path.length === path.length && mistake.fix?.includes(`mean "${path.at(-1)}"`)),
    );
  }

  show(frequency: number): string {
    return formatFrequency(frequency, Number.isNaN(this.sampleRate) ? 1 : this.sampleRate, 9);
  }

  /** In cycles per sample, from 0 to 0.5. */
  frequency(value: Written, path: KeyPath): number {
    const frequency = parseFrequency(value ?? Number.NaN, this.sampleRate);
    if (isSameFrequency(0.5, frequency)) return 0.5;
    if (frequency < 0) return this.refuse(path, `${value} is below 0`, 'frequencies run from 0 to Nyquist');
    if (frequency > 0.5) {
      const fix = this.hasRate
        ? 'lower it, write nyquist, or raise sampleRate'
        : 'set sampleRate, without which frequencies are in cycles per sample';
      return this.refuse(path, `${value} is above Nyquist, which is ${this.show(0.5)}`, fix);
    }
    return Math.abs(frequency);
  }

  /** From -0.5 to 0.5. */
  signedFrequency(value: Written, path: KeyPath): number {
    const size = typeof value === 'string' ? value.replace(/^\s*-/, '') : value && Math.abs(value);
    return (size === value ? 1 : -1) * this.frequency(size, path);
  }

  level(value: Written, path: KeyPath): Level {
    const level = parseLevel(value ?? Number.NaN);
    const size = Math.abs(level.amplitude);
    if (size > LARGEST_LEVEL || (size < 1 / LARGEST_LEVEL && value !== 0)) {
      const amplitude = this.refuse(path, `${value} is beyond any usable level`, 'stay within 600 dB of 1, or write 0');
      return { ...level, amplitude };
    }
    return level;
  }

  /** A positive number of decibels, or undefined if none is given. */
  ripple(value: Written, path: KeyPath): number | undefined {
    if (value === undefined) return undefined;
    const ripple = parseDecibels(value);
    if (ripple > 0 && Number.isFinite(ripple)) return ripple;
    return this.refuse(path, `a ripple of ${value} is not a positive number`, 'write for example 0.1 dB');
  }

  /** A positive number of decibels, whichever sign it was written with. */
  attenuation(value: Written, path: KeyPath): number | undefined {
    if (value === undefined) return undefined;
    const attenuation = Math.abs(parseDecibels(value));
    if (attenuation > 0 && Number.isFinite(attenuation)) return attenuation;
    return this.refuse(path, `an attenuation of ${value} is of no use`, 'write for example 60 dB');
  }
}
