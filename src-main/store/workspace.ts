/** The workspace: one SQLite file that several processes may have open at once. */
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { messageOf, UserError } from '../../src-shared/errors.ts';
import { backUpBeforeMigration } from './file/backup.ts';
import { blameLog, codeOf, wordDiskError, wordWorkspaceError } from './file/file-errors.ts';
import { requireInPlace, requireSameFile, watchPlace } from './file/in-place.ts';
import { APPLICATION_ID, BUSY_MS, formatOf, hasLog, inspect, requireKnownFormat } from './file/inspection.ts';
import { isReadOnly, openCopy } from './file/read-only.ts';
import { MIGRATIONS } from './migrations.ts';

export type Workspace = Database.Database;

const RETRY_MS = 10;

/** Runs `work` as one transaction. It takes the write lock first, so that it waits its turn instead of failing. */
export function write<Result>(db: Workspace, work: () => Result): Result {
  requireInPlace(db);
  const result = db.transaction(work).immediate();
  requireInPlace(db);
  return result;
}

/** Runs `work` on one snapshot, whatever other processes write meanwhile. */
export function read<Result>(db: Workspace, work: () => Result): Result {
  return db.transaction(work).deferred();
}

/** SQLite does not wait its turn for this change, and two programs may be making a new workspace at once. */
function useWriteAheadLog(db: Workspace): void {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || waited >= BUSY_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

function applyMigrations(db: Workspace, migrations: readonly string[], from: number): void {
  try {
    for (const migration of migrations.slice(from)) db.exec(migration);
    if ((db.pragma('foreign_key_check') as unknown[]).length > 0) throw new Error('it would leave broken references');
  } catch (error) {
    const worded = wordWorkspaceError(error, db.name);
    if (worded !== error) throw worded;
    throw new UserError(`Cannot upgrade ${db.name} from format ${from}: ${messageOf(error)}. It was left as it is.`);
  }
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${migrations.length}`);
}

/** The backup is taken under the write lock, so it holds exactly what the migration starts from. */
function migrate(db: Workspace, migrations: readonly string[], isCopy: boolean): void {
  // A migration may rebuild a table that others refer to, which must not cascade.
  db.pragma('foreign_keys = OFF');
  write(db, () => {
    // Another program may have got there first.
    const from = requireKnownFormat(db, migrations);
    if (from === migrations.length) return;
    if (from > 0 && !isCopy) backUpBeforeMigration(db.name, from);
    applyMigrations(db, migrations, from);
  });
}

function openFile(path: string, migrations: readonly string[], { isCopy = false, fileMustExist = false }): Workspace {
  const hadLog = hasLog(path);
  let db: Workspace | undefined;
  try {
    if (!fileMustExist) mkdirSync(dirname(path), { recursive: true });
    inspect(path, migrations);
    db = new Database(path, { timeout: BUSY_MS, fileMustExist });
    // So that a removed run's space can be given back without copying the file. Only a new file can be told so.
    if (db.pragma('page_count', { simple: true }) === 0) db.pragma('auto_vacuum = INCREMENTAL');
    useWriteAheadLog(db);
    // Not every page was checked on opening, so each is checked as it is read.
    db.pragma('cell_size_check = ON');
    // What has been reported as stored must survive a power cut too.
    db.pragma('synchronous = FULL');
    if (formatOf(db) !== migrations.length) migrate(db, migrations, isCopy);
    db.pragma('foreign_keys = ON');
    watchPlace(db);
    return db;
  } catch (error) {
    db?.close();
    const worded = wordWorkspaceError(error, path);
    throw hadLog ? blameLog(worded, path) : worded;
  }
}

/**
 * Makes the workspace if there is none, and upgrades an older one. Any other file is refused before it is changed.
 * One that may not be written to opens for reading, with `readonly` set.
 */
export function openWorkspace(path: string, migrations = MIGRATIONS, fileMustExist = false): Workspace {
  try {
    if (isReadOnly(path)) return openCopy(path, (copy) => openFile(copy, migrations, { isCopy: true }));
    return openFile(path, migrations, { fileMustExist });
  } catch (error) {
    throw wordDiskError(error, (cause) => `Cannot open the workspace ${path}: ${cause}.`);
  }
}

/** For a thread that opens what another has seen as `identity`. The file may be lost at any moment of the opening. */
export function reopenWorkspace(path: string, identity: string | null): Workspace {
  let db: Workspace | undefined;
  try {
    db = openWorkspace(path, MIGRATIONS, identity !== null);
    requireSameFile(path, identity);
    return db;
  } catch (error) {
    db?.close();
    requireSameFile(path, identity);
    throw error;
  }
}

/** Refuses now what `write` would refuse, for work that stores only after a long wait. */
export function requireStorable(db: Workspace): void {
  if (db.readonly) throw new Database.SqliteError('The workspace is read-only', 'SQLITE_READONLY');
}

/** One in memory, which takes a run without the city that it refers to. */
export function openScratchWorkspace(): Workspace {
  const db = new Database(':memory:').exec(MIGRATIONS.join(';'));
  db.pragma('foreign_keys = OFF');
  return db;
}
