import type { Writer } from './format.js';
import { selectPart } from './roles.js';

export const writeText: Writer = (design, selection) => `${selectPart(design, selection).filter.b.join('\n')}\n`;
