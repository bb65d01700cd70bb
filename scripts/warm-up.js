// Runs the main job once in the built command, and keeps the bytecode: see src/cli/launcher.ts.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from '../dist/launcher.js';

const { main, saveBytecode } = launch();
const folder = mkdtempSync(join(tmpdir(), 'tapsmith-build-'));
const spec = join(folder, 'filter.yaml');
process.exitCode = (await main(['init', '-o', spec])) || (await main(['design', spec, '-o', join(folder, 'filter.h')]));
rmSync(folder, { recursive: true });
saveBytecode();
