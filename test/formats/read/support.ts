import { readCoefficients } from '../../../src/formats/read/read.js';

export function read(name, content, options = {}) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return readCoefficients(name, bytes, () => content, options);
}

export const tapsOf = (name, content, options) => Array.from(read(name, content, options).filter.b);

/** The message with which a file is refused, after its line if it has one. */
export function refusal(name, text, options) {
  try {
    return `read as ${tapsOf(name, text, options)}`;
  } catch (error) {
    if (error.name !== 'SpecError') throw error;
    const { offset } = error.mistakes[0];
    return `${offset === undefined ? '' : `${text.slice(0, offset).split('\n').length}: `}${error.message}`;
  }
}
