import { constantDelay } from '../report/describe.js';
import type { Writer } from './format.js';
import { type Part, selectParts } from './roles.js';
import { commentLines, floatLiteral, identifier, listLines } from './source-text.js';

/** Nothing in the text may end the comment, open another, form a trigraph or splice two lines. */
function comment(lines: readonly string[]): string[] {
  const safe = lines.map((line) => line.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ').replace(/\\$/, '\\.'));
  return ['/*', ...safe.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

function declare(stem: string, { filter }: Part): string[] {
  const macro = stem.toUpperCase();
  const delay = constantDelay(filter);
  return [
    `#define ${macro}_TAP_COUNT ${filter.b.length}`,
    ...(delay === undefined ? [] : [`#define ${macro}_DELAY ${floatLiteral(delay)} /* samples */`]),
    '',
    `static const double ${stem}_taps[${macro}_TAP_COUNT] = {`,
    ...listLines(Array.from(filter.b, floatLiteral), 4, '    '),
    '};',
    '',
  ];
}

export const writeHeader: Writer = (design, selection) => {
  const { name, sampleRate } = design.result;
  const stem = identifier(name);
  const parts = selectParts(design, selection);
  const stemOf = (role = 'main'): string => (role === 'main' ? stem : `${stem}_${identifier(role)}`);
  const guard = `TAPSMITH_${stemOf(selection.role).toUpperCase()}_H`;
  const rate = Number.isSafeInteger(sampleRate) ? String(sampleRate) : floatLiteral(sampleRate);
  return [
    ...comment(commentLines(design)),
    `#ifndef ${guard}`,
    `#define ${guard}`,
    '',
    `#define ${stem.toUpperCase()}_SAMPLE_RATE ${rate}`,
    ...parts.flatMap((part) => declare(stemOf(part.role), part)),
    `#endif /* ${guard} */`,
    '',
  ].join('\n');
};
