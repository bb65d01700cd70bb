#!/usr/bin/env node
function fail(message) {
  console.error(`tapsmith: error: ${message}`);
  process.exitCode = 3;
}

if (Number.parseInt(process.versions.node, 10) < 20) {
  fail(`this is Node.js ${process.versions.node}; install version 20 or later`);
} else {
  import('../dist/launcher.js').then(
    async ({ launch }) => {
      process.exitCode = await launch().main(process.argv.slice(2));
    },
    (error) =>
      fail(error.code === 'ERR_MODULE_NOT_FOUND' ? 'this checkout is not built; run "npm ci" in it' : error.message),
  );
}
