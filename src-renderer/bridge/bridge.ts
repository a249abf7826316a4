/** All that the console asks of its host. The desktop and the browser each supply one. */
import type { CallOptions, FileRef } from '../../src-shared/calls/define.ts';
import type { Caller } from '../../src-shared/calls/index.ts';
import type { WorkspaceChoices } from '../../src-shared/hosts.ts';

export type { WorkspaceChoice } from '../../src-shared/hosts.ts';

export interface FileChoice {
  title: string;
  multiple?: boolean;
}

/** Runs an upload so that the user sees its progress and can cancel it. A host that reads files in place has none. */
export type Tracker = (upload: (options: CallOptions) => Promise<FileRef[]>) => Promise<FileRef[]>;

export interface Bridge {
  host: 'desktop' | 'browser';
  /** Rejects with `UserError` or `CancelledError`. Input may be reactive; it is sent as JSON. */
  call: Caller;
  /** Asks the user for files to read. Empty if the dialog is dismissed. */
  pickFiles: (choice: FileChoice, track?: Tracker) => Promise<FileRef[]>;
  /** Makes dropped files available to calls. */
  adoptFiles: (files: File[], options?: CallOptions) => Promise<FileRef[]>;
  /** Asks where to save and has `write` fill that file with a call. False if the dialog is dismissed. */
  saveFile: (suggestedName: string, write: (target: FileRef) => Promise<unknown>) => Promise<boolean>;
  /** Saves what the page made itself, such as a chart. */
  saveBlob: (suggestedName: string, content: Blob) => Promise<boolean>;
  /** The open workspace and those used before, newest first. */
  workspaces: () => Promise<WorkspaceChoices>;
  /** Each of these reloads the page on the other workspace. The desktop asks with a native dialog and ignores `name`. */
  newWorkspace: (name: string) => Promise<void>;
  openRecentWorkspace: (id: string) => Promise<void>;
  /** Null in a browser, whose page may not name a path; there `recent` also lists the data folder's workspaces. */
  openWorkspace: (() => Promise<void>) | null;
}
