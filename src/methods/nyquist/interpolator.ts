// Placeholder: replace.
export { remez as interpolator } from '../remez/method.js';
