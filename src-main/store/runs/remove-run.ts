/** Removes a stored run, which is the one way past the triggers that guard it, and gives its space back. */
import { pruneGeometry } from '../cities/geometry.ts';
import { codeOf } from '../file/file-errors.ts';
import { BUSY_MS, requireSoundPages } from '../file/inspection.ts';
import { write, type Workspace } from '../workspace.ts';
import { requireRun } from './runs.ts';

const INCREMENTAL = 2;
/** How long to wait for readers before leaving the file to shrink when they are done. */
const READERS_MS = 2000;

/** Read from the schema, so that a table that a later format adds is not forgotten. */
const RUN_TABLES = `SELECT tables.name FROM sqlite_schema tables, pragma_table_info(tables.name) columns
  WHERE tables.type = 'table' AND columns.name = 'run_id'`;
const GUARDS = "SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' AND name GLOB '*_no_delete'";

/** Runs that were branched from it keep their own copy of everything, and its id as their parent's. */
export function removeRun(db: Workspace, runId: number): void {
  write(db, () => {
    requireRun(db, runId);
    // Giving the space back moves pages about, which would spread any damage.
    requireSoundPages(db);
    db.pragma('defer_foreign_keys = ON');
    // Within this transaction only, so no other program ever finds a run unguarded.
    const guards = db.prepare<[], { name: string; sql: string }>(GUARDS).all();
    for (const { name } of guards) db.exec(`DROP TRIGGER ${name}`);
    // The latest first: a table refers only to earlier ones, and so no search for referring rows finds any.
    const tables = db.prepare<[], string>(RUN_TABLES).pluck().all().reverse();
    for (const table of tables) db.prepare(`DELETE FROM ${table} WHERE run_id = ?`).run(runId);
    db.prepare('DELETE FROM runs WHERE id = ?').run(runId);
    for (const { sql } of guards) db.exec(sql);
    // A cache that the run may have filled, and that the next run fills again.
    db.exec('DELETE FROM placements');
    pruneGeometry(db);
  });
}

/** Gives the bytes that the file lost, or null if the disk had no room for the copy that an older file needs. */
export function giveSpaceBack(db: Workspace): number | null {
  const setting = (name: string): number => db.pragma(name, { simple: true }) as number;
  const pages = setting('page_count');
  try {
    if (setting('auto_vacuum') === INCREMENTAL) db.exec('PRAGMA incremental_vacuum');
    else db.exec('PRAGMA auto_vacuum = INCREMENTAL; VACUUM');
    db.pragma(`busy_timeout = ${READERS_MS}`);
    db.pragma('wal_checkpoint(TRUNCATE)');
  } catch (error) {
    if (!['SQLITE_FULL', 'SQLITE_IOERR', 'SQLITE_BUSY'].includes(codeOf(error))) throw error;
    return null;
  } finally {
    db.pragma(`busy_timeout = ${BUSY_MS}`);
  }
  return Math.max(0, pages - setting('page_count')) * setting('page_size');
}
