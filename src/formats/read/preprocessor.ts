import { blank } from './listing.js';

export interface Preprocessed {
  /** With directives and disabled branches blanked out. */
  readonly text: string;
  /** Macros that stand for an integer. */
  readonly macros: ReadonlyMap<string, number>;
  /** The offsets of the conditions that the file alone does not settle. All of their branches are kept. */
  readonly openConditions: readonly number[];
}

/** Undefined where it depends on the compiler's flags or on another file. */
type Truth = boolean | undefined;

function integerIn(text: string): number | undefined {
  const digits = /^\(?\s*(-?\d+)[uUlL]*\s*\)?$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function evaluate(condition: string, defined: ReadonlyMap<string, string | undefined>): Truth {
  const text = condition
    .trim()
    .replace(/^\(([^()]*)\)$/, '$1')
    .trim();
  const numberFor = (word: string): number | undefined => integerIn(defined.get(word) ?? word);
  const [, not, tested] = /^(!?)\s*defined\s*\(?\s*(\w+)\s*\)?$/.exec(text) ?? [];
  if (tested) return defined.has(tested) ? (defined.get(tested) !== undefined) === !not : undefined;
  const [, left, sign = '!=', right = '0'] = /^(\w+)(?:\s*([=!]=)\s*(\w+))?$/.exec(text) ?? [];
  const [one, other] = [numberFor(left ?? ''), numberFor(right)];
  return one === undefined || other === undefined ? undefined : (one === other) === (sign === '==');
}

/** As much of the C preprocessor as tells live coefficients from old ones. Comments must be blank already. */
export function preprocess(source: string): Preprocessed {
  const defined = new Map<string, string | undefined>();
  const stack: { isLive: Truth; wasTaken: boolean; isOpen: boolean }[] = [];
  const openConditions: number[] = [];
  const text = source.replace(/^(?:.*\\\n)*.*$/gm, (line, offset: number) => {
    const [, directive, rest] = /^\s*#\s*(\w+)\s*(.*)$/s.exec(line) ?? [];
    const isDead = stack.some(({ isLive }) => isLive === false);
    if (!directive) return isDead ? blank(line) : line;
    if (directive.startsWith('if')) stack.push({ isLive: true, wasTaken: false, isOpen: false });
    const branch = stack.at(-1);
    if (directive === 'endif') stack.pop();
    else if (branch && /^(if|el)/.test(directive)) {
      const test = directive.endsWith('def') ? `${directive.endsWith('ndef') ? '!' : ''}defined ${rest}` : rest;
      const isGuard =
        directive === 'ifndef' &&
        /^\s*#\s*define\s+(\w+)/.exec(source.slice(offset + line.length))?.[1] === rest.trim();
      const truth = directive === 'else' ? true : (evaluate(test, defined) ?? (isGuard || undefined));
      branch.isOpen ||= truth === undefined && !branch.wasTaken;
      branch.isLive = branch.wasTaken || truth === false ? false : branch.isOpen ? undefined : true;
      branch.wasTaken ||= truth === true;
      if (branch.isLive === undefined && !isDead) openConditions.push(offset);
    } else if (!isDead && (directive === 'define' || directive === 'undef')) {
      const [, name, body] = /^(\w*)\s*(.*)$/s.exec(rest) ?? [];
      const isSure = stack.every(({ isLive }) => isLive);
      if (isSure) defined.set(name, directive === 'define' ? body.trim() : undefined);
      else defined.delete(name);
      // A macro may hold the list itself, and then reads as an assignment.
      if (/^[\\\s]*\{/.test(body)) return line.replace(/#\s*define|\\$/gm, blank).replace(/(\w)[ \t]/, '$1=');
    }
    return blank(line);
  });
  const macros = new Map<string, number>();
  for (const [name, body] of defined) {
    const value = integerIn(body ?? '');
    if (value !== undefined) macros.set(name, value);
  }
  return { text, macros, openConditions };
}
