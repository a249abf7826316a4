/** Lets this process stand in for a child: signals go down to it, and its way of ending comes back. */
import { once } from 'node:events';
import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Gives `{ code, signal, interrupted }`, the last being whether a signal was passed on. Rejects if it cannot start. */
export async function ended(child) {
  let interrupted = false;
  const pass = (signal) => {
    interrupted = true;
    // Windows gives Ctrl-C to the child itself, and would turn one that is passed on into a kill.
    if (signal !== 'SIGINT' || process.platform !== 'win32') child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, pass);
  try {
    const [code, signal] = await once(child, 'close');
    return { code, signal, interrupted };
  } finally {
    for (const signal of SIGNALS) process.off(signal, pass);
  }
}

export function exitLike({ code, signal }) {
  process.exitCode = code ?? 128 + constants.signals[signal];
  if (SIGNALS.includes(signal)) process.kill(process.pid, signal);
}
