/** The application menu. */
import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { WorkspaceChoice } from '../../../src-shared/hosts.ts';

export interface MenuActions {
  newWorkspace: () => void;
  openWorkspace: () => void;
  openRecentWorkspace: (id: string) => void;
  showInFolder: () => void;
}

export function setMenu(recent: WorkspaceChoice[], actions: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const file: MenuItemConstructorOptions[] = [
    { label: '&New Workspace…', accelerator: 'CmdOrCtrl+N', click: () => actions.newWorkspace() },
    { label: '&Open Workspace…', accelerator: 'CmdOrCtrl+O', click: () => actions.openWorkspace() },
    {
      label: 'Open &Recent',
      enabled: recent.length > 0,
      submenu: recent.map(({ id, name }) => ({
        // A single & would mark an access key.
        label: name.replaceAll('&', '&&'),
        click: () => actions.openRecentWorkspace(id),
      })),
    },
    separator,
    { label: '&Show Workspace in Folder', click: () => actions.showInFolder() },
    separator,
    { role: isMac ? 'close' : 'quit' },
  ];
  const view: MenuItemConstructorOptions[] = [
    { role: 'reload' },
    separator,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
  ];
  const common: MenuItemConstructorOptions[] = [
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&View', submenu: view },
    { role: 'windowMenu' },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(
      isMac ? [{ role: 'appMenu' }, ...common] : [...common, { role: 'help', submenu: [{ role: 'about' }] }],
    ),
  );
}
