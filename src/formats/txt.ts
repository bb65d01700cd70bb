import type { Writer } from './format.js';
import { selectOneFilter, tapsAcross } from './roles.js';

export const writeText: Writer = (design, selection) => {
  const taps = tapsAcross(selectOneFilter(design, selection).map(({ filter }) => filter.b));
  return taps.map((parts) => `${parts.join(' ')}\n`).join('');
};
