/** Builds a checkout when its source is newer than its build. `npm start` and the tests that need the build use it. */
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const ROOT = join(import.meta.dirname, '..');
const SOURCE_FOLDERS = ['src-main', 'src-renderer', 'src-shared'];
const SOURCE_FILES = ['package.json', 'electron.vite.config.ts'];
const BUILT = ['out/main/cli.js', 'out/preload/preload.cjs', 'out/renderer/index.html'];
const LOCK = join(ROOT, 'out/building');
/** The holder renews the lock every second, so an older one was left by a process that was killed. */
const ABANDONED_MS = 15_000;

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isCurrent() {
  const inside = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
  const times = (paths) => paths.map((path) => changedAt(join(ROOT, path)));
  const sources = [...SOURCE_FILES, ...SOURCE_FOLDERS, ...SOURCE_FOLDERS.flatMap(inside)];
  return Math.max(...times(sources)) <= Math.min(...times(BUILT));
}

async function takeLock() {
  while (mkdirSync(LOCK, { recursive: true }) === undefined) {
    const renewedAt = changedAt(LOCK);
    if (renewedAt > 0 && Date.now() - renewedAt > ABANDONED_MS) rmSync(LOCK, { recursive: true, force: true });
    await sleep(100);
  }
}

/** Test files run in several processes at once; one builds while the others wait. */
export async function ensureBuilt() {
  mkdirSync(join(ROOT, 'out'), { recursive: true });
  await takeLock();
  const renewal = setInterval(() => utimesSync(LOCK, new Date(), new Date()), 1000);
  try {
    if (isCurrent()) return;
    const tool = join(ROOT, 'node_modules/electron-vite/bin/electron-vite.js');
    const env = { ...process.env, NODE_ENV: 'production' };
    await promisify(execFile)(process.execPath, [tool, 'build', '--logLevel', 'warn'], { cwd: ROOT, env });
  } finally {
    clearInterval(renewal);
    rmSync(LOCK, { recursive: true, force: true });
  }
}
