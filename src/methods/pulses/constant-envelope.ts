// Placeholder: replace.
export { remez as constantEnvelope } from '../remez/method.js';
