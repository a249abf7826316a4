/** The workspace: one SQLite file that several processes may have open at once. */
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { UserError } from '../../src-shared/errors.ts';
import { MIGRATIONS } from './migrations.ts';

export type Workspace = Database.Database;

/** "Curb", in SQLite's header. */
const APPLICATION_ID = 0x43757262;
const BUSY_MS = 60_000;

/** Runs `work` as one transaction. It takes the write lock first, so that it waits its turn instead of failing. */
export function write<Result>(db: Workspace, work: () => Result): Result {
  return db.transaction(work).immediate();
}

/** Runs `work` on one snapshot, whatever other processes write meanwhile. */
export function read<Result>(db: Workspace, work: () => Result): Result {
  return db.transaction(work).deferred();
}

function formatOf(db: Workspace): number {
  return db.pragma('user_version', { simple: true }) as number;
}

export function openWorkspace(path: string): Workspace {
  mkdirSync(dirname(path), { recursive: true });
  const db = new Database(path, { timeout: BUSY_MS });
  if (formatOf(db) > MIGRATIONS.length) {
    db.close();
    throw new UserError(`${path} was stored by a newer version of Curbsense.`);
  }
  db.pragma('journal_mode = WAL');
  db.pragma('foreign_keys = ON');
  if (formatOf(db) < MIGRATIONS.length) {
    write(db, () => {
      for (const migration of MIGRATIONS.slice(formatOf(db))) db.exec(migration);
      db.pragma(`application_id = ${APPLICATION_ID}`);
      db.pragma(`user_version = ${MIGRATIONS.length}`);
    });
  }
  return db;
}
