/** The command line: its commands, and how a failure ends it. */
import { Command } from 'commander';
import { CancelledError, messageOf } from '../../../src-shared/errors.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { COMMANDS } from './commands/index.ts';
import { offerForce } from './options.ts';
import { printable } from './text/table.ts';

const INTERRUPTED = 130;

const program = new Command('curbsense')
  .description('Auction sensing tasks to idle ride-hailing drivers, simulated on real trip records.')
  .version(VERSION)
  .option('--workspace <file>', 'the workspace to use (default: one in your data folder)')
  .option('--json', 'print one JSON value instead of tables')
  .configureHelp({ showGlobalOptions: true });

for (const register of COMMANDS) register(program);
offerForce(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

export async function runCommand(): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    const lines = messageOf(error).split('\n').map(printable);
    process.stderr.write(`curbsense: ${lines.join('\n')}\n`);
    process.exitCode = error instanceof CancelledError ? INTERRUPTED : 1;
  }
}
