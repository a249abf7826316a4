/** What a handler is given, and the shape of an area's handlers. */
import type { FileRef } from '../../src-shared/calls/define.ts';
import type { CallName, CallOutput, CheckedInput } from '../../src-shared/calls/index.ts';
import type { Workspace } from '../store/workspace.ts';
import type { KeptKind } from './files/overwriting.ts';

export interface Context {
  /** Opened on first use, so that a call which needs no workspace creates none. */
  readonly db: Workspace;
  workspacePath: string;
  /**
   * The path behind a granted file. Fails unless the host granted it for that use, and where writing would destroy an
   * input, a campaign file or a workspace. A call that writes one of those two kinds says so, and may replace its like.
   */
  pathOf: (file: FileRef, use: FileUse, writing?: KeptKind) => string;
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
