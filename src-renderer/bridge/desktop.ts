/** The bridge in Electron, over what the preload exposes. */
import type { CallOptions } from '../../src-shared/calls/define.ts';
import type { CallOutput } from '../../src-shared/calls/index.ts';
import { CancelledError, unwrap } from '../../src-shared/errors.ts';
import type { DesktopApi } from '../../src-shared/hosts.ts';
import type { Bridge } from './bridge.ts';

export function desktopBridge(host: DesktopApi<File>): Bridge {
  const listeners = new Map<string, CallOptions['onProgress']>();
  host.onProgress((id, progress) => listeners.get(id)?.(progress));

  return {
    host: 'desktop',
    async call(name, input, { onProgress, signal } = {}) {
      if (signal?.aborted) throw new CancelledError();
      const id = crypto.randomUUID();
      listeners.set(id, onProgress);
      signal?.addEventListener('abort', () => listeners.has(id) && void host.cancel(id));
      try {
        return unwrap(await host.call(id, name, JSON.stringify(input))) as CallOutput<typeof name>;
      } finally {
        listeners.delete(id);
      }
    },
    pickFiles: ({ title, multiple = false }) => host.pickFiles(title, multiple).then(unwrap),
    // Copied, because a reactive list cannot cross to the preload.
    adoptFiles: (files) => host.adoptFiles([...files]).then(unwrap),
    async saveFile(suggestedName, write) {
      const target = unwrap(await host.pickTarget(suggestedName));
      if (target) await write(target).finally(() => host.release(target.handle));
      return target !== null;
    },
    saveBlob: async (suggestedName, content) =>
      unwrap(await host.saveBytes(suggestedName, new Uint8Array(await content.arrayBuffer()))),
    workspaces: () => host.workspaces().then(unwrap),
    newWorkspace: () => host.newWorkspace().then(unwrap),
    openRecentWorkspace: (id) => host.openRecentWorkspace(id).then(unwrap),
    openWorkspace: () => host.openWorkspace().then(unwrap),
  };
}
