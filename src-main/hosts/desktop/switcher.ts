/** Moves the window from one workspace to another, for the menu and for the page. */
import { dirname, join } from 'node:path';
import { app, dialog, shell, type BrowserWindow } from 'electron';
import { messageOf } from '../../../src-shared/errors.ts';
import { WORKSPACE_EXTENSION, type Workspaces } from '../../service/pages/workspaces.ts';
import { setMenu } from './menu.ts';
import { pageAddress } from './window.ts';

/** Chromium's number for ERR_ABORTED, which can come with an empty code. */
const ABORTED = -3;
const filters = [{ name: 'Curbsense workspace', extensions: [WORKSPACE_EXTENSION] }];

/** For work that no page waits for. */
export function showFailure(error: unknown): void {
  dialog.showErrorBox('Curbsense could not open the workspace', messageOf(error));
}

export class Switcher {
  private readonly window: BrowserWindow;
  private readonly workspaces: Workspaces;
  private current: string | null = null;

  constructor(window: BrowserWindow, workspaces: Workspaces) {
    this.window = window;
    this.workspaces = workspaces;
  }

  get hasWorkspace(): boolean {
    return this.current !== null;
  }

  async open(path: string): Promise<void> {
    await this.show(await this.workspaces.open(path));
  }

  async openRecent(id: string): Promise<void> {
    await this.open(this.workspaces.pathOf(id));
  }

  async askToOpen(): Promise<void> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title: 'Open workspace',
      defaultPath: dirname(this.workspaces.pathOf(this.current)),
      filters: [...filters, { name: 'All files', extensions: ['*'] }],
      properties: ['openFile'],
    });
    if (!canceled) await this.open(filePaths[0]);
  }

  async askToCreate(): Promise<void> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: 'New workspace',
      buttonLabel: 'Create',
      defaultPath: join(dirname(this.workspaces.pathOf(this.current)), `Untitled.${WORKSPACE_EXTENSION}`),
      filters,
      properties: ['createDirectory'],
    });
    if (!canceled) await this.show(await this.workspaces.create(filePath));
  }

  private async show(id: string): Promise<void> {
    this.current = id;
    const path = this.workspaces.pathOf(id);
    app.addRecentDocument(path);
    setMenu(this.workspaces.choices(id).recent, {
      newWorkspace: () => this.askToCreate().catch(showFailure),
      openWorkspace: () => this.askToOpen().catch(showFailure),
      openRecentWorkspace: (recent) => this.openRecent(recent).catch(showFailure),
      showInFolder: () => shell.showItemInFolder(path),
    });
    await this.window.loadURL(pageAddress(id)).catch((error: { code?: string; errno?: number }) => {
      // A load is cut short by the next one, or by closing the window.
      const isAborted = error.code === 'ERR_ABORTED' || error.errno === ABORTED;
      if (!isAborted && !this.window.isDestroyed()) throw error;
    });
  }
}
