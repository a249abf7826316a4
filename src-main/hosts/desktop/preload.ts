/** All that the sandboxed page can reach: one function per action, and never the IPC object itself. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopApi } from '../../../src-shared/hosts.ts';

const api: DesktopApi<File> = {
  call: (id, name, input) => ipcRenderer.invoke('call', id, name, input),
  cancel: (id) => ipcRenderer.invoke('cancel', id),
  pickFiles: (title, multiple) => ipcRenderer.invoke('pickFiles', title, multiple),
  adoptFiles: (files) =>
    ipcRenderer.invoke(
      'adoptFiles',
      Array.from(files, (file) => webUtils.getPathForFile(file)),
    ),
  pickTarget: (suggestedName) => ipcRenderer.invoke('pickTarget', suggestedName),
  release: (handle) => ipcRenderer.invoke('release', handle),
  saveBytes: (suggestedName, content) => ipcRenderer.invoke('saveBytes', suggestedName, content),
  workspaces: () => ipcRenderer.invoke('workspaces'),
  newWorkspace: () => ipcRenderer.invoke('newWorkspace'),
  openWorkspace: () => ipcRenderer.invoke('openWorkspace'),
  openRecentWorkspace: (id) => ipcRenderer.invoke('openRecentWorkspace', id),
  onProgress: (listener) => void ipcRenderer.on('progress', (_, id, progress) => listener(id, progress)),
};

contextBridge.exposeInMainWorld('curbsense', api);
