export { InfeasibleError, SolverError, SpecError } from './core/errors.js';
export { design, type Spec } from './design/library.js';
export type { Result } from './design/result.js';
