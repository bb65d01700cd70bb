// Placeholder: replace.
export { remez as cicPulse } from '../remez/method.js';
