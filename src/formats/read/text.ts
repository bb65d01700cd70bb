import type { CoefficientNote } from '../coefficient-note.js';
import { readFcf } from './fcf.js';
import type { Listing } from './listing.js';
import type { Language } from './literals.js';
import { readCoe, readMem, readMif } from './memory.js';
import { readSource } from './source.js';
import { readBareList, readTable } from './table.js';

// Which reader a text goes to. The file's name decides, or else, as on standard input, what the text looks like.

const LANGUAGES: readonly (readonly [RegExp, Language])[] = [
  [/\.(c|cc|cpp|cxx|h|hh|hpp|hxx|inc|ino)$/i, 'c'],
  [/\.rs$/i, 'rust'],
  [/\.(ts|js|mjs)$/i, 'script'],
  [/\.py$/i, 'python'],
  [/\.m$/i, 'matlab'],
  [/\.s?vh?$/i, 'verilog'],
  [/\.vhdl?$/i, 'vhdl'],
];

export function isJsonText(text: string, path: string): boolean {
  return /\.json$/i.test(path) || /^\s*(\{\s*"|\[\s*\[[^\],]*[,\]])/.test(text);
}

function languageIn(text: string): Language | undefined {
  if (/^[ \t]*(localparam|parameter)\b.*=/m.test(text)) return 'verilog';
  if (/^[ \t]*constant\b.*:=/im.test(text)) return 'vhdl';
  if (/^[ \t]*(pub )?(const|static) \w+: *&?\[/m.test(text)) return 'rust';
  if (/^[ \t]*export const /m.test(text)) return 'script';
  if (/^[^#%\n]*\]\s*=\s*\{/m.test(text)) return 'c';
  const assigned = /^[ \t]*[\w.]+(?::.*)?\s*=\s*([\w.]+\()?[[(]([^\])]*)/m.exec(text);
  if (!assigned) return undefined;
  return /^[ \t]*#/m.test(text) || (assigned[2].includes(',') && !/\.\.\.|^[ \t]*%/m.test(text)) ? 'python' : 'matlab';
}

export function listingsIn(text: string, path: string, note?: CoefficientNote): readonly Listing[] {
  const isNoted = note !== undefined;
  const language = LANGUAGES.find(([ending]) => ending.test(path))?.[1];
  if (language) {
    const listings = readSource(text, language, isNoted);
    // A bare list is made to be included between braces.
    return listings.length || /[={]/.test(text) ? listings : readTable(text.replace(/(?<=\d)f\b/g, ' '));
  }
  if (/\.coe$/i.test(path) || /^[ \t]*(coefdata|memory_initialization_vector)\s*=/im.test(text)) return readCoe(text);
  if (/\.mif$/i.test(path) || /^[ \t]*CONTENT\s+BEGIN\b/im.test(text)) return readMif(text);
  if (/\.fcf$/i.test(path) || /^[ \t]*(Numerator|SOS matrix):\s*$/im.test(text)) return readFcf(text);
  if (/\.(mem|hex)$/i.test(path)) return readMem(text, isNoted);
  const likely = languageIn(text);
  if (likely) return readSource(text, likely, isNoted);
  if (!note) return readTable(text);
  return /^\/\//m.test(text) ? readMem(text, true) : readBareList(text, note.paddedTaps);
}
