import { createRequire } from 'node:module';

// Importing a built-in module evaluates all of its lazy exports, which loads many more. Requiring it does not.
const require = createRequire(import.meta.url);
const fs: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

export interface Launcher {
  main(args: readonly string[]): Promise<number>;
  /** Keeps the bytecode of all that has run so far, for later starts. Only the build calls it. */
  saveBytecode(): void;
}

/**
 * Loads the bundled command. Compiling it is a third of a small run, so the build keeps V8's bytecode beside it.
 * Any other Node.js than the one that made the build finds no such file, and compiles the source.
 */
export function launch(): Launcher {
  const filename = require.resolve('./cli.cjs');
  const bytecode = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  const script = new Script(`(module, require) => {${fs.readFileSync(filename, 'utf8')}\n}`, { filename, cachedData });
  const module = {} as { exports: Pick<Launcher, 'main'> };
  script.runInThisContext()(module, require);
  return { main: module.exports.main, saveBytecode: () => fs.writeFileSync(bytecode, script.createCachedData()) };
}
