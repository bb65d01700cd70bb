import { type Document, isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type YAMLError } from 'yaml';
import { type Mistake, SpecError } from '../core/errors.js';

/** A spec's data, and the way back from a mistake in it to the text. */
export interface SpecDocument {
  readonly data: unknown;
  /** The index of the character to point at. */
  offsetOf(mistake: Mistake): number;
}

const FIXES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'indent with spaces',
  DUPLICATE_KEY: 'remove one of the two',
  MULTIPLE_DOCS: 'keep one spec in each file',
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and put text that holds a colon in quotes',
};

function syntaxMistake({ code, message, pos }: YAMLError): Mistake {
  const reason = code === 'MULTIPLE_DOCS' ? 'a second document starts here' : message;
  const fix = FIXES[code] ?? 'check the brackets, commas, quotes and indentation here and just before';
  return { path: [], cause: `not valid YAML or JSON: ${reason}`, fix, offset: pos[0] };
}

/** As deep along the path as the text goes, so a missing key points at the mapping that lacks it. */
function offsetIn(document: Document, { path, inKey, offset }: Mistake): number {
  if (offset !== undefined) return offset;
  let node: unknown = document.contents;
  let found = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const [depth, step] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step));
      const isEmpty = pair?.value === null || (isScalar(pair?.value) && pair.value.value === null);
      node = isEmpty || (inKey && depth === path.length - 1) ? pair?.key : pair?.value;
    } else {
      node = isSeq(node) ? node.items[Number(step)] : undefined;
    }
    if (!isNode(node)) break;
    found = node.range?.[0] ?? found;
  }
  return found;
}

/** Parses YAML, and so JSON too. */
export function parseSpecText(text: string): SpecDocument {
  const document = parseDocument(text, { prettyErrors: false, merge: true, logLevel: 'error' });
  // After a broken bracket or quote, the parser's further errors are echoes of the first.
  const errors = document.errors.filter((error, index) => index === 0 || error.code === 'DUPLICATE_KEY');
  if (errors.length) throw new SpecError(errors.map(syntaxMistake));
  try {
    return { data: document.toJS(), offsetOf: (mistake) => offsetIn(document, mistake) };
  } catch (error) {
    const cause = `not valid YAML: ${(error as Error).message}`;
    throw new SpecError([
      { path: [], cause, fix: 'write the value out, or put text that starts with * in quotes', offset: 0 },
    ]);
  }
}
