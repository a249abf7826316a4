/** What a handler is given, and the shape of an area's handlers. */
import type { FileRef } from '../../src-shared/calls/define.ts';
import type { CallName, CallOutput, CheckedInput } from '../../src-shared/calls/index.ts';
import type { Workspace } from '../store/workspace.ts';

export interface Context {
  /** Opened on first use, so that a call which needs no workspace creates none. */
  readonly db: Workspace;
  workspacePath: string;
  /** The path behind a granted file. Fails unless the host granted it for that use. */
  pathOf: (file: FileRef, use: FileUse) => string;
  /** Reports progress, at most ten times a second, and throws `CancelledError` once the caller has cancelled. */
  progress: (message: string, fraction?: number | null) => void;
  /** Aborts on cancellation, for work that waits rather than computes. */
  signal: AbortSignal;
}

export type FileUse = 'read' | 'write';

export type Handlers<Area> = {
  [Name in keyof Area & CallName]: (
    input: CheckedInput<Name>,
    context: Context,
  ) => CallOutput<Name> | Promise<CallOutput<Name>>;
};
