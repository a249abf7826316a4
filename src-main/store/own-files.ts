/** Recognises the workspace, and the files that SQLite keeps beside it, under any name or link. */
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const SUFFIXES = ['', '-wal', '-shm', '-journal'];

/** Follows links as far as the path exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** The same for hard links to one file. Null where there is no file, or the file system does not number them. */
function identityOf(path: string): string | null {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? null : `${dev}:${ino}`;
  } catch {
    return null;
  }
}

export function isPartOfWorkspace(path: string, workspacePath: string): boolean {
  const [real, identity] = [realPath(path), identityOf(path)];
  return SUFFIXES.map((suffix) => realPath(workspacePath) + suffix).some(
    (own) => own === real || (identity !== null && identityOf(own) === identity),
  );
}
