/** What the console's journeys share: one window for a test file, and the steps that any user takes. */
import { readFileSync } from 'node:fs';
import papa from 'papaparse';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { Service } from '../../src-main/service/service.ts';
import { needsChromium, openConsole } from '../support/browser.ts';

/** Waits, as a user does, for what takes a moment. The limit only catches a hang. */
export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 25 });

/**
 * Opens the console for the first test of a file and keeps it for the rest. No test may leave a console error
 * or a request beyond loopback. `stored` reads the workspace behind the page's back.
 */
export function journey(options = {}) {
  let opened, service;
  const user = {
    page: undefined,
    stored: (name, input = {}) => service.call(name, input),
    accessible: async () => expect(await opened.axe()).toEqual([]),
    button: (name) => user.page.getByRole('button', { name, exact: true }),
    field: (name) => user.page.getByLabel(name, { exact: true }),

    async visit(view) {
      await user.page.getByRole('navigation').getByRole('link', { name: view }).click();
      await user.page.getByRole('heading', { level: 1, name: view }).waitFor();
    },

    /** Opens or closes a group of settings in Campaign. */
    fold: (name) => user.page.getByRole('heading', { name, exact: true }).click(),

    async menu(button, item) {
      await user.button(button).click();
      await user.page.getByRole('menuitem', { name: item }).click();
    },

    async choose(files, press) {
      const [chooser] = await Promise.all([user.page.waitForEvent('filechooser'), press()]);
      await chooser.setFiles(files);
    },

    async download(press) {
      const [download] = await Promise.all([user.page.waitForEvent('download'), press()]);
      const path = await download.path();
      return { name: download.suggestedFilename(), path, text: readFileSync(path, 'utf8') };
    },

    async run() {
      const runId = (await user.stored('runs.list')).length + 1;
      await user.button('Run').click();
      await user.page.getByText(`Run ${runId} is ready`).waitFor();
      return user.stored('runs.get', { runId });
    },

    /** The stored settings of the campaign that is open. */
    async settings() {
      const id = Number(await user.page.locator('#open-campaign').inputValue());
      return (await user.stored('campaigns.get', { id })).settings;
    },
  };

  beforeEach(async (context) => {
    needsChromium(context);
    options.needs?.(context);
    if (opened) return;
    opened = await openConsole(options);
    user.page = opened.page;
    await user.page.getByRole('heading', { level: 1 }).waitFor();
    service = new Service(opened.workspace);
  });
  afterEach(() => expect(opened?.problems.splice(0) ?? []).toEqual([]));
  afterAll(async () => {
    await service?.close();
    await opened?.close();
  });
  return user;
}

export function csvRows(text) {
  return papa.parse(text, { header: true, skipEmptyLines: true }).data;
}

export const cents = (text) => Math.round(100 * Number(String(text).replaceAll(',', '')));
