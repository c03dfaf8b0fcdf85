#!/usr/bin/env node
import { createProgram } from './program.js';
import { describeFailure, tell, tellProcessWarnings } from './report.js';
import { exitOnSignals } from './signals.js';

exitOnSignals();
tellProcessWarnings();

// A reader that has closed its end of a pipe, as `head` does, wants no more.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = 1;
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  tell(`error: ${describeFailure(error)}`);
  process.exit(1);
}
