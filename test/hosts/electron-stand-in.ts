/** Runs the built main and preload bundles against a stand-in for `electron` that records what they ask of it. */
import { EventEmitter } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { vi } from 'vitest';
import { ensureBuilt } from '../../bin/build.js';
import { scratchFolder } from '../support/scratch.ts';
import { ROOT } from '../support/shared-data.ts';

const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));

function standIn({ hasLock }) {
  const windows = [];
  const channels = new Map();
  const ready = Promise.withResolvers();
  let isReady = false;
  // Electron refuses these at the wrong time, and so must its stand-in.
  const when = (wanted) =>
    vi.fn(() => {
      if (isReady !== wanted) throw new Error(`Called ${isReady ? 'after' : 'before'} the app was ready.`);
    });
  const app = Object.assign(new EventEmitter(), {
    ...spies('quit', 'exit', 'addRecentDocument', 'setAboutPanelOptions'),
    commandLine: { hasSwitch: (name) => process.argv.includes(`--${name}`) },
    setPath: when(false),
    enableSandbox: when(false),
    requestSingleInstanceLock: vi.fn(() => hasLock),
    whenReady: () => ready.promise,
  });

  class BrowserWindow extends EventEmitter {
    constructor(options) {
      super();
      when(true)();
      Object.assign(this, spies('show', 'focus', 'restore', 'isMinimized', 'isDestroyed'), { options, url: '' });
      this.webContents = Object.assign(new EventEmitter(), spies('setWindowOpenHandler', 'isDestroyed'), {
        getURL: () => this.url,
        send: (channel, ...sent) => ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(sent)),
      });
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    async loadURL(url) {
      this.url = url;
      this.webContents.emit('did-navigate');
    }
  }

  const invokeFrom = async (event, channel, ...sent) =>
    structuredClone(await channels.get(channel)(event, ...structuredClone(sent)));
  const ownEvent = () => ({ sender: windows[0].webContents, senderFrame: { parent: null, url: windows[0].url } });
  const ipcRenderer = Object.assign(new EventEmitter(), { invoke: (...sent) => invokeFrom(ownEvent(), ...sent) });
  const defaultSession = {
    ...spies('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerEnabled'),
    webRequest: spies('onBeforeRequest'),
  };
  const main = {
    app,
    BrowserWindow,
    ipcMain: { handle: (channel, handler) => channels.set(channel, handler) },
    protocol: { registerSchemesAsPrivileged: when(false), handle: when(true) },
    session: { defaultSession },
    dialog: spies('showOpenDialog', 'showSaveDialog', 'showErrorBox'),
    Menu: { buildFromTemplate: (template) => template, ...spies('setApplicationMenu') },
    shell: spies('showItemInFolder'),
  };
  const becomeReady = () => {
    isReady = true;
    ready.resolve();
  };
  return { main, ipcRenderer, windows, channels, invokeFrom, ownEvent, becomeReady };
}

/** A copy of the build, whose `electron` is the stand-in and so can never be the package that downloads the real one. */
function installed(names) {
  const folder = scratchFolder();
  for (const name of ['out', 'resources', 'package.json'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, 'node_modules/electron'), { recursive: true });
  writeFileSync(join(folder, 'node_modules/electron/package.json'), '{ "type": "module", "main": "index.js" }');
  writeFileSync(
    join(folder, 'node_modules/electron/index.js'),
    `export const { ${names} } = globalThis.electronStandIn;`,
  );
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (name !== 'electron' && !name.startsWith('.'))
      symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}

/** Runs a preload as the sandbox does: as a plain script that can require nothing but Electron's renderer modules. */
function runPreload(path, ipcRenderer) {
  const world = {};
  const electron = {
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name, api) => (world[name] = api) },
    webUtils: { getPathForFile: (file) => file.pathOnDisk ?? '' },
  };
  const require = (name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}.`);
    return electron;
  };
  runInNewContext(readFileSync(path, 'utf8'), { require });
  return world;
}

export async function startDesktop({ args = [], home = scratchFolder(), hasLock = true, beforeReady } = {}) {
  await ensureBuilt();
  const { main, ipcRenderer, windows, becomeReady, ...ipc } = standIn({ hasLock });
  const folder = installed(Object.keys(main));
  vi.stubEnv('CURBSENSE_HOME', home);
  vi.stubGlobal('electronStandIn', main);
  const { argv } = process;
  process.argv = ['electron', folder, ...args];
  try {
    createRequire(import.meta.url)(join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).main));
  } finally {
    process.argv = argv;
  }
  beforeReady?.(main);
  becomeReady();
  await vi.waitUntil(() => windows[0]?.url || main.app.quit.mock.calls.length > 0, { timeout: 60_000 });

  const [window] = windows;
  const world = window && runPreload(window.options.webPreferences.preload, ipcRenderer);
  const quit = async () => {
    main.app.emit('will-quit', { preventDefault() {} });
    await vi.waitUntil(() => main.app.exit.mock.calls.length > 0, { timeout: 60_000 });
  };
  return { ...main, ...ipc, ipcRenderer, window, world, home, quit };
}
