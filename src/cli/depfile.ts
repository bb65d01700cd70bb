import { SpecError } from '../core/errors.js';

export interface Rule {
  readonly targets: readonly string[];
  readonly prerequisites: readonly string[];
}

/** As GCC escapes names, which both Make and Ninja read. */
function escapePath(path: string): string {
  if (/[\n\r]/.test(path))
    throw new SpecError(`--depfile cannot name ${JSON.stringify(path)}; rename it without the line break`);
  const portable = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  return portable
    .replace(/(\\*)([ \t#])/g, '$1$1\\$2')
    .replace(/(?<!^[A-Za-z]):|:(?!\/)/g, '\\:')
    .replaceAll('$', '$$$$');
}

export function formatDepfile(rules: readonly Rule[]): string {
  const words = (paths: readonly string[]): string => paths.map(escapePath).join(' ');
  return rules
    .map(({ targets, prerequisites }) => `${`${words(targets)}: ${words(prerequisites)}`.trimEnd()}\n`)
    .join('');
}
