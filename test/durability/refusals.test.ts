/** A file that is not a sound workspace of a known format is refused, and neither it nor its folder changes. */
import { copyFileSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { UserError } from '../../src-shared/errors.ts';
import { cli } from '../support/cli.ts';
import { copyOf, scratchFile, scratchPath, scratchService } from '../support/scratch.ts';
import { filesBeside, townWorkspace } from './harness.ts';

const base = townWorkspace();

const holding = (content) => scratchFile('workspace.curbsense', content);

function changed(path, sql) {
  new Database(path).exec(sql).close();
  return path;
}

function cut(bytes) {
  const path = copyOf(base);
  truncateSync(path, statSync(path).size - bytes);
  return path;
}

function overwritten(table, path = base) {
  const db = new Database(copyOf(path));
  const page = table ? db.prepare('SELECT rootpage FROM sqlite_schema WHERE name = ?').pluck().get(table) : 1;
  db.close();
  return holding(readFileSync(path).fill(0x55, (page - 1) * 4096, page * 4096));
}

/** As a killed program leaves it: its last work is still in the log. */
function withLog(path, sql) {
  const db = new Database(path).exec(`PRAGMA journal_mode = WAL; ${sql}`);
  const copy = copyOf(path);
  copyFileSync(`${path}-wal`, `${copy}-wal`);
  db.close();
  return copy;
}

function refusalOf(path) {
  try {
    openWorkspace(path).close();
  } catch (error) {
    expect(error).toBeInstanceOf(UserError);
    return error.message;
  }
}

/** Too large to be checked whole on opening. */
const large = changed(
  townWorkspace({ 'tasks.random': 200 }),
  `INSERT INTO sweep_results VALUES ('filler', hex(zeroblob(2500000)))`,
);

const FOREIGN = 'CREATE TABLE notes (text); INSERT INTO notes VALUES (1);';

test.each([
  ['a text file', () => holding('cycle,payment\n1,2\n'.repeat(100)), 'not a Curbsense workspace'],
  ['a single byte', () => holding('\n'), 'not a Curbsense workspace'],
  ['another program’s database', () => changed(scratchPath(), FOREIGN), 'another program’s database'],
  ['one that logs ahead', () => changed(scratchPath(), `PRAGMA journal_mode = WAL; ${FOREIGN}`), 'another program’s'],
  [
    'one that also counts its formats',
    () => changed(scratchPath(), `${FOREIGN} PRAGMA user_version = 1`),
    'another program’s',
  ],
  ['an empty one with its own mark', () => changed(scratchPath(), 'PRAGMA application_id = 7'), 'another program’s'],
  [
    'a newer workspace',
    () => changed(copyOf(base), 'PRAGMA user_version = 99'),
    'newer version of Curbsense, in format 99',
  ],
  ['a workspace without its last pages', () => cut(3 * 4096), 'is damaged'],
  ['one without its last bytes', () => cut(10), 'is damaged'],
  ['one with its start overwritten', () => overwritten(null), 'its start is damaged'],
  ['one with a page of payments overwritten', () => overwritten('payments'), 'is damaged'],
  ['a large one with the top of a table overwritten', () => overwritten('payments', large), 'is damaged'],
  ['one that lacks a table', () => changed(copyOf(base), 'DROP TABLE campaigns'), 'no table campaigns'],
])('%s is refused untouched', (_, make, message) => {
  const path = make();
  const before = filesBeside(path);
  expect(refusalOf(path)).toContain(message);
  expect(filesBeside(path)).toEqual(before);
});

test.each([
  ['another program’s database', () => withLog(scratchPath(), FOREIGN), 'another program’s'],
  ['a newer workspace', () => withLog(copyOf(base), 'PRAGMA user_version = 99'), 'newer version'],
])('%s keeps the log that a kill left beside it', (_, make, message) => {
  const path = make();
  const before = filesBeside(path);
  expect(refusalOf(path)).toContain(message);
  expect(filesBeside(path)).toMatchObject(before);
});

test('damage deep in a large workspace is named by whatever meets it, and the rest can be read', async () => {
  const db = new Database(copyOf(large));
  const last = "SELECT max(pageno) FROM dbstat WHERE name = 'auctions' AND pagetype = 'leaf' AND path > '/000/'";
  const page = db.prepare(last).pluck().get();
  db.close();
  const service = scratchService(holding(readFileSync(large).fill(0x55, (page - 1) * 4096, page * 4096)));
  expect(await service.call('runs.ledger', { runId: 1 })).not.toEqual([]);
  await expect(service.call('workspace.verifyRun', { runId: 1 })).rejects.toThrow('is damaged');
  await expect(service.call('runs.remove', { runId: 1 })).rejects.toThrow('is damaged');
  const target = service.grant(scratchPath(), 'write');
  await expect(service.call('workspace.backup', { target })).rejects.toThrow('is damaged');
  const checked = await service.call('workspace.check', {}).then(({ problems }) => problems[0], String);
  expect(checked).toContain('is damaged');
});

test('a packed value that fails its checksum is named as damage', async () => {
  const spoil = 'DROP TRIGGER auctions_no_update; UPDATE auctions SET trace = substr(trace, 1, 100)';
  const service = scratchService(changed(copyOf(base), spoil));
  await expect(service.call('auctions.get', { runId: 1, cycle: 1 })).rejects.toThrow('is damaged');
});

test('a path that cannot be a workspace is refused with its cause', () => {
  expect(refusalOf(dirname(base))).toContain('is a folder');
  expect(refusalOf(join(base, 'inside.curbsense'))).toContain('part of its path is a file');
});

test('an empty file becomes a workspace', () => {
  expect(refusalOf(holding(''))).toBeUndefined();
});

test('the command line gives one line and no stack trace', async () => {
  const { code, stdout, stderr } = await cli(overwritten('payments'), ['run', '--json']);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^curbsense: .* is damaged .*\n$/);
});

test('a running service stops using a workspace that a newer version has upgraded', async () => {
  const path = copyOf(base);
  const service = scratchService(path);
  expect(await service.call('runs.list', {})).toHaveLength(1);
  changed(path, 'PRAGMA user_version = 99');
  await expect(service.call('campaigns.save', { settings: {} })).rejects.toThrow('newer version');
});
