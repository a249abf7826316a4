/** The only test that runs Electron itself. It never downloads it. */
import { readFileSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { expect, test } from 'vitest';
import { ensureBuilt } from '../../bin/build.js';
import { electronBinary } from '../../bin/electron.js';
import { scratchFolder, scratchPath } from '../support/scratch.ts';
import { ROOT } from '../support/shared-data.ts';

test('Electron opens the console on the demo, sandboxed, and exports its ledger', async (context) => {
  const executablePath = electronBinary(ROOT);
  if (!process.env.CURBSENSE_REQUIRE_ELECTRON) {
    context.skip(executablePath === null, 'Electron’s binary is not downloaded; `npm start` fetches it.');
    context.skip(process.platform === 'linux' && !process.env.DISPLAY, 'There is no display; use xvfb-run.');
  }
  // Given no path, Playwright would import the package, which downloads.
  expect(executablePath).not.toBeNull();
  await ensureBuilt();
  const env = { ...process.env, CURBSENSE_HOME: scratchFolder() };
  delete env.ELECTRON_RUN_AS_NODE;
  const app = await _electron.launch({ executablePath, args: [ROOT], env, chromiumSandbox: true });
  context.onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.waitForURL(/^app:\/\/curbsense\//);
  await page.getByText('generated').filter({ visible: true }).first().waitFor({ timeout: 90_000 });

  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();

  const filePath = scratchPath('ledger.csv');
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, filePath);
  const reply = await page.evaluate(async () => {
    await window.curbsense.call('welcome', 'app.welcome', '{}');
    const { value: target } = await window.curbsense.pickTarget('ledger.csv');
    return window.curbsense.call('export', 'exports.write', JSON.stringify({ runId: 1, kind: 'ledger', target }));
  });
  expect(reply).toMatchObject({ ok: true });
  expect(readFileSync(filePath, 'utf8')).toContain('driver_id');
});
