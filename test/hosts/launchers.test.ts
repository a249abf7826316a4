import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ensureBuilt } from '../../bin/build.js';
import { runDesktop } from '../../bin/electron.js';
import { scratchFolder } from '../support/scratch.ts';
import { ROOT } from '../support/shared-data.ts';

const BIN = join(ROOT, 'bin/curbsense.js');
/** Makes the first process report an old Node. The installed package is tried on a real one in CI. */
const OLD_NODE = [
  '--import',
  'data:text/javascript,if (!process.channel) Object.defineProperty(process.versions, "napi", { value: "9" })',
];

function launch(args, more = {}) {
  const temporary = scratchFolder();
  const env = { ...process.env, CURBSENSE_HOME: scratchFolder(), TMPDIR: temporary, ...more };
  const child = spawn(process.execPath, args, { env });
  onTestFinished(() => child.kill());
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]);
  return {
    child,
    firstLine: once(createInterface(child.stdout), 'line').then(([line]) => line),
    ending: ended.then(([[code, signal], stderr]) => ({ code, signal, stderr })),
    leftBehind: () => readdirSync(temporary).filter((name) => name.startsWith('curbsense')),
  };
}

beforeAll(ensureBuilt);

describe('on an old Node, the command line restarts on the bundled one', () => {
  test('and passes on its output and exit code', async () => {
    expect(await launch([...OLD_NODE, BIN, '--version']).firstLine).toMatch(/^\d+\.\d+\.\d+$/);
    const { ending } = launch([...OLD_NODE, BIN, 'run', 'no such.json']);
    expect(await ending).toMatchObject({ code: 1, stderr: expect.stringContaining('no such.json') });
  });

  test.for([
    ['SIGINT', { code: 0 }],
    ['SIGTERM', { code: 0 }],
    ['SIGKILL', { signal: 'SIGKILL' }],
  ])('and %s leaves no server and no files', async ([signal, expected]) => {
    const { child, firstLine, ending, leftBehind } = launch([...OLD_NODE, BIN, 'serve']);
    expect((await fetch(await firstLine)).status).toBe(200);
    expect(leftBehind()).toHaveLength(1);
    child.kill(signal);
    // The pipes close only once the restarted process has gone too.
    expect(await ending).toMatchObject(expected);
    expect(leftBehind()).toEqual([]);
  });

  test('or says what to do if that is missing', async () => {
    const folder = scratchFolder();
    for (const name of ['bin', 'out/main/cli.js', 'package.json'])
      cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    const { ending } = launch([...OLD_NODE, join(folder, 'bin/curbsense.js'), '--version'], { NODE_PATH: '' });
    expect(await ending).toMatchObject({ code: 1, stderr: expect.stringMatching(/^curbsense: .*22\.14.*\n$/) });
  });
});

describe('npm start', () => {
  /** A checkout whose Electron package "downloads" a shell script. */
  function checkout({ program, install }) {
    const root = scratchFolder();
    const folder = join(root, 'node_modules/electron');
    mkdirSync(join(folder, 'dist'), { recursive: true });
    writeFileSync(join(folder, 'dist/electron'), `#!/bin/sh\n${program}\n`, { mode: 0o755 });
    writeFileSync(
      join(folder, 'install.js'),
      install ?? `require('fs').writeFileSync(__dirname + '/path.txt', 'electron')`,
    );
    return root;
  }
  const start = (root, env = {}, downloadMs = 60_000) =>
    runDesktop(root, ['--workspace', 'w'], { env: { DISPLAY: ':0', ...env }, downloadMs, say() {} });

  test('fetches Electron, and runs it as an app with the arguments given', async () => {
    const root = checkout({ program: 'echo "$2 $3 [$ELECTRON_RUN_AS_NODE]" > "$1/seen"' });
    expect(await start(root, { ELECTRON_RUN_AS_NODE: '1' })).toMatchObject({ ending: { code: 0 } });
    expect(readFileSync(join(root, 'seen'), 'utf8')).toBe('--workspace w []\n');
  });

  test('names the obstacle when the download fails, hangs or is declined, or Electron stops at once', async () => {
    const offline = checkout({ install: 'console.error(new TypeError("fetch failed").stack); process.exit(1)' });
    expect(await start(offline)).toEqual({ obstacle: 'its download failed: TypeError: fetch failed' });
    const silent = checkout({ install: 'setInterval(() => {}, 1000)' });
    expect(await start(silent, {}, 200)).toEqual({ obstacle: 'its download took too long' });
    expect(await start(silent, { ELECTRON_SKIP_BINARY_DOWNLOAD: '1' })).toEqual({ obstacle: 'it is not downloaded' });
    const broken = checkout({ program: 'echo "[12:FATAL:main.cc(9)] The sandbox is not set up" >&2; exit 133' });
    expect(await start(broken)).toEqual({ obstacle: 'The sandbox is not set up' });
  });

  test('falls back to the browser host, in one line', async (context) => {
    context.skip(process.platform !== 'linux', 'Only on Linux can a test take the display away.');
    const headless = { DISPLAY: '', WAYLAND_DISPLAY: '', WSL_DISTRO_NAME: '', ELECTRON_SKIP_BINARY_DOWNLOAD: '1' };
    const { child, firstLine, ending } = launch([join(ROOT, 'bin/start.js')], headless);
    expect(await (await fetch(await firstLine)).text()).toContain('<title>Curbsense</title>');
    child.kill('SIGINT');
    const stderr = expect.stringMatching(/^Electron cannot start \(there is no display\)[^\n]*\n$/);
    expect(await ending).toMatchObject({ code: 0, stderr });
  });
});
