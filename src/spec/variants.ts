import * as z from 'zod';
import type { KeyPath } from '../core/errors.js';
import type { Datapath } from '../filter/datapath.js';
import type { Reader } from './reader.js';
import { quote, type Salvaged } from './validate.js';
import { choice, count, level, wholeNumber } from './vocabulary.js';

export const FEWEST_BITS = 2;
export const MOST_BITS = 32;
/** Selects the filter in doubles wherever a variant may be named. */
export const REAL = 'real';

const PRESET_BITS = { q7: 8, q15: 16, q31: 32 };

const preset = choice('q7', 'q15', 'q31', 'float32');

const custom = z.strictObject({
  name: z
    .string()
    .min(1)
    .meta({ title: 'a name', description: 'names the variant', examples: ['fpga'] }),
  bits: z.union([wholeNumber(FEWEST_BITS, MOST_BITS, 18), z.literal('auto')]).meta({
    title: `a whole number of bits from ${FEWEST_BITS} to ${MOST_BITS}`,
    description: 'the word length with the sign, or auto for the fewest bits that meet the requirements',
    examples: [18, 'auto'],
  }),
  fractionBits: wholeNumber(-128, 128, 17)
    .optional()
    .describe('a tap is its integer over 2 to this power; by default the most that fit'),
  strategy: choice('optimize', 'round')
    .optional()
    .describe('optimize (the default) chooses the integers together; round takes the nearest'),
  terms: count.optional().describe('the most signed powers of two in one integer'),
  inputLevel: level.optional().describe('requirement: no input of up to this share of full scale overflows the output'),
  exactDc: z
    .boolean()
    .meta({ title: 'true or false', examples: [true] })
    .optional()
    .describe('the integers sum to exactly the wanted gain at DC'),
  effort: wholeNumber(1, 1000, 4).optional().describe('multiplies the rounds of the search; 1 by default'),
  inputBits: wholeNumber(FEWEST_BITS, MOST_BITS, 16).optional().describe('for apply: the width of an input sample'),
  outputBits: z
    .union([wholeNumber(FEWEST_BITS, 64, 16), z.literal('full')])
    .meta({ title: `a whole number of bits from ${FEWEST_BITS} to 64`, examples: [16, 'full'] })
    .optional()
    .describe('for apply: the width of an output sample, or full for the whole accumulator'),
  stageBits: wholeNumber(FEWEST_BITS, MOST_BITS, 24)
    .optional()
    .describe('for apply: the width of a sample between stages'),
  rounding: choice('truncate', 'half-up', 'convergent')
    .optional()
    .describe('for apply: how low bits are dropped; truncate by default'),
  overflow: choice('saturate', 'wrap')
    .optional()
    .describe('for apply: what too large an output becomes; saturate by default'),
});

const VARIANT_META = {
  title: 'a number format',
  examples: ['q7', 'q15', 'q31', 'float32', '{ name: fpga, bits: 18 }'],
};
const variant = z.union([preset, custom]).meta(VARIANT_META);

export const quantize = z.union([preset, custom, z.array(variant)]).meta({
  ...VARIANT_META,
  description: 'number formats in which the filter must meet its requirements too: q7, q15, q31, float32, or mappings',
});

export interface FixedSpec {
  readonly kind: 'fixed';
  readonly name: string;
  readonly bits: number | 'auto';
  readonly fractionBits?: number;
  /** A preset's fraction bits, which give way if a tap is too large for them. */
  readonly usualFractionBits?: number;
  readonly strategy: 'optimize' | 'round';
  readonly terms?: number;
  readonly inputLevel?: number;
  readonly exactDc: boolean;
  readonly effort: number;
  readonly datapath: Datapath;
}

export interface FloatSpec {
  readonly kind: 'float32';
  readonly name: 'float32';
  /** It is there only because an output stores float32, and so is no other output's default. */
  readonly isImplied?: boolean;
}

export type VariantSpec = FixedSpec | FloatSpec;

type GivenVariant = Salvaged<z.infer<typeof variant>>;

function readVariant(given: GivenVariant, path: KeyPath, reader: Reader): VariantSpec {
  if (given === 'float32') return { kind: 'float32', name: given };
  const keys = typeof given === 'string' ? { name: given, bits: PRESET_BITS[given] } : given;
  const {
    name = '',
    bits = Number.NaN,
    fractionBits,
    strategy = 'optimize',
    terms,
    exactDc = false,
    effort = 1,
  } = keys;
  const { inputBits, outputBits, stageBits, rounding = 'truncate', overflow = 'saturate' } = keys;
  if (name === REAL || name === 'float32') {
    reader.refuse([...path, 'name'], `${quote(name)} stands for floating point`, 'choose another name');
  }
  const inputLevel =
    keys.inputLevel === undefined ? undefined : reader.level(keys.inputLevel, [...path, 'inputLevel']).amplitude;
  if (inputLevel !== undefined && (inputLevel <= 0 || inputLevel > 1)) {
    reader.refuse(
      [...path, 'inputLevel'],
      `${keys.inputLevel} is not a share of full scale`,
      'write for example 0.5 or -6 dB',
    );
  }
  const usualFractionBits = typeof given === 'string' ? PRESET_BITS[given] - 1 : undefined;
  const datapath = { inputBits, outputBits, stageBits, rounding, overflow };
  return {
    kind: 'fixed',
    name,
    bits,
    fractionBits,
    usualFractionBits,
    strategy,
    terms,
    inputLevel,
    exactDc,
    effort,
    datapath,
  };
}

export function readVariants(
  given: Salvaged<z.infer<typeof quantize>> | undefined,
  reader: Reader,
  hasRequirements: boolean,
): VariantSpec[] {
  const isList = Array.isArray(given);
  const variants: VariantSpec[] = [];
  for (const [index, entry] of ((isList ? given : [given]) as (GivenVariant | undefined)[]).entries()) {
    if (entry === undefined) continue;
    const path = isList ? ['quantize', index] : ['quantize'];
    const spec = readVariant(entry, path, reader);
    if (spec.name && variants.some(({ name }) => name === spec.name)) {
      reader.refuse(path, `the name ${quote(spec.name)} is repeated`, 'give each variant a name of its own');
    }
    if (spec.kind === 'fixed' && spec.bits === 'auto' && !hasRequirements && !reader.hasMistake('bands')) {
      reader.refuse(
        [...path, 'bits'],
        'bits: auto needs a requirement to meet',
        'add one, such as attenuation, or give bits a number',
      );
    }
    variants.push(spec);
  }
  return variants;
}
