/** Copies of a workspace. A copy is one consistent snapshot, and itself a workspace. */
import { existsSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import Database from 'better-sqlite3';
import { UserError } from '../../../src-shared/errors.ts';
import { BUSY_MS, hasLog, requireSoundPages } from './inspection.ts';
import { StagedFile, wordWriteError } from './staged-file.ts';

/** Gives the copy's size in bytes. Others may go on writing meanwhile. */
export function backUp(db: Database.Database, target: string): number {
  // SQLite would apply the old file's log to the new one.
  if (hasLog(target)) {
    throw new UserError(`Cannot write ${target}: a workspace of that name is in use, or was not closed properly.`);
  }
  // A damaged workspace must not replace its last good backup.
  requireSoundPages(db);
  let staged: StagedFile | undefined;
  try {
    staged = new StagedFile(target);
    db.prepare('VACUUM INTO ?').run(staged.partial);
    staged.commit();
    return statSync(target).size;
  } catch (error) {
    throw wordWriteError(error, target);
  } finally {
    staged?.discard();
  }
}

/** Writes `NAME.format-1-backup.curbsense` beside the workspace, numbered if that name is taken. */
export function backUpBeforeMigration(path: string, format: number): void {
  const extension = extname(path);
  const stem = `${path.slice(0, path.length - extension.length)}.format-${format}-backup`;
  let target = stem + extension;
  for (let number = 2; existsSync(target); number++) target = `${stem}-${number}${extension}`;
  // The connection that migrates is inside a transaction, from which SQLite makes no copy.
  const reader = new Database(path, { readonly: true, timeout: BUSY_MS });
  try {
    backUp(reader, target);
  } finally {
    reader.close();
  }
}
