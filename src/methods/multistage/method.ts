// Placeholder: replace.
export { remez as multistage } from '../remez/method.js';
