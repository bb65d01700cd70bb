// Placeholder: replace.
export { remez as factorableNyquist } from '../remez/method.js';
