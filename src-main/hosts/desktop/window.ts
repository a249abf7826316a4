/** The one window, the address that it loads, and everything that its page is denied. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow, protocol, session } from 'electron';
import { WORKSPACE_PARAMETER } from '../../../src-shared/hosts.ts';
import { dataFolder } from '../../service/files/data-folder.ts';
import { BUILD_FOLDER, consoleFiles, SECURITY_HEADERS } from '../console-files.ts';

/** A scheme of our own, because a page from file:// may read other files. */
const SCHEME = 'app';
const ORIGIN = `${SCHEME}://curbsense/`;

export function pageAddress(workspace: string): string {
  return `${ORIGIN}?${WORKSPACE_PARAMETER}=${workspace}`;
}

export function isOwnAddress(address: string): boolean {
  return address.startsWith(ORIGIN);
}

/** Electron accepts these only before it is ready. */
export function prepareApp(): void {
  // On macOS, Chromium's caches would otherwise lie among the workspaces.
  const profile = join(dataFolder(), 'window');
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
  // An AppImage passes this switch where the system has no sandbox to give, and insisting would stop the app.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      // A page that reloads itself goes nowhere.
      if (event.url !== contents.getURL()) event.preventDefault();
    });
  });
}

export function prepareSession(): void {
  const fileNamed = consoleFiles();
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOwnAddress(url) ? await fileNamed(new URL(url).pathname.slice(1)) : null;
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.content, { headers: { ...SECURITY_HEADERS, 'Content-Type': file.type } });
  });
  const { defaultSession } = session;
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  // The spelling checker would fetch its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_, answer) => answer({ cancel: true }),
  );
}

export function createWindow(): BrowserWindow {
  return new BrowserWindow({
    title: 'Curbsense',
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    // On Wayland a hidden window may never be told that it is ready to show.
    show: true,
    icon: join(BUILD_FOLDER, '../resources/icon.png'),
    webPreferences: {
      preload: join(BUILD_FOLDER, 'preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
}
