// Placeholder: replace.
export { remez as nyquist } from '../remez/method.js';
