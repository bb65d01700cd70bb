import { silent } from '../core/progress.js';
import { readJob } from './job.js';
import { runJob } from './pipeline.js';
import type { Result } from './result.js';

/** A number, or text with a unit, such as `8 kHz` or `-6 dB`. */
type Quantity = number | string;

interface BandSpec {
  from: Quantity;
  to: Quantity;
  gain?: Quantity | readonly Quantity[];
  ripple?: Quantity;
  attenuation?: Quantity;
  deviation?: number;
  weight?: Quantity | readonly number[];
  [key: string]: unknown;
}

/** What a spec file holds. Each method has keys of its own, and all are checked when the spec is read. */
export interface Spec {
  name?: string;
  description?: string;
  method?: string;
  sampleRate?: Quantity;
  bands?: readonly BandSpec[];
  [key: string]: unknown;
}

/**
 * Designs a filter and measures it against the spec. It writes no files. A filter that misses a requirement resolves
 * with `ok: false`; where there is no filter, it rejects with a SpecError, an InfeasibleError or a SolverError.
 */
export async function design(spec: Spec): Promise<Result> {
  return runJob(await readJob(spec), silent).result;
}
