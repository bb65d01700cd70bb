// Placeholder: replace.
export { remez as gaussian } from '../remez/method.js';
