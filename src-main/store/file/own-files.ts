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
export function identityOf(path: string): string | null {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? null : `${dev}:${ino}`;
  } catch {
    return null;
  }
}

export function logOf(workspacePath: string): string {
  return `${realPath(workspacePath)}-wal`;
}

export function isSameFile(one: string, other: string): boolean {
  const identity = identityOf(one);
  return realPath(one) === realPath(other) || (identity !== null && identity === identityOf(other));
}

export function isPartOfWorkspace(path: string, workspacePath: string): boolean {
  return SUFFIXES.some((suffix) => isSameFile(path, realPath(workspacePath) + suffix));
}

/** The workspace whose log `path` would be, and otherwise `path` itself. */
export function withoutLogSuffix(path: string): string {
  return path.replace(/-(wal|shm)$/, '');
}
