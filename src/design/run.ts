import { chooseConvolution, firRunner } from '../filter/run/fir.js';
import { type FixedRunner, fixedFirRunner } from '../filter/run/fixed-fir.js';
import { directRunner } from '../filter/run/polyphase.js';
import type { Runner } from '../filter/run/runner.js';
import type { Variant } from '../quantize/variant.js';
import type { Design } from './design.js';

/**
 * How a design runs on a signal of `length` samples: in doubles, or as one of its variants computes. `inputBits`
 * serves a fixed-point variant. Each topology of `solution.structure` gets its runner here.
 */
export function runnerOf(
  { filters, rates }: Design,
  variant: Variant | undefined,
  inputBits: number,
  length: number,
): Runner | FixedRunner {
  const { b, fixed } = (variant?.filters ?? filters).main;
  const convolution = chooseConvolution(b.length, rates, length);
  if (!variant) return firRunner(b, rates, convolution);
  if (variant.spec.kind === 'float32' || !fixed) return directRunner(b, rates, 'single');
  return fixedFirRunner(fixed, { ...variant.spec.datapath, inputBits }, rates, convolution);
}
