import type { Command } from 'commander';
import { wholeNumber } from '../options.ts';
import { workspaceOf } from '../session.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('serve the console to a browser on this computer, and print the address to open')
    .option('--port <n>', 'the port to listen on (default: any free one)', wholeNumber(0, 65535))
    .action(async ({ port }: { port?: number }, command: Command) => {
      const stopped = new Promise((stop) => STOP_SIGNALS.forEach((signal) => process.on(signal, stop)));
      const { serveConsole } = await import('../../browser/server.ts');
      const { url, close } = await serveConsole({ workspace: workspaceOf(command), port });
      const { json } = command.optsWithGlobals<{ json?: boolean }>();
      process.stdout.write(`${json ? JSON.stringify({ url }) : url}\n`);
      if (process.stderr.isTTY) process.stderr.write('Open that address in a browser. Ctrl-C stops the server.\n');
      await stopped;
      await close();
    });
}
