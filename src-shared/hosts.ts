/** What passes between the console and its host, besides the calls themselves. */
import type { FileRef, Progress } from './calls/define.ts';
import type { Reply } from './errors.ts';

export interface WorkspaceChoice {
  id: string;
  name: string;
}

export interface WorkspaceChoices {
  current: WorkspaceChoice;
  recent: WorkspaceChoice[];
}

/**
 * A page names its workspace by id in this parameter of its address. So a page that is still open, or still saving,
 * can never write into the workspace that another page has moved on to.
 */
export const WORKSPACE_PARAMETER = 'workspace';

/** The browser host answers a call with lines of JSON: any number of progress reports, then the reply. */
export type CallLine = { progress: Progress } | Reply<unknown>;

/** What the desktop host does for its page, each on an IPC channel of the same name. */
export interface DesktopActions {
  /** `input` is JSON, as in the browser host. */
  call: (id: string, name: string, input: string) => unknown;
  cancel: (id: string) => void;
  pickFiles: (title: string, multiple: boolean) => FileRef[];
  /** Null if the dialog is dismissed. */
  pickTarget: (suggestedName: string) => FileRef | null;
  release: (handle: string) => void;
  saveBytes: (suggestedName: string, content: Uint8Array) => boolean;
  workspaces: () => WorkspaceChoices;
  newWorkspace: () => void;
  openWorkspace: () => void;
  openRecentWorkspace: (id: string) => void;
}

/** What the preload gives the page, as `window.curbsense`. Errors lose their class on the way, so outcomes are replies. */
export type DesktopApi<DroppedFile> = {
  [Name in keyof DesktopActions]: (
    ...given: Parameters<DesktopActions[Name]>
  ) => Promise<Reply<ReturnType<DesktopActions[Name]>>>;
} & {
  /** Takes the dropped files themselves, so that the page can neither learn nor name a path. */
  adoptFiles: (files: DroppedFile[]) => Promise<Reply<FileRef[]>>;
  onProgress: (listener: (id: string, progress: Progress) => void) => void;
};
