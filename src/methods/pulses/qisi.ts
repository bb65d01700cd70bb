// Placeholder: replace.
export { remez as qisi } from '../remez/method.js';
