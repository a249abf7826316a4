/**
 * Notices that an open workspace has been deleted, moved or replaced. SQLite does not: it goes on committing to a file
 * that nobody can find again.
 */
import { copyFileSync, existsSync, statSync, truncateSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { UserError } from '../../../src-shared/errors.ts';
import { codeOf } from './file-errors.ts';
import { identityOf, logOf } from './own-files.ts';
import { ifPossible } from './staged-file.ts';

export class WorkspaceLost extends UserError {
  constructor(path: string) {
    const cause = existsSync(path) ? 'replaced by another file' : 'deleted or moved';
    super(
      `The workspace ${path} was ${cause} while it was in use, so nothing more can be stored in it or read from it. ` +
        'Put the workspace that you want there, then run the command again or reload the console.',
    );
  }
}

/** What a connection last saw. */
interface Sight {
  /** Changes whenever the file is written to, by whatever means. */
  stamp: string;
  /** Changes with every commit of another connection. */
  theirs: unknown;
  /** Changes with every commit, this connection's too. */
  commits: string;
  /** A few figures that another workspace, or an earlier state of this one, is unlikely to share. */
  content: string;
}

interface Watch {
  identity: string | null;
  log: string;
  sight: Sight;
  isLost: boolean;
}

const watches = new WeakMap<Database.Database, Watch>();

function stampOf(path: string): string {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${file?.mtimeNs} ${file?.size}`;
}

function sightOf(db: Database.Database, log: string): Sight {
  const stamp = stampOf(db.name);
  const figure = (name: string): unknown => db.pragma(name, { simple: true });
  return db.transaction(() => {
    const counters = db.prepare('SELECT * FROM sqlite_sequence').raw().all();
    const content = String([...['schema_version', 'page_count', 'freelist_count'].map(figure), counters]);
    const theirs = figure('data_version');
    const ours = db.prepare('SELECT total_changes()').pluck().get();
    return { stamp, theirs, commits: `${theirs} ${ours} ${stampOf(log)}`, content };
  })();
}

/**
 * A file that is copied over the workspace keeps its identity. It shows in content that has changed with no commit,
 * which neither a checkpoint nor a new date on the file can bring about.
 */
function isOverwritten(db: Database.Database, watch: Watch): boolean {
  const before = watch.sight;
  const isTouched = stampOf(db.name) !== before.stamp;
  try {
    if (isTouched) db.pragma('shrink_memory');
    const now = sightOf(db, watch.log);
    // A change just after the first look at the file is left for the next check to find.
    watch.sight = isTouched ? now : { ...now, stamp: before.stamp };
    if (!isTouched || now.commits !== before.commits) return false;
    return now.content !== before.content || db.pragma('quick_check(1)', { simple: true }) !== 'ok';
  } catch (error) {
    if (isTouched && ['SQLITE_CORRUPT', 'SQLITE_NOTADB', 'SQLITE_ERROR'].includes(codeOf(error))) return true;
    throw error;
  }
}

/** The log goes by the workspace's name, so SQLite would apply it to whatever file has that name next. */
function emptyLog(db: Database.Database, { log, sight }: Watch, isMoved: boolean): void {
  if (isMoved) {
    // This gives the file its latest work, wherever it is now, unless the log has since been used by others.
    if (db.pragma('data_version', { simple: true }) === sight.theirs) db.pragma('wal_checkpoint(TRUNCATE)');
  } else if (statSync(log).size > 0) {
    copyFileSync(log, `${log}.replaced-${Date.now()}`);
    truncateSync(log);
  }
}

export function watchPlace(db: Database.Database): void {
  const log = logOf(db.name);
  watches.set(db, { identity: identityOf(db.name), log, sight: sightOf(db, log), isLost: false });
}

/** Throws `WorkspaceLost` unless the file at the workspace's path is still the one that `db` has open. */
export function requireInPlace(db: Database.Database): void {
  const watch = watches.get(db);
  if (!watch || db.inTransaction) return;
  if (!watch.isLost) {
    const isMoved = !isStill(db.name, watch.identity);
    watch.isLost = isMoved || isOverwritten(db, watch);
    if (watch.isLost) ifPossible(() => emptyLog(db, watch, isMoved));
  }
  if (watch.isLost) throw new WorkspaceLost(db.name);
}

function isStill(path: string, identity: string | null): boolean {
  return identity === null ? existsSync(path) : identityOf(path) === identity;
}

/** For a thread that is about to open what another has opened, and must neither make it anew nor take another file for it. */
export function requireSameFile(path: string, identity: string | null): void {
  if (identity !== null && !isStill(path, identity)) throw new WorkspaceLost(path);
}
