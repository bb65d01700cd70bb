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
];

export const methodNames: readonly string[] = methods.map(({ name }) => name);

export function findMethod(name: unknown): MethodEntry | undefined {
  return methods.find((entry) => entry.name === name);
}
