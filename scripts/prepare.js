// npm runs this on install, on pack, and on an install from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_execpath: npm, npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;

// A global install from git runs this without having installed the build tools.
if (!existsSync('node_modules/esbuild')) {
  const options = ['--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', '.'];
  execFileSync(process.execPath, [npm, 'ci', ...options], { stdio: ['ignore', 2, 2] });
}

await import('./build.js');

// It also links the package to its temporary clone, then unpacks through that link and deletes the clone.
if (isGlobal === 'true' && process.env._PACOTE_NO_PREPARE_ && prefix) {
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'tapsmith');
  if (existsSync(installed) && lstatSync(installed).isSymbolicLink() && realpathSync(installed) === realpathSync('.')) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
