import type { Writer } from './format.js';
import { selectParts } from './roles.js';

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** The document is always whole, but a role that it lacks is still a mistake. */
export const writeJson: Writer = (design, selection) => {
  selectParts(design, selection);
  return formatJson(design.result);
};
