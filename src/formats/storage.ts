import type { Refusal, Storage } from './format.js';

/** A float32 has 24 bits of magnitude, and a sign. */
const FLOAT32_BITS = 25;
/** CMSIS-DSP keeps a rate's factor in a uint8_t. */
const LARGEST_CMSIS_FACTOR = 255;

export const INTEGERS: Storage = { description: 'integers', holds: ({ kind }) => kind === 'fixed' };

export const FLOAT32: Storage = {
  description: `float32, which is exact for integers of up to ${FLOAT32_BITS} bits`,
  holds: (variant) => variant.kind === 'float32' || variant.bits === 'auto' || variant.bits <= FLOAT32_BITS,
};

export function refuseWavRate(sampleRate: number): Refusal | undefined {
  if (Number.isInteger(sampleRate) && sampleRate < 2 ** 32) return undefined;
  const cause = `a WAV file's rate is a whole number of hertz below 2^32, not ${sampleRate}`;
  return { cause, fix: 'change sampleRate, or use the format txt' };
}

export const WAV: Storage = { ...FLOAT32, refuse: (_, { sampleRate }) => refuseWavRate(sampleRate) };

/** The word of q7, q15 or q31 for integers of this width. Only a filter that keeps the rate has a q7 form. */
export function cmsisWord(bits: number, isMultirate: boolean): number {
  return bits === 8 && !isMultirate ? 8 : bits <= 16 ? 16 : 32;
}

/** With more fraction bits than the type, the output would saturate before it could be shifted right. */
export function refuseCmsisScale(word: number, fractionBits: number): Refusal | undefined {
  const most = word - 1;
  if (fractionBits >= 0 && fractionBits <= most) return undefined;
  return {
    cause: `CMSIS-DSP's q${most} takes from 0 to ${most} fraction bits, and the taps have ${fractionBits}`,
    fix:
      fractionBits < 0 ? 'lower the gain, or use float32' : `use the variant q${most}, or set fractionBits to ${most}`,
  };
}

/** In a chain it applies to each stage, and so is known only after the design. */
export function refuseCmsisFactor(factor: number): Refusal | undefined {
  if (factor <= LARGEST_CMSIS_FACTOR) return undefined;
  const cause = `CMSIS-DSP changes a rate by at most ${LARGEST_CMSIS_FACTOR}, not ${factor}`;
  return { cause, fix: 'change it in stages, with method: multistage, or use the format c' };
}

export const CMSIS: Storage = {
  description: 'integers or float32',
  holds: () => true,
  refuse(variant, { rates: { interpolate, decimate }, isChain }) {
    const factor = interpolate > 1 ? interpolate : decimate;
    const tooLarge = isChain ? undefined : refuseCmsisFactor(factor);
    if (tooLarge || variant.kind !== 'fixed' || variant.bits === 'auto') return tooLarge;
    if (variant.bits === 8 && factor > 1) {
      return { cause: 'CMSIS-DSP has no q7 decimator or interpolator', fix: 'use q15, q31 or float32' };
    }
    return refuseCmsisScale(cmsisWord(variant.bits, factor > 1), variant.fractionBits ?? 0);
  },
};
