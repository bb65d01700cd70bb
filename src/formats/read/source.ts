import { areSections, markFeedback, markPair } from './feedback.js';
import { blank, type Cell, cellsOf, fileError, type Listing } from './listing.js';
import { type Language, plainLiteral } from './literals.js';
import { isNumber } from './numbers.js';
import { preprocess } from './preprocessor.js';

// Arrays of numbers in source code. The languages differ in little but their comments and literals.

const C_LIKE = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"/g;
const NOT_CODE: Readonly<Record<Language, RegExp>> = {
  c: C_LIKE,
  rust: C_LIKE,
  verilog: C_LIKE,
  script: new RegExp(`${C_LIKE.source}|'(?:[^'\\\\\\n]|\\\\.)*'`, 'g'),
  python: /#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g,
  matlab: /^\s*%\{\s*$[\s\S]*?^\s*%\}|[%#].*|\.\.\..*\n?/gm,
  vhdl: /--.*|\/\*[\s\S]*?\*\//g,
};

/** An equals sign and an opening bracket, perhaps with a constructor such as `np.array(` between them. */
const ASSIGNMENT = /(?<![=!<>])=\s*(?:(?:new\s+)?(?:[\w.]+\(\s*(?=[[{])|[\w.]+\.of(?=\())|&|'|vec!)?[[{(]/g;
/** C++ needs no equals sign. */
const C_ASSIGNMENT = new RegExp(`${ASSIGNMENT.source}|(?<=\\]\\s*|>\\s*\\w+\\s*)\\{`, 'g');

/** The parts between the separators that lie outside any bracket, up to the bracket that closes the list. */
function elementsOf(text: string, start: number, language: Language): { parts: Cell[]; end: number } {
  const parts: Cell[] = [];
  for (let index = start, from = start, depth = 0; index < text.length; index++) {
    const sign = text[index];
    if ('[{('.includes(sign)) depth++;
    else if (']})'.includes(sign)) depth--;
    const isSeparator = language === 'matlab' ? sign === ';' || sign === '\n' : sign === ',';
    if (depth > 0 || (depth === 0 && !isSeparator)) continue;
    const part = text.slice(from, index);
    if (part.trim() || (depth === 0 && language !== 'matlab'))
      parts.push({ text: part.trim(), offset: from + part.length - part.trimStart().length });
    if (depth < 0) return { parts, end: index + 1 };
    from = index + 1;
  }
  throw fileError('this list is never closed', 'check that the file is whole', start - 1);
}

/** One row for a flat list. */
function rowsOf(text: string, parts: readonly Cell[], language: Language): (readonly Cell[])[] {
  const isNested = parts.length > 0 && parts.every((part) => /^[[{]/.test(part.text));
  const rows =
    language === 'matlab'
      ? parts.map((part) => cellsOf(part.text, /[^\s,]+/g, part.offset))
      : isNested
        ? parts.map(({ offset = 0 }) => elementsOf(text, offset + 1, language).parts)
        : [parts];
  return rows.every((row) => row.length === 1) ? [rows.flat()] : rows;
}

function nameIn(declaration: string, language: Language): string {
  const bare = declaration.replace(/\[[^\]]*\]|__\w+\s*\(.*\)|\bPROGMEM\b/g, ' ');
  const named = language === 'c' || language === 'verilog' ? bare : bare.split(':')[0];
  return named.match(/[A-Za-z_][\w.]*/g)?.at(-1) ?? 'array';
}

/** What the words around an array say of its numbers. */
function typeIn(words: string): Partial<Listing> {
  const fraction = /\bq(7|15|31)_t\b/.exec(words);
  if (fraction) return { bits: Number(fraction[1]) + 1, fractionBits: Number(fraction[1]) };
  const sized = /\b(?:(u?)int|(u)|i)(8|16|32)(?:_t|Array)?\b/i.exec(words);
  const named = /\b(?:(unsigned)\s+)?(char|short)\b/.exec(words);
  const bits = sized ? Number(sized[3]) : named && (named[2] === 'char' ? 8 : 16);
  if (bits) return sized?.[1] || sized?.[2] || named?.[1] ? { unsignedBits: bits } : { bits };
  if (/\b(float|float32_t|real32_T|f32|float32|single|Float32Array)\b/.test(words))
    return { isReal: true, isFloat32: true };
  return /\b(double|float64_t|real(64)?_T|f64|float64|Float64Array)\b/.test(words) ? { isReal: true } : {};
}

/** A C array that is declared longer than its list ends in zeros, which is more often a lost value than meant. */
function checkLength(declaration: string, cells: readonly Cell[], macros: ReadonlyMap<string, number>): void {
  const size = /^[^[]*\[\s*(\w+)\s*\][^[]*$/.exec(declaration)?.[1] ?? '';
  const length = macros.get(size) ?? Number(size);
  if (!length || length === cells.length) return;
  const cause = `the array is declared with ${length} values, but lists ${cells.length}`;
  throw fileError(cause, 'make them agree, writing out any zeros', cells[0].offset);
}

/** With `isFir`, which tapsmith's comment vouches for, names mean nothing and the rows of an array are one list. */
export function readSource(source: string, language: Language, isFir: boolean): Listing[] {
  const code = source.replace(NOT_CODE[language], (part) =>
    part.startsWith('...') ? ' '.repeat(part.length) : blank(part),
  );
  const { text, macros, openConditions } =
    language === 'c' ? preprocess(code) : { text: code, macros: new Map<string, number>(), openConditions: [] };
  const isBiquad = /arm_biquad|NUM_?STAGES|NSEC/i.test(code) && !/arm_fir|NUM_?TAPS/i.test(code);
  const isCmsis = /\barm_(fir|math)|\bq(7|15|31)_t\b/.test(source);
  const fractions = [...macros].filter(([name]) => /FRAC(TION(AL)?)?_?BITS$/i.test(name));
  const listings: Listing[] = [];
  let end = 0;
  for (const match of text.matchAll(language === 'c' ? C_ASSIGNMENT : ASSIGNMENT)) {
    if (match.index < end) continue;
    const before = text.slice(end, match.index).trimEnd();
    const declaration = before.slice(before.lastIndexOf('\n') + 1).replace(/^.*;(?![^[]*\])/, '');
    const start = match.index + match[0].length;
    const list = elementsOf(text, start, language);
    const literals = rowsOf(text, list.parts, language).map((row) =>
      row.map(({ text: written, offset }) => ({ offset, ...plainLiteral(written, language) })),
    );
    const cells = literals.flat();
    const isCall = match[0].endsWith('(') && cells.length < 2 && language !== 'vhdl' && !match[0].includes('.of');
    // A state buffer starts as { 0 }, and a structure's fields are mostly names.
    const isData = cells.some((cell) => /\d/.test(cell.text) && Number(cell.text) !== 0);
    const isList = language !== 'c' || /[[<]|^\s*\w+$/.test(declaration);
    if (
      isCall ||
      !isData ||
      !isList ||
      !cells.some((cell) => isNumber(cell.text) || /^\w+\([-+.\de]+\)$/.test(cell.text))
    )
      continue;
    end = list.end;

    const name = nameIn(declaration, language);
    const stem = (macro: string): string => macro.replace(/_?FRAC.*$/i, '').toLowerCase();
    const own = fractions.filter(([macro]) => name.toLowerCase().startsWith(stem(macro)));
    const type = typeIn(
      `${declaration.replace(name, '')} ${match[0]} ${/^[^\n;]*/.exec(text.slice(end, end + 80))?.[0]}`,
    );
    const condition = openConditions.find((offset) => offset > start && offset < end);
    const shared: Omit<Listing, 'name' | 'cells'> = {
      bits: cells[0].bits,
      ...type,
      ...(own.length === 1 && !type.isReal && { fractionBits: own[0][1] }),
      isOrderOpen: language === 'c',
      reversedKind: isCmsis
        ? 'an array for CMSIS-DSP'
        : language === 'verilog' && !match[0].includes("'")
          ? 'a concatenation'
          : undefined,
      feedback:
        areSections(literals) && (literals.length > 1 || (list.parts.length === 1 && language !== 'matlab'))
          ? `${name} has rows of b0, b1, b2, 1, a1, a2`
          : isBiquad
            ? `${name} is for a cascade of biquads`
            : undefined,
      confirm() {
        if (condition !== undefined)
          throw fileError(
            'the values depend on a macro that the file does not define',
            'define it, or remove the other branch',
            condition,
          );
        if (language === 'c' && literals.length === 1) checkLength(declaration, cells, macros);
      },
    };
    if (isFir) listings.push({ name, cells });
    else if (literals.length === 1) listings.push({ ...shared, name, cells });
    else
      listings.push(...markPair(literals.map((row, place) => ({ ...shared, name: `${name}[${place}]`, cells: row }))));
  }
  return isFir ? listings : markFeedback(listings);
}
