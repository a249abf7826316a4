/** The built command line in a new process, as a user runs it. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../support/shared-data.ts';

const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>{const u=process.resourceUsage();console.error('peak',u.maxRSS,u.userCPUTime+u.systemCPUTime)})`;

/** Gives the command's JSON, its time from start to exit, its processor time, and its peak resident memory. */
export function measureCommand(workspace, ...args) {
  return measureCommandOf(ROOT, workspace, ...args);
}

/** The same for the build in another checkout. */
export function measureCommandOf(root, workspace, ...args) {
  const command = ['--import', REPORT_MEMORY, join(root, 'bin/curbsense.js'), '--workspace', workspace, '--json'];
  const began = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, [...command, ...args.map(String)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - began;
  if (status !== 0) throw new Error(stderr);
  const peaks = Array.from(stderr.matchAll(/^peak (\d+)/gm), ([, kilobytes]) => kilobytes / 1024);
  const cpuMs = Math.max(...Array.from(stderr.matchAll(/^peak \d+ (\d+)/gm), ([, micros]) => micros / 1000));
  return { result: JSON.parse(stdout), ms, cpuMs, megabytes: Math.round(Math.max(...peaks)) };
}

/** The built `serve`, for `openConsole`. The source would have each of its threads strip types as the page waits. */
export async function serveBuilt({ workspace, home }) {
  const command = [join(ROOT, 'bin/curbsense.js'), '--workspace', workspace, 'serve'];
  const env = { ...process.env, CURBSENSE_HOME: home };
  const child = spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  const [said] = await Promise.race([once(child.stdout, 'data'), ended]);
  const url = /http\S+/.exec(said)?.[0];
  if (!url) throw new Error('The console was not served.');
  return { url, close: () => (child.kill(), ended) };
}
