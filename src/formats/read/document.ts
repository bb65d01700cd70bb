import { suggest } from '../../spec/suggest.js';
import { isMapping, quote } from '../../spec/validate.js';
import { REAL } from '../../spec/variants.js';
import { areSections, markFeedback, markPair } from './feedback.js';
import { type Cell, fileError, type Listing } from './listing.js';

type Mapping = Readonly<Record<string, unknown>>;

export interface Contents {
  readonly listings: readonly Listing[];
  /** Which variant of a result document they are from, if it has any. */
  readonly variant?: string;
}

function cellsIn(values: unknown): Cell[] {
  return Array.isArray(values) ? values.map((value) => ({ text: JSON.stringify(value) })) : [];
}

function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 ? value : undefined;
}

function roleListing(name: string, filter: Mapping, bits?: number): Listing {
  if (filter.kind === 'iir') return { name, cells: [], feedback: `${name} is of kind iir` };
  if (filter.kind !== 'fir' || filter.bImag)
    throw fileError(`${name} is not a real FIR filter`, 'only those can be read');
  const { b, integers, fractionBits } = filter;
  if (!Array.isArray(integers) || typeof fractionBits !== 'number') return { name, cells: cellsIn(b), isReal: true };
  if (Array.isArray(b) && (b.length !== integers.length || b.some((tap, k) => tap !== integers[k] / 2 ** fractionBits)))
    throw fileError(`the integers of ${name} disagree with its b`, 'write the document again');
  return { name, cells: cellsIn(integers), bits, fractionBits };
}

/** As in a file of coefficients, the default is the first variant if there is one. */
function readResult(result: Mapping, wanted?: string, role = 'main'): Contents {
  const variants = (Array.isArray(result.variants) ? result.variants : []).filter(isMapping);
  const names = [...variants.map(({ name }) => String(name)), REAL];
  const variant = wanted ?? names[0];
  if (!names.includes(variant)) throw fileError(`it has no variant ${quote(variant)}`, suggest(variant, names));
  const { filters, bits } = variants[names.indexOf(variant)] ?? result;
  const roles = isMapping(filters) ? filters : {};
  const filter = Object.hasOwn(roles, role) ? roles[role] : undefined;
  if (!isMapping(filter)) throw fileError(`it has no role ${quote(role)}`, suggest(role, Object.keys(roles)));
  const listing = {
    ...roleListing(role, filter, positive(bits)),
    sampleRate: positive(result.sampleRate),
    interpolate: positive(result.interpolate),
    decimate: positive(result.decimate),
  };
  return { listings: [listing], variant: variants.length ? variant : undefined };
}

function listingsIn(data: unknown, name: string): readonly Listing[] {
  if (isMapping(data))
    return Object.entries(data).flatMap(([key, value]) => listingsIn(value, name ? `${name}.${key}` : key));
  if (!Array.isArray(data) || !data.length) return [];
  if (!data.every(Array.isArray))
    return data.some(Number.isFinite) ? [{ name: name || 'all', cells: cellsIn(data) }] : [];
  const rows = data.map(cellsIn);
  if (rows.every((row) => row.length === 1)) return [{ name: name || 'all', cells: rows.flat() }];
  const feedback = areSections(rows) ? 'rows of b0, b1, b2, 1, a1, a2' : undefined;
  return markPair(rows.map((cells, row) => ({ name: `${name || 'row'}${row + 1}`, cells, feedback })));
}

/** A result document, or any JSON that has lists of numbers in it. */
export function readJson(text: string, variant?: string, role?: string): Contents {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw fileError('it is not valid JSON', 'check that the file is whole', position ? Number(position) : undefined);
  }
  if (isMapping(data) && 'filters' in data && 'formatVersion' in data) {
    if (data.formatVersion === 1) return readResult(data, variant, role);
    throw fileError(`its formatVersion is ${quote(data.formatVersion)}`, 'upgrade tapsmith');
  }
  return { listings: markFeedback(listingsIn(data, '')) };
}
