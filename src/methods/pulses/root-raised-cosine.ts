// Placeholder: replace.
export { remez as rootRaisedCosine } from '../remez/method.js';
