/** What a command works with: the service, with progress and Ctrl-C wired in, and the two forms of output. */
import type { Command } from 'commander';
import type { Progress } from '../../../src-shared/calls/define.ts';
import type { Caller } from '../../../src-shared/calls/index.ts';
import { defaultWorkspacePath } from '../../service/files/data-folder.ts';
import { Service } from '../../service/service.ts';
import { printable } from './text/table.ts';

export interface Session {
  service: Service;
  call: Caller;
  /** Prints `value` under `--json`, and otherwise the text that `readable` makes. */
  print: (value: unknown, readable: () => string) => void;
  /** Goes to standard error in either form. */
  warn: (message: string) => void;
}

/** Off a terminal, progress is a line now and then rather than one that is redrawn. */
const LOG_EVERY_MS = 2000;
/** Under a launcher, one Ctrl-C arrives twice within this time: from the terminal, and passed on. */
const ECHO_MS = 500;
const CLEAR_LINE = '\r\x1b[K';

export function workspaceOf(command: Command): string {
  return command.optsWithGlobals<{ workspace?: string }>().workspace ?? defaultWorkspacePath();
}

function progressPrinter(): (progress: Progress) => void {
  let loggedAt = performance.now();
  return ({ message, fraction }) => {
    const line = printable(fraction === null ? message : `${message} (${Math.floor(100 * fraction)}%)`);
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + line.slice(0, process.stderr.columns - 1));
    else if (performance.now() - loggedAt > LOG_EVERY_MS) {
      loggedAt = performance.now();
      process.stderr.write(`${line}\n`);
    }
  };
}

/** The first Ctrl-C cancels cleanly, and a second ends the process at once. */
function onInterrupt(): AbortSignal {
  const cancellation = new AbortController();
  let pressedAt: number | undefined;
  process.on('SIGINT', () => {
    pressedAt ??= performance.now();
    cancellation.abort();
    if (performance.now() - pressedAt > ECHO_MS) process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT');
  });
  return cancellation.signal;
}

export async function withSession(command: Command, work: (session: Session) => Promise<void>): Promise<void> {
  const { json, force = false } = command.optsWithGlobals<{ json?: boolean; force?: boolean }>();
  const service = new Service(workspaceOf(command), { force });
  const interrupted = onInterrupt();
  const onProgress = progressPrinter();
  try {
    await work({
      service,
      call: (name, input) =>
        service
          .call(name, input, { onProgress, signal: AbortSignal.any([interrupted]) })
          .finally(() => process.stderr.isTTY && process.stderr.write(CLEAR_LINE)),
      print: (value, readable) => void process.stdout.write(`${json ? JSON.stringify(value, null, 2) : readable()}\n`),
      warn: (message) => void process.stderr.write(`Warning: ${printable(message)}\n`),
    });
  } finally {
    await service.close();
  }
}
