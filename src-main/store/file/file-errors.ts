/** Words what the file system and SQLite report, for someone who has to free some space or choose another place. */
import { UserError } from '../../../src-shared/errors.ts';

const DISK_FULL = 'the disk is full';
const DENIED = 'permission is denied';

/** An extended SQLite code falls back on its first two words. */
const CAUSES: Record<string, string> = {
  ENOSPC: DISK_FULL,
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than this disk or account allows',
  EACCES: DENIED,
  EPERM: `${DENIED}, or another program has it open`,
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is a file, not a folder',
  EEXIST: 'part of its path is a file, not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its links run in a circle',
  ENAMETOOLONG: 'its name is too long',
  EIO: 'the disk reported an error',
  SQLITE_FULL: DISK_FULL,
  SQLITE_IOERR: 'the disk is full, over a size limit, or failing',
  SQLITE_READONLY: 'the file or its folder is read-only',
  SQLITE_PERM: DENIED,
  SQLITE_CANTOPEN: `${DENIED}, or its folder is missing`,
  SQLITE_BUSY: 'another program is keeping it locked',
  SQLITE_NOMEM: 'the computer is out of memory',
};

export function codeOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return code.startsWith('SQLITE_') ? code.split('_', 2).join('_') : code;
}

/** `error` as a `UserError` if the disk is its cause, and otherwise as it is. */
export function wordDiskError(error: unknown, sentence: (cause: string) => string): unknown {
  const code = codeOf(error);
  return Object.hasOwn(CAUSES, code) ? new UserError(sentence(CAUSES[code])) : error;
}

class Damage extends UserError {}

export function damaged(path: string, detail: string): UserError {
  return new Damage(`${path} is damaged (${detail}). It was left as it is. Go back to a backup.`);
}

/** Damage that is found on opening a file with a log may be no fault of the file. */
export function blameLog(error: unknown, path: string): unknown {
  if (!(error instanceof Damage)) return error;
  return new UserError(
    `${path} is damaged, or does not belong with the log beside it. Both were left as they are. ` +
      `If you copied a backup over it, the log is the old workspace’s: close Curbsense, move ${path}-wal and ${path}-shm to another folder, and open it again. ` +
      'Otherwise open a backup where it lies.',
  );
}

export function notAWorkspace(path: string): UserError {
  return new UserError(`${path} is not a Curbsense workspace, or its start is damaged. It was left as it is.`);
}

/** SQLite's own errors are about the workspace. Any other is given back as it is. */
export function wordWorkspaceError(error: unknown, path: string): unknown {
  const code = codeOf(error);
  if (code === 'SQLITE_NOTADB') return notAWorkspace(path);
  if (code === 'SQLITE_CORRUPT') return damaged(path, 'part of it is missing or overwritten');
  if (!code.startsWith('SQLITE_')) return error;
  return wordDiskError(error, (cause) => `Cannot use the workspace ${path}: ${cause}. What it held before is intact.`);
}
