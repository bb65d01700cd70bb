import { SpecError } from '../../core/errors.js';
import { formatCount } from '../../spec/units.js';
import { quote } from '../../spec/validate.js';
import { hexWord } from '../words.js';
import type { Lines } from './lines.js';
import { type Encoder, gather, type Product, type Signal } from './signal.js';

const HEADING = /^\/\/ \d+ samples? of ([1-9]\d*) channels?(?:, interleaved)?, in (\d+)-bit two's complement/;

/** The unsigned words that $readmemh would load, with the count of digits in each. */
function* wordsOf(lines: Lines, bits: number): Generator<{ word: number; digits: number }> {
  let [number, address, inComment] = [0, 0, false];
  for (const line of lines) {
    number++;
    const code: string = `${inComment ? '/*' : ''}${line}`.replace(/\/\/.*|\/\*.*?\*\/|(\/\*).*/g, ' $1');
    inComment = code.endsWith('/*');
    for (const token of code.replace(/\/\*$/, '').match(/\S+/g) ?? []) {
      const refuse = (cause: string): SpecError => new SpecError(`line ${number}: ${quote(token)} ${cause}`);
      if (!/^@?[\da-f][\da-f_]*$/i.test(token))
        throw refuse("is not a hexadecimal word; write two's complement, with no sign or prefix");
      const digits = token.replace(/[@_]/g, '');
      const word = Number.parseInt(digits, 16);
      if (token[0] === '@') {
        if (word !== address) throw refuse('is not the next address; list the samples in order, from address 0');
        continue;
      }
      if (word >= 2 ** bits) throw refuse(`does not fit ${bits} bits; set the variant's inputBits to the words' width`);
      address++;
      yield { word, digits: digits.length };
    }
  }
}

/** Words of `bits` bits: one channel, unless tapsmith's own heading says more. */
export function openMem(lines: Lines, bits: number, isWidthGiven: boolean): Signal {
  const [first = ''] = lines;
  const heading = HEADING.exec(first);
  if (heading && Number(heading[2]) !== bits)
    throw new SpecError(`its words have ${heading[2]} bits, not ${bits}; give the variant inputBits: ${heading[2]}`);
  const channelCount = Number(heading?.[1] ?? 1);
  let [count, mostDigits] = [0, 0];
  for (const { digits } of wordsOf(lines, bits)) [count, mostDigits] = [count + 1, Math.max(mostDigits, digits)];
  if (!count) throw new SpecError('it holds no words; check the path');
  // Read as wider words, narrow negative ones would turn positive.
  if (!isWidthGiven && mostDigits !== Math.ceil(bits / 4))
    throw new SpecError(`its words do not look ${bits} bits wide; give the variant inputBits, to place the sign`);
  if (count % channelCount)
    throw new SpecError(`its ${count} words do not divide among ${channelCount} channels; complete the last sample`);
  const signed = (word: number): number => (word >= 2 ** (bits - 1) ? word - 2 ** bits : word);
  return {
    channelCount,
    frames: count / channelCount,
    values: 'words',
    fullScale: 1,
    warnings: [],
    *blocks(length) {
      for (const words of gather(wordsOf(lines, bits), length * channelCount)) {
        const channelOf = (channel: number): Float64Array =>
          new Float64Array(words.length / channelCount).map((_, n) => signed(words[n * channelCount + channel].word));
        yield { channels: Array.from({ length: channelCount }, (_, channel) => channelOf(channel)) };
      }
    },
  };
}

export function memEncoder({ source: { channelCount }, frames, bits }: Product): Encoder {
  if (!bits) throw new SpecError('a .mem file holds fixed-point words; name such a variant with --variant');
  const layout = channelCount > 1 ? `${channelCount} channels, interleaved` : '1 channel';
  return {
    head: `// ${formatCount(frames, 'sample')} of ${layout}, in ${bits}-bit two's complement\n`,
    coding: `${bits}-bit words`,
    encode(channels) {
      const lines: string[] = [];
      for (let n = 0; n < channels[0].length; n++)
        for (const words of channels) lines.push(`${hexWord(words[n], bits)}\n`);
      return lines.join('');
    },
  };
}
