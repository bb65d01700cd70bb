/** What other tools call our keys. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  taps: ['order', 'numtaps', 'ntaps', 'length', 'n'],
  sampleRate: ['fs', 'rate', 'samplingrate', 'samplingfrequency'],
  from: ['start', 'low', 'begin'],
  to: ['stop', 'end', 'high'],
  gain: ['desired', 'amplitude', 'level'],
  attenuation: ['atten', 'att', 'rejection', 'rs', 'astop'],
  ripple: ['rp', 'apass'],
  deviation: ['dev', 'tolerance'],
  remez: ['firpm', 'parksmcclellan', 'equiripple'],
};

function simplify(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, '');
}

/** Insertions, deletions, changes and swaps of neighbours. */
function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= one.length; i++) {
    const row = [i];
    for (let j = 1; j <= other.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (one[i - 1] === other[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[one.length][other.length];
}

/** The known word that was probably meant. */
export function likelyWord(word: string, known: readonly string[]): string | undefined {
  const simple = simplify(word).slice(0, 64);
  const alias = known.find((candidate) => Object.hasOwn(ALIASES, candidate) && ALIASES[candidate].includes(simple));
  if (alias) return alias;
  const distances = known.map((candidate) => editDistance(simple, simplify(candidate)));
  const least = Math.min(...distances);
  return least <= Math.max(1, Math.floor(simple.length / 3)) ? known[distances.indexOf(least)] : undefined;
}

export function listOf(words: readonly unknown[], conjunction: 'and' | 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** The way out for a word that is not known. */
export function suggest(word: string, known: readonly string[]): string {
  const likely = likelyWord(word, known);
  return likely ? `did you mean "${likely}"?` : `use ${listOf(known, 'or')}`;
}
