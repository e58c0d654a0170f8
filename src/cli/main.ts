#!/usr/bin/env node
import { run } from './run.js';

void run(process.argv.slice(2)).then(({ exitCode, stdout, stderr }) => {
  // Exits by force, since a loaded module may have left a timer or a connection open.
  process.stderr.write(stderr, () => process.stdout.write(stdout, () => process.exit(exitCode)));
});
