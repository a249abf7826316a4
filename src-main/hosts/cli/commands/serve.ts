import type { Command } from 'commander';
import { wholeNumber } from '../options.ts';
import { workspaceOf } from '../session.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

async function openInBrowser(url: string): Promise<void> {
  // Without a display, the default browser is a text one that would take over the terminal.
  if (
    process.platform === 'linux' &&
    !['DISPLAY', 'WAYLAND_DISPLAY', 'WSL_DISTRO_NAME'].some((name) => process.env[name])
  )
    return;
  const { default: open } = await import('open');
  await open(url).catch(() => process.stderr.write('No browser could be started. Open the address yourself.\n'));
}

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('serve the console to a browser on this computer, and print the address to open')
    .option('--port <n>', 'the port to listen on (default: any free one)', wholeNumber(0, 65535))
    .option('--open', 'also open the address in the default browser')
    .action(async ({ port, open }: { port?: number; open?: boolean }, command: Command) => {
      const stopped = new Promise((stop) => STOP_SIGNALS.forEach((signal) => process.on(signal, stop)));
      const { serveConsole } = await import('../../browser/server.ts');
      const { url, close } = await serveConsole({ workspace: workspaceOf(command), port });
      const { json } = command.optsWithGlobals<{ json?: boolean }>();
      process.stdout.write(`${json ? JSON.stringify({ url }) : url}\n`);
      if (process.stderr.isTTY) process.stderr.write('Open that address in a browser. Ctrl-C stops the server.\n');
      if (open) await openInBrowser(url);
      await stopped;
      await close();
    });
}
