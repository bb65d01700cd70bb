import { type KeyPath, SpecError } from '../core/errors.js';
import { parseSpecText } from './document.js';
import { isMapping } from './validate.js';

/** One `--set KEY=VALUE`. */
export interface Override {
  readonly text: string;
  readonly path: KeyPath;
  readonly value: unknown;
}

/** Keys whose values are text, even if it looks like a number or holds a colon. */
const TEXT_KEYS = ['name', 'description'];

export function parseOverride(text: string): Override {
  const match = /^([\w$-]+(?:\.[\w-]+|\[\d+\])*)=(.*)$/s.exec(text);
  if (!match) throw new SpecError(`--set ${text}: not KEY=VALUE; write for example --set bands.1.attenuation=90dB`);
  const [, key, written] = match;
  const path = (key.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  if (TEXT_KEYS.includes(key)) return { text, path, value: written };
  try {
    return { text, path, value: parseSpecText(written).data };
  } catch (error) {
    throw new SpecError(`--set ${text}: ${(error as Error).message}`);
  }
}

/** A copy of the data with one value changed, so that a YAML alias does not carry the change elsewhere. */
export function applyOverride(data: unknown, override: Override, depth = 0): unknown {
  const { text, path, value } = override;
  if (depth === path.length) return value;
  const step = path[depth];
  const parent = path.slice(0, depth).join('.') || 'the spec';
  if (Array.isArray(data)) {
    if (typeof step === 'number' && step < data.length)
      return data.with(step, applyOverride(data[step], override, depth + 1));
    throw new SpecError(
      `--set ${text}: ${parent} is a list of ${data.length}; pick an entry by number, counting from 0`,
    );
  }
  if (typeof step === 'number') throw new SpecError(`--set ${text}: ${parent} is not a list; set the whole of it`);
  const mapping = isMapping(data) ? data : {};
  const inner = applyOverride(Object.hasOwn(mapping, step) ? mapping[step] : undefined, override, depth + 1);
  const changed = { ...mapping, [step]: inner };
  if (inner === null) delete changed[step];
  return changed;
}
