/** The desktop host: Electron's main process. */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { messageOf } from '../../../src-shared/errors.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { defaultWorkspacePath } from '../../service/files/data-folder.ts';
import { PageCalls } from '../../service/pages/page-calls.ts';
import { WORKSPACE_EXTENSION, Workspaces } from '../../service/pages/workspaces.ts';
import { answerPage } from './ipc.ts';
import { showFailure, Switcher } from './switcher.ts';
import { createWindow, prepareApp, prepareSession } from './window.ts';

/** The workspace given by `--workspace`, or by a double click on its file. */
function workspaceIn(args: string[], folder: string): string | undefined {
  const { values, positionals } = parseArgs({ args, options: { workspace: { type: 'string' } }, strict: false });
  const named = typeof values.workspace === 'string' ? values.workspace : undefined;
  const path = named ?? positionals.find((word) => word.toLowerCase().endsWith(`.${WORKSPACE_EXTENSION}`));
  return path && resolve(folder, path);
}

function start(): void {
  prepareApp();
  let asked = workspaceIn(process.argv, process.cwd());
  let open = (path: string | undefined): void => void (asked = path ?? asked);
  // Either may come before the app is ready.
  app.on('second-instance', (_event, _args, _folder, data) => open((data as { workspace?: string }).workspace));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
  // The lock carries the workspace, since Chromium reorders the arguments that it passes on.
  if (!app.requestSingleInstanceLock({ workspace: asked })) return app.quit();
  app.on('window-all-closed', () => app.quit());

  async function openWindow(): Promise<void> {
    app.setAboutPanelOptions({ applicationName: 'Curbsense', applicationVersion: VERSION });
    prepareSession();
    const workspaces = new Workspaces(defaultWorkspacePath());
    const calls = new PageCalls();
    app.once('will-quit', (event) => {
      event.preventDefault();
      void calls
        .settle()
        .then(() => workspaces.close())
        .finally(() => app.exit());
    });
    const window = createWindow();
    const switcher = new Switcher(window, workspaces);
    answerPage(window, workspaces, switcher, calls);
    open = (path) => {
      if (window.isDestroyed()) return;
      if (window.isMinimized()) window.restore();
      window.show();
      window.focus();
      if (path) switcher.open(path).catch(showFailure);
    };
    const first = asked ?? workspaces.recentPaths()[0] ?? defaultWorkspacePath();
    await switcher.open(first).catch((error: unknown) => {
      // One damaged file must not lock the user out of the others.
      showFailure(error);
      return first === defaultWorkspacePath() ? switcher.askToCreate() : switcher.open(defaultWorkspacePath());
    });
    if (!switcher.hasWorkspace) app.quit();
  }

  // Not awaited: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(openWindow)
    .catch((error: unknown) => {
      dialog.showErrorBox('Curbsense could not start', messageOf(error));
      app.exit(1);
    });
}

start();
