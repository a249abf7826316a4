/** The service that every host serves. Each call runs in a worker thread, so a host never waits on one. */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { basename, resolve } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import type { CallOptions, FileRef, Progress } from '../../src-shared/calls/define.ts';
import type { Caller, CallOutput } from '../../src-shared/calls/index.ts';
import { messageOf, toFailure, unwrap, UserError, type Reply } from '../../src-shared/errors.ts';
import { codeOf } from '../store/file/file-errors.ts';
import { identityOf } from '../store/file/own-files.ts';
import type { FileUse } from './context.ts';
import { requireWritable, type KeptKind, type Overwriting } from './files/overwriting.ts';
import type { Grant, Hold, Job } from './threads/job.ts';
import { takePool } from './threads/pool.ts';

/** The pool replaces the thread, and SQLite rolls back whatever it had begun. */
function crashOf(error: unknown): Error {
  const kept = 'The workspace holds all of the job’s work or none of it.';
  if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY') return new UserError(`The job ran out of memory. ${kept}`);
  return new Error(`The worker for this job stopped (${messageOf(error)}). ${kept}`);
}

const newHold = (): Hold => ({ identity: null, lost: new Int32Array(new SharedArrayBuffer(4)) });

export class Service {
  readonly workspacePath: string;
  private readonly command?: { force: boolean };
  private readonly grants = new Map<string, Grant>();
  private pool = takePool();
  private hold = newHold();
  private reopening: Promise<void> | undefined;

  /** `command` is given where the service lasts for one command, so that every file granted for reading is its input. */
  constructor(workspacePath: string, command?: { force: boolean }) {
    this.command = command;
    this.workspacePath = resolve(workspacePath);
  }

  /** Lets calls read or write one file that the user chose. `name` is what the user knows it by. */
  grant(path: string, use: FileUse, name = basename(path)): FileRef {
    const handle = randomUUID();
    this.grants.set(handle, { path: resolve(path), use });
    return { handle, name };
  }

  revoke(file: FileRef): void {
    this.grants.delete(file.handle);
  }

  /** Refuses now what a call would refuse to write, for a command that writes only after long work. */
  checkTarget(path: string, writing?: KeptKind): void {
    requireWritable(resolve(path), this.overwriting(), writing);
  }

  private overwriting(): Overwriting {
    const read = this.command ? [...this.grants.values()].filter(({ use }) => use === 'read') : [];
    return {
      workspacePath: this.workspacePath,
      inputs: read.map(({ path }) => path),
      force: this.command?.force ?? false,
    };
  }

  /** Whether a call has found the workspace deleted or replaced. Every call that needs it then fails. */
  get isLost(): boolean {
    return Atomics.load(this.hold.lost, 0) === 1;
  }

  /** For hosts, whose input is unchecked. Never rejects. */
  async dispatch(name: string, input: unknown, options: CallOptions = {}): Promise<Reply<unknown>> {
    const reply = await this.send(name, input, options);
    // Only a page that is starting may go on to the new file. Any other holds ids and edits that belong to the old one.
    if (name !== 'app.welcome' || !this.isLost) return reply;
    await (this.reopening ??= this.reopen());
    return this.send(name, input, options);
  }

  private async reopen(): Promise<void> {
    await this.pool.destroy();
    [this.pool, this.hold, this.reopening] = [takePool(), newHold(), undefined];
  }

  private async send(name: string, input: unknown, { onProgress, signal }: CallOptions): Promise<Reply<unknown>> {
    const { port1: ours, port2: port } = new MessageChannel();
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => {
      Atomics.store(cancelled, 0, 1);
      ours.postMessage('cancel');
    };
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    ours.on('message', (progress: Progress) => onProgress?.(progress));
    const drained = once(ours, 'close');
    const { workspacePath, hold, grants } = this;
    hold.identity ??= identityOf(workspacePath);
    const job: Job = { workspacePath, hold, name, input, grants, overwriting: this.overwriting(), port, cancelled };
    try {
      const reply = await this.pool.run(job, { transferList: [port] });
      hold.identity ??= identityOf(workspacePath);
      await drained;
      return reply;
    } catch (error) {
      ours.close();
      return { ok: false, failure: toFailure(crashOf(error)) };
    }
  }

  readonly call: Caller = async (name, input, options) =>
    unwrap((await this.dispatch(name, input, options)) as Reply<CallOutput<typeof name>>);

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
