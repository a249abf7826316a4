/**
 * Reads a workspace that may not be written to, such as an archived one. SQLite needs to make files beside a workspace
 * even to read it, and an older format must be upgraded, so a private copy is read instead.
 */
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { UserError } from '../../../src-shared/errors.ts';
import { abandonedIn } from './abandoned.ts';
import { wordDiskError } from './file-errors.ts';
import { logOf } from './own-files.ts';
import { ifPossible } from './staged-file.ts';

const FOLDER = /^curbsense-reading-(\d+)-/;
const COPY_TRIES = 3;

export function isReadOnly(path: string): boolean {
  if (!fs.statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  try {
    const folder = dirname(fs.realpathSync(path));
    for (const each of [path, folder]) fs.accessSync(each, fs.constants.W_OK);
    // That ignores a Windows folder's access list.
    if (process.platform === 'win32') fs.rmdirSync(fs.mkdtempSync(join(folder, '.curbsense-')));
    return false;
  } catch {
    return true;
  }
}

const remove = (folder: string): void => ifPossible(() => fs.rmSync(folder, { recursive: true, force: true }));

/** Windows cannot delete a copy while it is open, so there it stays until a later reader finds it. */
function removeAbandoned(): void {
  abandonedIn(tmpdir(), FOLDER).forEach(remove);
}

/** The log may hold the latest work. Someone with the right to write may be adding to either meanwhile. */
function copyWithLog(path: string, copy: string): void {
  const pairs = [
    [path, copy],
    [logOf(path), `${copy}-wal`],
  ];
  const state = (): string => String(pairs.map(([from]) => fs.statSync(from, { throwIfNoEntry: false })?.mtimeMs));
  for (let tries = 0; tries < COPY_TRIES; tries++) {
    const before = state();
    for (const [from, to] of pairs) {
      fs.rmSync(to, { force: true });
      if (!fs.existsSync(from)) continue;
      fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
      fs.chmodSync(to, 0o600);
    }
    if (state() === before) return;
  }
  throw new UserError(
    `${path} is read-only here, and someone else is writing to it. Try again when they have finished.`,
  );
}

/** `open` checks the copy and upgrades it. What it says of the copy is said of `path`. */
export function openCopy(path: string, open: (copy: string) => Database.Database): Database.Database {
  let folder: string | undefined;
  try {
    ifPossible(removeAbandoned);
    folder = fs.mkdtempSync(join(tmpdir(), `curbsense-reading-${process.pid}-`));
    const copy = join(folder, 'copy');
    copyWithLog(path, copy);
    const upgraded = open(copy);
    upgraded.pragma('journal_mode = DELETE');
    upgraded.close();
    return new Database(copy, { readonly: true });
  } catch (error) {
    if (folder && error instanceof UserError) throw new UserError(error.message.replaceAll(join(folder, 'copy'), path));
    throw wordDiskError(error, (cause) => `Cannot read ${path} by way of a copy in ${tmpdir()}: ${cause}.`);
  } finally {
    if (folder) remove(folder);
  }
}
