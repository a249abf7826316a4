/** Finds, fetches and starts Electron. Its package is never imported, because that starts a download with no time limit. */
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ended } from './child.js';

const DOWNLOAD_MS = 300_000;
/** A failure after this long is a crash, and not a reason to start something else. */
const START_MS = 15_000;
const MOST_OUTPUT_KEPT = 10_000;

const packageIn = (root) => join(root, 'node_modules/electron');

/** The path of Electron's program in a checkout, or null if it has not been downloaded. */
export function electronBinary(root) {
  const pointer = join(packageIn(root), 'path.txt');
  const path = existsSync(pointer) && join(packageIn(root), 'dist', readFileSync(pointer, 'utf8'));
  return path && existsSync(path) ? path : null;
}

async function watched(program, args, options) {
  const child = spawn(program, args, { stdio: ['ignore', 'inherit', 'pipe'], ...options });
  let output = '';
  child.stderr?.setEncoding('utf8').on('data', (text) => (output = (output + text).slice(-MOST_OUTPUT_KEPT)));
  const ending = await ended(child).catch((error) => ({ code: 1, signal: null, cause: error.message }));
  const lines = output.split('\n').filter((line) => line.trim());
  const line = lines.find((each) => /fatal|error/i.test(each)) ?? lines.at(-1);
  // Chromium starts its lines with a bracket of process ids and times.
  const cause =
    ending.cause ?? line?.replace(/^\[.*?\]\s*/, '').trim() ?? `it ended with ${ending.signal ?? ending.code}`;
  return { ...ending, cause, output, timedOut: child.killed && !ending.interrupted };
}

/** Gives `{ ending }` once the app has run or the user has interrupted, or `{ obstacle }` if it cannot start. */
export async function runDesktop(root, args, { env = process.env, downloadMs = DOWNLOAD_MS, say }) {
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return { obstacle: 'there is no display' };
  if (electronBinary(root) === null) {
    if (env.ELECTRON_SKIP_BINARY_DOWNLOAD) return { obstacle: 'it is not downloaded' };
    const notice = setTimeout(() => say('Downloading Electron, which happens once…'), 2000);
    const download = await watched(process.execPath, [join(packageIn(root), 'install.js')], {
      env,
      timeout: downloadMs,
    });
    clearTimeout(notice);
    if (download.interrupted) return { ending: download };
    if (download.timedOut) return { obstacle: 'its download took too long' };
    if (electronBinary(root) === null) return { obstacle: `its download failed: ${download.cause}` };
  }
  const began = performance.now();
  // The terminals of editors built on Electron set this, and it would turn the app into plain Node.
  const ending = await watched(electronBinary(root), [root, ...args], {
    env: { ...env, ELECTRON_RUN_AS_NODE: undefined },
  });
  if (ending.code === 0 || ending.interrupted) return { ending };
  if (performance.now() - began < START_MS) return { obstacle: ending.cause };
  say(ending.output);
  return { ending };
}
