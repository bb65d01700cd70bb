import type { Method } from './method.js';

export interface MethodEntry {
  readonly name: string;
  readonly summary: string;
  /** A run pays to load only the method that it uses. */
  load(): Promise<Method>;
}

export const DEFAULT_METHOD = 'remez';

export const methods: readonly MethodEntry[] = [
  {
    name: 'remez',
    summary: 'equiripple linear-phase FIR filter, with a proof that none of its length is better',
    load: async () => (await import('./remez/method.js')).remez,
  },
  {
    name: 'magnitude',
    summary: 'minimum-phase FIR filter from limits on the magnitude alone; also equalizers and antenna arrays',
    load: async () => (await import('./magnitude/method.js')).magnitude,
  },
  {
    name: 'nyquist',
    summary: 'half-band and Nth-band filters, with exact zeros and the lowest stopband',
    load: async () => (await import('./nyquist/nyquist.js')).nyquist,
  },
  {
    name: 'factorable-nyquist',
    summary: 'transmit and receive filters with no interference at all',
    load: async () => (await import('./nyquist/factorable.js')).factorableNyquist,
  },
  {
    name: 'interpolator',
    summary: 'short interpolator with the least mean-square error for a known spectrum',
    load: async () => (await import('./nyquist/interpolator.js')).interpolator,
  },
  {
    name: 'raised-cosine',
    summary: 'raised-cosine pulse, and other Nyquist roll-offs',
    load: async () => (await import('./pulses/raised-cosine.js')).raisedCosine,
  },
  {
    name: 'root-raised-cosine',
    summary: 'the usual pulse for a matched pair',
    load: async () => (await import('./pulses/root-raised-cosine.js')).rootRaisedCosine,
  },
  {
    name: 'gaussian',
    summary: 'Gaussian pulse, as for GMSK and GFSK',
    load: async () => (await import('./pulses/gaussian.js')).gaussian,
  },
  {
    name: 'quantized-pulse',
    summary: 'matched pulse with few taps and few bits',
    load: async () => (await import('./pulses/quantized-pulse.js')).quantizedPulse,
  },
  {
    name: 'cic-pulse',
    summary: 'pulse that is root-Nyquist after a CIC filter',
    load: async () => (await import('./pulses/cic-pulse.js')).cicPulse,
  },
  {
    name: 'orthogonal-pulse',
    summary: 'narrowest or shortest matched pair with no interference, under a spectral mask',
    load: async () => (await import('./convex-pulses/orthogonal.js')).orthogonalPulse,
  },
  {
    name: 'robust-pulse',
    summary: 'matched pair under a mask that suffers least from an unknown channel',
    load: async () => (await import('./convex-pulses/robust.js')).robustPulse,
  },
  {
    name: 'qisi',
    summary: 'band-limited pulse that bears large timing errors',
    load: async () => (await import('./pulses/qisi.js')).qisi,
  },
  {
    name: 'constant-envelope',
    summary: "pulse that keeps an OQPSK signal's envelope constant",
    load: async () => (await import('./pulses/constant-envelope.js')).constantEnvelope,
  },
  {
    name: 'cic-compensator',
    summary: "undoes a CIC filter's droop",
    load: async () => (await import('./cic/compensator.js')).cicCompensator,
  },
  {
    name: 'multistage',
    summary: 'cheapest chain of CIC, half-band and FIR stages for a large change of rate',
    load: async () => (await import('./multistage/method.js')).multistage,
  },
];

export const methodNames: readonly string[] = methods.map(({ name }) => name);

export function findMethod(name: unknown): MethodEntry | undefined {
  return methods.find((entry) => entry.name === name);
}
