// Times the papers' examples, which bench/examples/ holds by family.
import { readdirSync } from 'node:fs';
import { design } from '../dist/index.js';
import { figure } from './table.js';

export async function paperExamples() {
  for (const file of readdirSync(new URL('examples', import.meta.url))) {
    const { examples } = await import(`./examples/${file}`);
    for (const { name, spec } of examples) {
      const start = performance.now();
      const { ok } = await design(spec);
      const seconds = figure((performance.now() - start) / 1000);
      console.log(
        `${seconds.padStart(8)} s  ${name.startsWith(spec.method) ? '' : `${spec.method}: `}${name}${ok ? '' : ' (misses a requirement)'}`,
      );
    }
  }
  console.log();
}
