// Placeholder: replace.
export { remez as raisedCosine } from '../remez/method.js';
