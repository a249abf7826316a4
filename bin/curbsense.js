#!/usr/bin/env node
/** Starts the command line, on the bundled Node if the user's is too old. */
import { existsSync } from 'node:fs';
import module from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** SQLite's binary crashes on anything less. Node has it from 22.14. */
const NODE_API = 10;
const CLI = new URL('../out/main/cli.js', import.meta.url);
const RESTARTED = 'CURBSENSE_RESTARTED';

function fail(message) {
  process.stderr.write(`curbsense: ${message}\n`);
  process.exit(1);
}

function bundledNode() {
  try {
    const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'));
    const path = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(path) ? path : null;
  } catch {
    return null;
  }
}

async function restart() {
  const node = process.env[RESTARTED] ? null : bundledNode();
  if (node === null) {
    fail(
      `Node ${process.versions.node} is too old, and the Node 24 that comes with Curbsense is not installed. ` +
        'Use Node 22.14 or later, or install again with optional dependencies and install scripts allowed.',
    );
  }
  const { spawn } = await import('node:child_process');
  const { ended, exitLike } = await import('./child.js');
  const args = [...process.execArgv, fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  const env = { ...process.env, [RESTARTED]: '1' };
  const child = spawn(node, args, { env, stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  exitLike(await ended(child).catch((error) => fail(`The bundled Node did not start: ${error.message}`)));
}

async function start() {
  if (process.env[RESTARTED] && process.channel) {
    // The channel closes if the first process is killed outright, which it cannot pass on.
    process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel.unref();
  }
  // Worker threads find the cache through the environment.
  const { directory } = module.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import(CLI);
}

if (!existsSync(CLI)) fail('This checkout is not built. Run: npm ci');
await (Number(process.versions.napi) >= NODE_API ? start() : restart());
