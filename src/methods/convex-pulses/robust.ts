// Placeholder: replace.
export { remez as robustPulse } from '../remez/method.js';
