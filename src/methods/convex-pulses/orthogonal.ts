// Placeholder: replace.
export { remez as orthogonalPulse } from '../remez/method.js';
