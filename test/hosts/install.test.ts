/** What an install rests on. `.ci/run` makes the real installs. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import lock from '../../package-lock.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../support/shared-data.ts';

test('npm has no reason to look for Python or make', () => {
  const advice = '`npm install` strips "gypfile": false from better-sqlite3 in package-lock.json. Put it back.';
  expect(lock.packages['node_modules/better-sqlite3'].gypfile, advice).toBe(false);
  expect(manifest.allowScripts).toEqual({ node: true, 'better-sqlite3': false });
});

test('the Node versions promised are those of the bundler', () => {
  expect(manifest.engines.node).toBe(lock.packages['node_modules/rolldown'].engines.node);
  for (const [least] of manifest.engines.node.matchAll(/\d+\.\d+/g))
    expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(least);
});

test.for([
  ['20.18.3', false],
  ['20.19.0', true],
  ['21.7.3', false],
  ['22.11.0', false],
  ['22.12.0', true],
  ['24.0.0', true],
])('an install on Node %s goes on: %s', ([version, goesOn]) => {
  const env = { npm_config_user_agent: `npm/10.8.2 node/v${version} linux x64` };
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'bin/check-node.js')], { env, encoding: 'utf8' });
  const line = `Curbsense needs Node 20.19 or 22.12 at least, and this is ${version}. Update Node and install again.\n`;
  expect([status, stderr]).toEqual(goesOn ? [0, ''] : [1, line]);
});

test('the AppImage has the static runtime, which needs no libfuse2', () => {
  expect(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')).toMatch(/^toolsets:\n( +#.*\n)* +appimage: '1\./m);
});
