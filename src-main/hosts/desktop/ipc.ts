/** Answers the preload's channels, for the window's own page alone. */
import { basename, extname, isAbsolute, join } from 'node:path';
import { dialog, ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import type { Progress } from '../../../src-shared/calls/define.ts';
import { toFailure, unwrap, UserError, type Reply } from '../../../src-shared/errors.ts';
import { WORKSPACE_PARAMETER, type DesktopActions } from '../../../src-shared/hosts.ts';
import { validate } from '../../../src-shared/validate.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { parseJson } from '../../../src-shared/json.ts';
import type { PageCalls } from '../../service/pages/page-calls.ts';
import type { Workspaces } from '../../service/pages/workspaces.ts';
import { LastFolder } from './last-folder.ts';
import type { Switcher } from './switcher.ts';
import { isOwnAddress } from './window.ts';

type Channel = keyof DesktopActions | 'adoptFiles';

const text = z.string().max(1000);

export function answerPage(window: BrowserWindow, workspaces: Workspaces, switcher: Switcher, calls: PageCalls): void {
  const { webContents } = window;
  const lastFolder = new LastFolder();
  let pagesLoaded = 0;
  webContents.on('did-navigate', () => pagesLoaded++);

  /** Gives the id of the sender's workspace. */
  function admit({ sender, senderFrame }: IpcMainInvokeEvent): string | null {
    if (sender !== webContents || senderFrame?.parent !== null || !isOwnAddress(senderFrame.url))
      throw new Error('Curbsense answers its own page only.');
    return new URL(senderFrame.url).searchParams.get(WORKSPACE_PARAMETER);
  }

  function handle<Given extends z.ZodTuple>(
    channel: Channel,
    given: Given,
    act: (given: z.output<Given>, workspace: string | null) => unknown,
  ): void {
    ipcMain.handle(channel, async (event, ...sent): Promise<Reply<unknown>> => {
      const workspace = admit(event);
      try {
        return { ok: true, value: await act(validate(given, sent, `The input of ${channel}`), workspace) };
      } catch (error) {
        return { ok: false, failure: toFailure(error) };
      }
    });
  }

  async function askWhereToSave(suggestedName: string): Promise<string | null> {
    const extension = extname(suggestedName).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      // The page suggests a name and never a folder.
      defaultPath: join(lastFolder.path, basename(suggestedName)),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    lastFolder.rememberFor(filePath);
    return filePath;
  }

  handle('call', z.tuple([text, text, z.string()]), async ([id, name, input], workspace) => {
    const page = pagesLoaded;
    const report = (progress: Progress): boolean => {
      const isThere = page === pagesLoaded && !webContents.isDestroyed();
      if (isThere) webContents.send('progress', id, progress);
      return isThere;
    };
    return unwrap(
      await calls.run(workspaces.serviceOf(workspace), {
        id,
        name,
        input: parseJson(input, 'The input of a call'),
        report,
      }),
    );
  });
  handle('cancel', z.tuple([text]), ([id]) => calls.cancel(id));

  handle('pickFiles', z.tuple([text, z.boolean()]), async ([title, multiple], workspace) => {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: lastFolder.path,
      properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    if (canceled) return [];
    lastFolder.rememberFor(filePaths[0]);
    return filePaths.map((path) => workspaces.serviceOf(workspace).grant(path, 'read'));
  });
  handle('adoptFiles', z.tuple([z.array(z.string())]), ([paths], workspace) => {
    if (!paths.every((path) => isAbsolute(path)))
      throw new UserError('What was dropped is not a file on disk. Save it first, then drop it.');
    return paths.map((path) => workspaces.serviceOf(workspace).grant(path, 'read'));
  });
  handle('pickTarget', z.tuple([text]), async ([suggestedName], workspace) => {
    const path = await askWhereToSave(suggestedName);
    return path === null ? null : workspaces.serviceOf(workspace).grant(path, 'write');
  });
  handle('release', z.tuple([text]), ([handle], workspace) =>
    workspaces.serviceOf(workspace).revoke({ handle, name: '' }),
  );
  handle('saveBytes', z.tuple([text, z.instanceof(Uint8Array)]), async ([suggestedName, content], workspace) => {
    const path = await askWhereToSave(suggestedName);
    if (path === null) return false;
    workspaces.serviceOf(workspace).checkTarget(path);
    await writeWholeFile(path, [content]);
    return true;
  });

  handle('workspaces', z.tuple([]), (_, workspace) => workspaces.choices(workspace));
  handle('newWorkspace', z.tuple([]), () => switcher.askToCreate());
  handle('openWorkspace', z.tuple([]), () => switcher.askToOpen());
  handle('openRecentWorkspace', z.tuple([text]), ([id]) => switcher.openRecent(id));
}
