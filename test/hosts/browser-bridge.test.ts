/** The browser's bridge itself, in Chromium against the real server, apart from any view that uses it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { hasChromium, needsChromium, openConsole } from '../support/browser.ts';
import { scratchFile } from '../support/scratch.ts';
import { ROOT } from '../support/shared-data.ts';
import { LONG_CALL } from './long-call.ts';

let opened, page, script;

beforeAll(async () => {
  if (!hasChromium) return;
  const lib = { entry: join(ROOT, 'src-renderer/bridge/index.ts'), name: 'exported', formats: ['iife'] };
  const [{ output }] = await build({ configFile: false, logLevel: 'silent', build: { lib, write: false } });
  script = `(() => { ${output[0].code}; window.bridge = exported.bridge; })()`;
  opened = await openConsole();
  ({ page } = opened);
  await page.addInitScript(script);
  await page.evaluate(script);
});
beforeEach(needsChromium);
afterAll(() => opened?.close());

const failureOf = (promise) => promise.catch((error) => error.message);

test('streams progress, and cancels', async () => {
  const outcome = page.evaluate(([name, input]) => {
    const cancellation = new AbortController();
    return window.bridge.call(name, input, { signal: cancellation.signal, onProgress: () => cancellation.abort() });
  }, LONG_CALL);
  expect(await failureOf(outcome)).toMatch('Cancelled');
});

test('carries a reply of many pieces whole', async () => {
  const map = await page.evaluate(async () => {
    const { roads, zones } = await window.bridge.call('runs.map', { runId: 1 });
    return { roads: roads.length, names: zones.map(({ name }) => name) };
  });
  expect(map.roads).toBeGreaterThan(5000);
  expect(map.names).toContain('Hell’s Kitchen');
});

test('uploads the files that the user picks', async () => {
  const path = scratchFile('Sites & depots #1.csv', 'id,lon,lat\nA,-73.98,40.75\n');
  const chooser = page.waitForEvent('filechooser');
  const read = page.evaluate(async () => {
    const [file] = await window.bridge.pickFiles({ title: 'Tasks' });
    return { name: file.name, ...(await window.bridge.call('data.readPoints', { file })) };
  });
  await (await chooser).setFiles(path);
  expect(await read).toMatchObject({ name: 'Sites & depots #1.csv', points: [{ id: 'A' }] });
});

test('downloads what a call or the page wrote, and nothing after a failure', async () => {
  const saveLedger = (runId) =>
    window.bridge.saveFile(`Zoë ${runId}.csv`, (target) =>
      window.bridge.call('exports.write', { runId, kind: 'ledger', target }),
    );
  const downloaded = async (save, given) => {
    const [download] = await Promise.all([page.waitForEvent('download'), page.evaluate(save, given)]);
    return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
  };
  expect(await failureOf(page.evaluate(saveLedger, 99))).toMatch('no run 99');
  expect(await downloaded(saveLedger, 1)).toEqual(['Zoë 1.csv', expect.stringContaining('driver_id')]);
  expect(await downloaded(() => window.bridge.saveBlob('a.csv', new Blob(['1,2'])))).toEqual(['a.csv', '1,2']);
  expect(opened.problems).toEqual([]);
});

test('reloads on a new workspace, and back', async () => {
  const move = async (act) => {
    // Only started, since the page that would answer may be gone by then.
    await Promise.all([page.waitForEvent('load'), page.evaluate(`void (${act})()`)]);
    return page.evaluate(async () => (await window.bridge.workspaces()).current.name);
  };
  expect(await move(() => window.bridge.newWorkspace('Spring'))).toBe('Spring');
  expect(
    await move(async () => window.bridge.openRecentWorkspace((await window.bridge.workspaces()).recent[0].id)),
  ).toBe('workspace');
});

test('the checks that other tests rely on can fail', async () => {
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('button'), { id: 'nameless' }));
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.hasRun = true' }));
  });
  expect(await opened.axe()).toContainEqual(expect.stringMatching(/^button-name at #nameless/));
  expect(opened.problems).toContainEqual(expect.stringMatching(/Content Security Policy/));
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
});

test('says so when the server has gone', async () => {
  await page.context().setOffline(true);
  expect(await failureOf(page.evaluate(() => window.bridge.call('app.info', {})))).toMatch('no longer running');
});
