/** One call, as the service hands it to a worker thread. */
import type { MessagePort } from 'node:worker_threads';
import type { FileUse } from '../context.ts';
import type { Overwriting } from '../files/overwriting.ts';

export interface Grant {
  path: string;
  use: FileUse;
}

/** What all of a service's threads know of the file that they share. */
export interface Hold {
  /** Null until the workspace exists. */
  identity: string | null;
  /** Shared memory that is set to 1 once any thread finds the workspace deleted or replaced. */
  lost: Int32Array;
}

export interface Job {
  workspacePath: string;
  hold: Hold;
  name: string;
  input: unknown;
  grants: Map<string, Grant>;
  overwriting: Overwriting;
  /** Carries progress out, and a cancellation in. */
  port: MessagePort;
  /** Shared memory that is set to 1 on cancellation, for work that never yields to the event loop. */
  cancelled: Int32Array;
}
