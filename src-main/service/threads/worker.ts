/** The entry of a service worker thread: checks a call's input, runs its handler, and words the outcome. */
import type { Progress } from '../../../src-shared/calls/define.ts';
import { CancelledError, toFailure, UserError, type Reply } from '../../../src-shared/errors.ts';
import { validate } from '../../../src-shared/validate.ts';
import { wordWorkspaceError } from '../../store/file/file-errors.ts';
import { requireInPlace, requireSameFile, WorkspaceLost } from '../../store/file/in-place.ts';
import { requireKnownFormat } from '../../store/file/inspection.ts';
import { reopenWorkspace, type Workspace } from '../../store/workspace.ts';
import type { Context } from '../context.ts';
import { requireApartFromWorkspace, requireWritable } from '../files/overwriting.ts';
import { servedAs } from '../handlers/index.ts';
import type { Job } from './job.ts';

const PROGRESS_MS = 100;

let workspace: Workspace | undefined;

function requireHeld({ workspacePath, hold }: Job): void {
  if (workspace) requireInPlace(workspace);
  requireSameFile(workspacePath, hold.identity);
  if (Atomics.load(hold.lost, 0) === 1) throw new WorkspaceLost(workspacePath);
}

function currentWorkspace(job: Job): Workspace {
  requireHeld(job);
  workspace ??= reopenWorkspace(job.workspacePath, job.hold.identity);
  // A newer version may have upgraded it since this thread's last job.
  requireKnownFormat(workspace);
  return workspace;
}

function contextOf(job: Job): Context {
  const { workspacePath, grants, overwriting, port, cancelled } = job;
  const cancellation = new AbortController();
  port.on('message', () => cancellation.abort(new CancelledError()));
  let reportedAt = -Infinity;
  let db: Workspace | undefined;
  return {
    get db() {
      return (db ??= currentWorkspace(job));
    },
    workspacePath,
    signal: cancellation.signal,
    pathOf(file, use, writing) {
      const grant = grants.get(file.handle);
      if (grant?.use !== use) throw new UserError(`"${file.name}" is no longer available. Choose the file again.`);
      if (use === 'write') requireWritable(grant.path, overwriting, writing);
      else requireApartFromWorkspace(grant.path, workspacePath, use);
      return grant.path;
    },
    progress(message, fraction = null) {
      if (Atomics.load(cancelled, 0) === 1) throw new CancelledError();
      if (performance.now() - reportedAt < PROGRESS_MS) return;
      reportedAt = performance.now();
      port.postMessage({ message, fraction } satisfies Progress);
    },
  };
}

export default async function runJob(job: Job): Promise<Reply<unknown>> {
  try {
    const { input: schema, handler } = await servedAs(job.name);
    if (Atomics.load(job.cancelled, 0) === 1) throw new CancelledError();
    const input = validate(schema, job.input, `The input of ${job.name}`);
    try {
      return { ok: true, value: await handler(input, contextOf(job)) };
    } finally {
      // The loss of the workspace undoes a success, and is the cause of whatever else went wrong.
      if (workspace) requireInPlace(workspace);
    }
  } catch (error) {
    if (error instanceof WorkspaceLost) Atomics.store(job.hold.lost, 0, 1);
    return { ok: false, failure: toFailure(wordWorkspaceError(error, job.workspacePath)) };
  } finally {
    job.port.close();
  }
}
