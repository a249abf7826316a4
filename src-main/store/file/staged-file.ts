/** A file is written under another name beside its target and then renamed, so that no one ever sees half of it. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../../src-shared/errors.ts';
import { abandonedIn } from './abandoned.ts';
import { codeOf, wordDiskError } from './file-errors.ts';

const PARTIAL = /^\.curbsense-(\d+)-[\da-f-]{36}\.partial$/;

/** For tidying up, whose failure must not hide the outcome of the work itself. */
export function ifPossible(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (codeOf(error) === '') throw error;
  }
}

function removeAbandoned(folder: string): void {
  for (const path of abandonedIn(folder, PARTIAL)) fs.rmSync(path, { force: true });
}

function flush(path: string, flags: 'r' | 'r+'): void {
  const descriptor = fs.openSync(path, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Words a failure to write `path`, where the disk is its cause. */
export function wordWriteError(error: unknown, path: string): unknown {
  return wordDiskError(error, (cause) => `Cannot write ${path}: ${cause}. Nothing was changed.`);
}

export class StagedFile {
  /** Where to write. It exists, and is empty. */
  readonly partial: string;
  private readonly target: string;
  private readonly earlier: fs.Stats | undefined;

  constructor(path: string) {
    this.earlier = fs.statSync(path, { throwIfNoEntry: false });
    if (this.earlier && !this.earlier.isFile()) {
      const what = this.earlier.isDirectory() ? 'a folder' : 'not an ordinary file';
      throw new UserError(`Cannot write ${path}: it is ${what}.`);
    }
    // A rename would replace a link instead of its file, and would ignore write protection.
    this.target = this.earlier ? fs.realpathSync(path) : path;
    if (this.earlier) fs.accessSync(this.target, fs.constants.W_OK);
    const folder = dirname(this.target);
    ifPossible(() => removeAbandoned(folder));
    this.partial = join(folder, `.curbsense-${process.pid}-${randomUUID()}.partial`);
    // A file that was private stays so, even while it is being written.
    fs.writeFileSync(this.partial, '', { flag: 'wx', mode: this.earlier ? this.earlier.mode | 0o600 : 0o666 });
  }

  commit(): void {
    const { partial, target, earlier } = this;
    flush(partial, 'r+');
    if (earlier) ifPossible(() => fs.chmodSync(partial, earlier.mode));
    fs.renameSync(partial, target);
    // Windows cannot flush a folder.
    ifPossible(() => flush(dirname(target), 'r'));
  }

  /** Does nothing after `commit`. */
  discard(): void {
    ifPossible(() => fs.rmSync(this.partial, { force: true }));
  }
}
