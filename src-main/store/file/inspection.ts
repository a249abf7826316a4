/**
 * Decides whether a file may be used as a workspace, without changing it.
 * Only SQLite may open the file: closing any other handle on it would drop the locks of this process's other threads.
 */
import { existsSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { UserError } from '../../../src-shared/errors.ts';
import { listed } from '../../../src-shared/text.ts';
import { MIGRATIONS } from '../migrations.ts';
import { damaged, notAWorkspace } from './file-errors.ts';
import { logOf } from './own-files.ts';

/** "Curb", in SQLite's header. */
export const APPLICATION_ID = 0x43757262;
export const BUSY_MS = 60_000;

const SMALLEST_DATABASE_BYTES = 512;
/** This much is checked whole in a few milliseconds. In a larger file, deep damage is reported when a query meets it. */
const MOST_BYTES_CHECKED = 4 * 2 ** 20;

export function formatOf(db: Database.Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

export function requireKnownFormat(db: Database.Database, migrations = MIGRATIONS): number {
  const format = formatOf(db);
  if (format <= migrations.length) return format;
  throw new UserError(
    `${db.name} was stored by a newer version of Curbsense, in format ${format}; this version reads up to format ${migrations.length}. It was left as it is. Update Curbsense to open it.`,
  );
}

/** Reads every page. */
export function requireSoundPages(db: Database.Database): void {
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(db.name, 'part of it is overwritten');
}

/** A log lies beside a database that is in use, or whose last user was killed. */
export function hasLog(path: string): boolean {
  return existsSync(logOf(path));
}

/** The file was put there, or changed, after the last entry in its log, so the log may be another file's. */
function isNewerThanLog(path: string): boolean {
  const log = statSync(logOf(path), { throwIfNoEntry: false });
  return log !== undefined && log.size > 0 && statSync(path).ctimeMs >= log.mtimeMs;
}

function tablesOf(db: Database.Database): string[] {
  const select = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'");
  return select.pluck().all() as string[];
}

/** Reads the pages down to the first row of each table. */
function requireSoundRoots(db: Database.Database): void {
  const columnsOf = db.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck();
  const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
  for (const table of tablesOf(db)) {
    // Of every column, or an index would answer; and only its type, or a large value would be read.
    const types = columnsOf.all(table).map((column) => `typeof(${quoted(column)})`);
    db.prepare(`SELECT ${types.join()} FROM ${quoted(table)} LIMIT 1`).get();
  }
}

function requireTables(db: Database.Database, applied: readonly string[]): void {
  const present = tablesOf(db);
  // Making a model takes milliseconds, and is needed only to tell a lost table from one that a migration dropped.
  if ([...applied.join().matchAll(/CREATE TABLE (\w+)/g)].every(([, name]) => present.includes(name))) return;
  const model = new Database(':memory:');
  for (const migration of applied) model.exec(migration);
  const missing = tablesOf(model).filter((name) => !present.includes(name));
  model.close();
  if (missing.length > 0) throw damaged(db.name, `it has no table ${listed(missing)}`);
}

function inspectContent(db: Database.Database, migrations: readonly string[], bytes: number): void {
  const owner = db.pragma('application_id', { simple: true });
  // What is left when the making of a workspace is cut short.
  if (owner === 0 && formatOf(db) === 0 && db.pragma('schema_version', { simple: true }) === 0) return;
  if (owner !== APPLICATION_ID) {
    throw new UserError(`${db.name} is another program’s database, not a Curbsense workspace. It was left as it is.`);
  }
  const format = requireKnownFormat(db, migrations);
  if (format < 1) throw damaged(db.name, 'it names no format');
  // SQLite reads the missing end of a last page as zeros.
  if (!db.readonly && bytes % (db.pragma('page_size', { simple: true }) as number) !== 0) {
    throw damaged(db.name, 'its end is missing');
  }
  if (bytes <= MOST_BYTES_CHECKED || format < migrations.length || isNewerThanLog(db.name)) requireSoundPages(db);
  else requireSoundRoots(db);
  requireTables(db, migrations.slice(0, format));
}

/** Returns if the file is absent, empty, or a workspace of a known format that shows no damage. */
export function inspect(path: string, migrations: readonly string[]): void {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file) return;
  if (!file.isFile()) {
    throw new UserError(`The workspace must be a file, and ${path} is ${file.isDirectory() ? 'a folder' : 'not one'}.`);
  }
  if (file.size === 0) return;
  if (file.size < SMALLEST_DATABASE_BYTES) throw notAWorkspace(path);
  // On closing, a writer would fold an existing log into the file, and a reader would leave a new log behind.
  const db = new Database(path, { readonly: hasLog(path), timeout: BUSY_MS, fileMustExist: true });
  try {
    db.transaction(() => inspectContent(db, migrations, file.size)).deferred();
  } finally {
    db.close();
  }
}
