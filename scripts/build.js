// Bundles the command and the library into dist/, with type declarations and the notices of what is bundled.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (...path) => readFileSync(join(root, ...path), 'utf8');

/** The licence of a package, from its own file or else from the end of its README. */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? read(folder, file) : read(folder, 'README.md').split(/^#+ licen[cs]e\s*$/im)[1];
  if (!text) throw new Error(`${name} is bundled, but its licence was not found`);
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  // The ES module builds of these two can be pruned to what is used, which shortens every start.
  alias: { yaml: './node_modules/yaml/browser/index.js', 'ml-matrix': './node_modules/ml-matrix/src/index.js' },
  define: { VERSION: JSON.stringify(JSON.parse(read('package.json')).version) },
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  logLevel: 'warning',
};
const builds = await Promise.all([
  build({ ...common, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', format: 'esm' }),
  build({ ...common, entryPoints: ['src/cli/main.ts'], outfile: 'dist/cli.cjs', format: 'cjs' }),
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: 'dist/launcher.js', format: 'esm' }),
]);

const bundled = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const folders = new Set(bundled.map((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
const notices = ['tapsmith bundles these packages.\n', ...[...folders].sort().map(noticeOf)];
writeFileSync(join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), notices.join(`\n${'-'.repeat(80)}\n\n`));

execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', root], { stdio: 'inherit' });
execFileSync(process.execPath, [join(root, 'scripts/warm-up.js')], { stdio: ['ignore', 'ignore', 'inherit'] });
