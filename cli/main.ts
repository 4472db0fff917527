import { CommanderError } from 'commander';
import { CLI_MANIFESTS } from './capabilities/catalog.ts';
import { printFailure } from './engine/output.ts';
import { programWith } from './engine/program.ts';

const program = programWith(CLI_MANIFESTS);

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => process.exit(1));

try {
  await program.parseAsync();
} catch (error) {
  const json = process.argv.includes('--json');
  process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  // Commander has already explained its own errors to people.
  if (!(error instanceof CommanderError) || (json && error.exitCode !== 0)) printFailure({ json }, error);
}
// Temporal's native threads would keep the process alive.
process.stdout.write('', () => process.exit());
