import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import typescript from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../bin/build.js';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../support/shared-data.ts';

const MAIN = join(ROOT, 'out/main');
const workers = readdirSync(join(ROOT, 'src-main/service'), { recursive: true })
  .filter((file) => file.endsWith('worker.ts'))
  .map((file) => `${basename(file, '.ts')}.js`);

/** The packages that an entry can load, at once or on demand, through any chain of chunks. */
function packagesOf(entry) {
  const files = new Set([join(MAIN, entry)]);
  const packages = new Set();
  for (const file of files) {
    for (const { fileName } of typescript.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles) {
      if (fileName.startsWith('.')) files.add(join(MAIN, fileName));
      else if (!isBuiltin(fileName)) packages.add(/^(@[^/]+\/)?[^/]+/.exec(fileName)[0]);
    }
  }
  return [...packages];
}

beforeAll(ensureBuilt);

test('only the desktop bundle imports Electron', () => {
  expect(packagesOf('desktop.js')).toContain('electron');
  expect(packagesOf('worker.js')).toContain('better-sqlite3');
  for (const entry of [...workers, 'cli.js']) expect(packagesOf(entry), entry).not.toContain('electron');
});

test('every package that the bundles load is installed with them', () => {
  const loaded = [...workers, 'cli.js', 'desktop.js'].flatMap(packagesOf);
  expect(loaded.filter((name) => name !== 'electron' && !(name in manifest.dependencies))).toEqual([]);
});

test('workers lie beside every chunk, in one flat folder', () => {
  expect(readdirSync(MAIN, { withFileTypes: true }).filter((entry) => entry.isDirectory())).toEqual([]);
  expect(workers).toContain('sweep-worker.js');
  expect(workers.filter((worker) => !existsSync(join(MAIN, worker)))).toEqual([]);
});

test('every chunk parses, also one that loads only on demand', () => {
  const parse = `for (const file of process.argv.slice(1))
    try { new vm.SourceTextModule(fs.readFileSync(file, 'utf8')); } catch (error) { console.log(file, error.message); }`;
  const chunks = readdirSync(MAIN).filter((file) => file.endsWith('.js'));
  const args = ['--experimental-vm-modules', '--no-warnings', '-e', parse, ...chunks];
  expect(execFileSync(process.execPath, args, { cwd: MAIN, encoding: 'utf8' })).toBe('');
});
