/** Runs processes with faults, and reads what they leave behind. */
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { expect } from 'vitest';
import { digest } from '../../src-main/store/blobs.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { addRun } from '../exporters/runs.ts';
import { CLI } from '../support/cli.ts';
import { scratchPath } from '../support/scratch.ts';
import { addTown } from '../support/small-city.ts';

export const isWindows = process.platform === 'win32';

export const script = (name) => join(import.meta.dirname, name);
export const command =
  (...args) =>
  (path) => [CLI, '--workspace', path, ...args.map(String)];

/** Runs Node with `fault` (see faults.ts) and, given `limit`, with no file allowed past that many bytes. */
export function runNode(args, { limit, ...fault } = {}) {
  const node = [process.execPath, '--import', pathToFileURL(script('faults.ts')).href, ...args];
  const limited = ['sh', '-c', `ulimit -c 0; ulimit -f ${Math.floor(limit / 512)}; exec "$@"`, 'sh', ...node];
  const [file, ...rest] = limit ? limited : node;
  const env = { ...process.env, CURBSENSE_TEST_FAULT: JSON.stringify(fault) };
  return new Promise((done) =>
    execFile(file, rest, { env }, (error, stdout, stderr) =>
      done({ end: error?.signal ?? error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** A closed workspace with the town and one run. */
export function townWorkspace(changes = {}) {
  const path = scratchPath();
  const db = openWorkspace(path);
  addTown(db);
  addRun(db, changes);
  db.close();
  return path;
}

/** What differs between two goes at the same work. */
function steady([column, value]) {
  if (column.endsWith('_at')) return null;
  return column === 'summary' ? value.replace(/Ms":[\d.]+/g, '') : value;
}

/** The format and a digest of each table, once SQLite has found the file sound. It reads with SQLite alone. */
export function contentOf(path) {
  const db = new Database(path, { fileMustExist: true });
  try {
    expect([db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')]).toEqual(['ok', []]);
    const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
    const rowsOf = (table) => db.prepare(`SELECT * FROM ${table}`).all();
    const digests = tables.map((table) => [
      table,
      digest(rowsOf(table).map((row) => JSON.stringify(Object.entries(row).map(steady)))),
    ]);
    return { format: db.pragma('user_version', { simple: true }), ...Object.fromEntries(digests) };
  } finally {
    db.close();
  }
}

/** A digest of every file in the folder of `path`. */
export function filesBeside(path) {
  const folder = dirname(path);
  return Object.fromEntries(readdirSync(folder).map((name) => [name, digest([readFileSync(join(folder, name))])]));
}
