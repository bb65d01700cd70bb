// Placeholder: replace.
export { remez as quantizedPulse } from '../remez/method.js';
