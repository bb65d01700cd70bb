// Placeholder: replace.
export { remez as cicCompensator } from '../remez/method.js';
