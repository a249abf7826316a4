import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { CancelledError, UserError } from '../../src-shared/errors.ts';
import { DEMO_CAMPAIGN } from '../../src-main/service/runs/demo.ts';
import { desktopBridge } from '../../src-renderer/bridge/desktop.ts';
import { launchChromium, needsChromium, watchProblems } from '../support/browser.ts';
import { copyPrepared } from '../support/prepared.ts';
import { scratchFile, scratchFolder, scratchPath, scratchService } from '../support/scratch.ts';
import { startDesktop } from './electron-stand-in.ts';
import { LONG_CALL } from './long-call.ts';

// What the app asked of Electron as it started is read by later tests.
vi.setConfig({ clearMocks: false });

const PATIENCE = { timeout: 60_000 };
const lastCall = (spy) => spy.mock.calls.at(-1);

function isPrevented(emitter, name, details, ...more) {
  const event = { ...details, preventDefault: vi.fn() };
  emitter.emit(name, event, ...more);
  return event.preventDefault.mock.calls.length > 0;
}

describe('the desktop app', () => {
  let desktop, bridge;
  const fetchOwn = (url) => lastCall(desktop.protocol.handle)[1]({ url });
  const fileMenu = () => lastCall(desktop.Menu.setApplicationMenu)[0].find(({ label }) => label === '&File').submenu;
  const menuItem = (words) => fileMenu().find(({ label }) => label?.replace('&', '').startsWith(words));
  const workspace = async () => (await bridge.call('app.info', {})).workspace;

  beforeAll(async () => {
    const home = scratchFolder();
    await copyPrepared('auctions', join(home, 'workspace.curbsense'));
    desktop = await startDesktop({ home });
    bridge = desktopBridge(desktop.world.curbsense);
  });
  afterAll(() => desktop.quit());

  test('has one sandboxed, isolated window with an icon', () => {
    const { webPreferences, icon } = desktop.window.options;
    expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(desktop.app.enableSandbox).toHaveBeenCalled();
    expect(existsSync(icon)).toBe(true);
  });

  test('shows its window without waiting to be told that it is ready', () => {
    expect(desktop.window.options.show).toBe(true);
  });

  test('gives the page one function per channel, and never an IPC object', () => {
    expect(Object.keys(desktop.world)).toEqual(['curbsense']);
    const exposed = Object.keys(desktop.world.curbsense);
    expect(exposed.toSorted()).toEqual([...desktop.channels.keys(), 'onProgress'].sort());
    const listener = vi.fn();
    expect(desktop.world.curbsense.onProgress(listener)).toBeUndefined();
    desktop.window.webContents.send('progress', 'id', { message: 'Half', fraction: 0.5 });
    expect(listener.mock.calls).toEqual([['id', { message: 'Half', fraction: 0.5 }]]);
  });

  test('serves the console under a strict policy, and nothing else', async () => {
    const page = await fetchOwn(desktop.window.url);
    expect(await page.text()).toContain('<title>Curbsense</title>');
    expect(page.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(page.headers.get('Content-Security-Policy')).not.toContain('unsafe');
    for (const url of [
      'app://curbsense/../main/cli.js',
      'app://curbsense/..%2Fmain%2Fcli.js',
      'app://other/index.html',
    ])
      expect((await fetchOwn(url)).status).toBe(404);
  });

  test('denies navigation, new windows, web views, permissions and the network', () => {
    const { webContents } = desktop.window;
    for (const url of ['https://example.test/', 'file:///home/notes.html', 'app://curbsense/licenses.md'])
      expect(isPrevented(webContents, 'will-navigate', { url })).toBe(true);
    expect(isPrevented(webContents, 'will-navigate', { url: desktop.window.url })).toBe(false);
    expect(isPrevented(webContents, 'will-attach-webview')).toBe(true);
    expect(lastCall(webContents.setWindowOpenHandler)[0]({ url: desktop.window.url })).toEqual({ action: 'deny' });

    const { setPermissionRequestHandler, setPermissionCheckHandler, webRequest } = desktop.session.defaultSession;
    const answer = vi.fn();
    lastCall(setPermissionRequestHandler)[0](webContents, 'geolocation', answer);
    lastCall(webRequest.onBeforeRequest)[1]({ url: 'https://example.test/' }, answer);
    expect(answer.mock.calls).toEqual([[false], [{ cancel: true }]]);
    expect(lastCall(setPermissionCheckHandler)[0](webContents, 'media')).toBe(false);
  });

  test('refuses every channel to any sender but its own top page', async () => {
    const own = desktop.ownEvent();
    const strangers = [
      { ...own, sender: {} },
      { ...own, senderFrame: null },
      { ...own, senderFrame: { ...own.senderFrame, parent: {} } },
      { ...own, senderFrame: { parent: null, url: 'app://curbsense.example.test/' } },
    ];
    for (const channel of desktop.channels.keys())
      for (const event of strangers) await expect(desktop.invokeFrom(event, channel)).rejects.toThrow('own page only');
  });

  test('checks what the page sends, and keeps the kind of a failure', async () => {
    expect(await desktop.world.curbsense.pickTarget({})).toMatchObject({ ok: false, failure: { kind: 'user' } });
    const failure = await bridge.call('runs.get', { runId: 'one' }).catch((error) => error);
    expect(failure).toBeInstanceOf(UserError);
    expect(failure.problems[0].path).toBe('runId');
  });

  test('reports progress, and cancels', async () => {
    const cancellation = new AbortController();
    const options = { signal: cancellation.signal, onProgress: () => cancellation.abort() };
    await expect(bridge.call(...LONG_CALL, options)).rejects.toBeInstanceOf(CancelledError);
  });

  test('stops long work whose page has been reloaded', async () => {
    const onProgress = () => desktop.window.webContents.emit('did-navigate');
    await expect(bridge.call(...LONG_CALL, { onProgress })).rejects.toBeInstanceOf(CancelledError);
  });

  test('reads only files that were chosen or dropped', async () => {
    const path = scratchFile('sites.csv', 'id,lon,lat\nA,-73.98,40.75\n');
    desktop.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [path] });
    const files = [
      ...(await bridge.pickFiles({ title: 'Tasks' })),
      ...(await bridge.adoptFiles([{ pathOnDisk: path }])),
    ];
    expect(files.map(({ name }) => name)).toEqual(['sites.csv', 'sites.csv']);
    for (const file of files)
      expect((await bridge.call('data.readPoints', { file })).points).toMatchObject([{ id: 'A' }]);

    desktop.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
    expect(await bridge.pickFiles({ title: 'Tasks' })).toEqual([]);
    await expect(bridge.adoptFiles([new File(['made by the page'], path)])).rejects.toThrow('not a file on disk');
    await expect(bridge.call('data.readPoints', { file: { handle: path, name: path } })).rejects.toThrow('Choose');
  });

  test('writes only where the save dialog says, and only once', async () => {
    const [ledger, chart] = [scratchPath('mine.csv'), scratchPath('chart.png')];
    const write = vi.fn((target) => bridge.call('exports.write', { runId: 1, kind: 'ledger', target }));
    desktop.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: ledger });
    expect(await bridge.saveFile('../ledger.csv', write)).toBe(true);
    expect(basename(lastCall(desktop.dialog.showSaveDialog)[1].defaultPath)).toBe('ledger.csv');
    expect(readFileSync(ledger, 'utf8')).toContain('driver_id');
    await expect(write(lastCall(write)[0])).rejects.toThrow('no longer available');

    desktop.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
    expect(await bridge.saveFile('ledger.csv', () => expect.unreachable())).toBe(false);
    desktop.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: chart });
    expect(await bridge.saveBlob('chart.png', new Blob(['pixels']))).toBe(true);
    expect(readFileSync(chart, 'utf8')).toBe('pixels');

    desktop.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: await workspace() });
    await expect(bridge.saveBlob('chart.png', new Blob(['pixels']))).rejects.toThrow('the workspace itself');
  });

  test('shows a run when its page and preload run in Chromium', async (context) => {
    needsChromium(context);
    const server = createServer(async (request, response) => {
      const answer = await fetchOwn(`app://curbsense${request.url}`);
      response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.bytes());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const browser = await launchChromium();
    context.onTestFinished(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    const problems = watchProblems(page);
    await page.exposeFunction('invoke', desktop.ipcRenderer.invoke);
    await page.addInitScript(`((require) => { ${readFileSync(desktop.window.options.webPreferences.preload, 'utf8')} })(() => ({
      contextBridge: { exposeInMainWorld: (name, api) => (window[name] = api) },
      ipcRenderer: { invoke: (...sent) => window.invoke(...sent), on() {} },
    }))`);
    await page.goto(`http://127.0.0.1:${server.address().port}/#/ledger`);
    const [line] = await bridge.call('runs.ledger', { runId: 1 });
    await page.getByText(line.payment.toFixed(2)).first().waitFor();
    expect(problems).toEqual([]);
  });

  test('makes, opens and returns to workspaces from its menu', async () => {
    const [first, earlierPage] = [await workspace(), desktop.ownEvent()];
    const folder = scratchFolder();
    desktop.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'R&D') });
    await menuItem('New').click();
    expect(await workspace()).toBe(join(folder, 'R&D.curbsense'));
    expect(await bridge.call('runs.list', {})).toEqual([]);
    // A save that the earlier page had under way must not land in the new workspace.
    expect((await desktop.invokeFrom(earlierPage, 'call', 'late', 'app.info', '{}')).value.workspace).toBe(first);

    await menuItem('Open Recent').submenu[0].click();
    expect(await workspace()).toBe(first);
    expect(menuItem('Open Recent').submenu.map(({ label }) => label)).toEqual(['R&&D']);

    desktop.dialog.showOpenDialog.mockResolvedValueOnce({
      canceled: false,
      filePaths: [join(folder, 'R&D.curbsense')],
    });
    await menuItem('Open Workspace').click();
    expect((await bridge.workspaces()).current.name).toBe('R&D');
    expect(desktop.dialog.showErrorBox).not.toHaveBeenCalled();
  });

  test('takes an aborted load for no error, with or without its code, and reports any other', async () => {
    const { current } = await bridge.workspaces();
    const loading = vi.spyOn(desktop.window, 'loadURL');
    const switchFailing = (details) => {
      loading.mockRejectedValueOnce(Object.assign(new Error('Not loaded'), details));
      return desktop.world.curbsense.openRecentWorkspace(current.id);
    };
    expect(await switchFailing({ errno: -3, code: '' })).toMatchObject({ ok: true });
    expect(await switchFailing({ errno: -3, code: 'ERR_ABORTED' })).toMatchObject({ ok: true });
    expect(await switchFailing({ errno: -2, code: 'ERR_FAILED' })).toMatchObject({ ok: false });
  });

  test('neither replaces a workspace nor opens another kind of file', async () => {
    const [before, notes] = [await workspace(), scratchPath('notes.txt')];
    writeFileSync(notes, 'Not a workspace. '.repeat(20));
    desktop.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: before });
    await expect(bridge.newWorkspace('')).rejects.toThrow('already a workspace');
    desktop.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [notes] });
    await menuItem('Open Workspace').click();
    expect(desktop.dialog.showErrorBox).toHaveBeenCalledOnce();
    expect(readFileSync(notes, 'utf8')).toBe('Not a workspace. '.repeat(20));
    expect(await workspace()).toBe(before);
  });

  test('opens the workspace that a second start was given', async () => {
    const path = scratchPath('second.curbsense');
    const second = await startDesktop({ args: ['--no-first-run', path], home: desktop.home, hasLock: false });
    expect(second.window).toBeUndefined();
    desktop.app.emit('second-instance', {}, [], '', ...lastCall(second.app.requestSingleInstanceLock));
    await expect.poll(workspace, PATIENCE).toBe(path);
    expect(desktop.window.show).toHaveBeenCalled();
    expect(desktop.window.focus).toHaveBeenCalled();
  });
});

test('an edit that the page saves as the app quits is kept', async () => {
  const desktop = await startDesktop();
  const saving = desktopBridge(desktop.world.curbsense).call('campaigns.save', { settings: DEMO_CAMPAIGN });
  await desktop.quit();
  const { id } = await saving;
  const reopened = scratchService(join(desktop.home, 'workspace.curbsense'));
  expect(await reopened.call('campaigns.list', {})).toMatchObject([{ id }]);
});

test('dialogs open in the folder last used, also after a restart, as long as it exists', async () => {
  const [home, tasks, chart] = [scratchFolder(), scratchPath('tasks.csv'), scratchPath('chart.png')];
  const offered = async ({ dialog, world }, filePath) => {
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: !filePath, filePaths: [filePath] });
    await world.curbsense.pickFiles('Tasks', false);
    return lastCall(dialog.showOpenDialog)[1].defaultPath;
  };
  const first = await startDesktop({ home });
  expect(await offered(first, tasks)).toBe(homedir());
  first.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: chart });
  await first.world.curbsense.pickTarget('../chart.png');
  expect(lastCall(first.dialog.showSaveDialog)[1].defaultPath).toBe(join(dirname(tasks), 'chart.png'));
  await first.quit();

  const second = await startDesktop({ home });
  expect(await offered(second)).toBe(dirname(chart));
  rmSync(dirname(chart), { recursive: true });
  expect(await offered(second)).toBe(homedir());
  await second.quit();
});

describe('the desktop app starts on', () => {
  async function openedBy(options) {
    const desktop = await startDesktop(options);
    const { workspace } = await desktopBridge(desktop.world.curbsense).call('app.info', {});
    await desktop.quit();
    return { workspace, errors: desktop.dialog.showErrorBox.mock.calls.length };
  }

  test('the workspace it is given, then the last one used, or the default if that is damaged', async () => {
    const [home, path] = [scratchFolder(), scratchPath('given.db')];
    expect(await openedBy({ home, args: ['--workspace', path] })).toEqual({ workspace: path, errors: 0 });
    expect(await openedBy({ home })).toEqual({ workspace: path, errors: 0 });
    writeFileSync(path, 'Damaged. '.repeat(1000));
    for (const beside of ['-wal', '-shm']) writeFileSync(path + beside, '');
    expect(await openedBy({ home })).toEqual({ workspace: join(home, 'workspace.curbsense'), errors: 1 });
  });

  test('a file that macOS hands over before it is ready', async () => {
    const path = scratchPath('clicked.curbsense');
    const beforeReady = ({ app }) => expect(isPrevented(app, 'open-file', {}, path)).toBe(true);
    expect(await openedBy({ beforeReady })).toEqual({ workspace: path, errors: 0 });
  });
});
