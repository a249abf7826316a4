/** The built console in Chromium, served by the browser host from source. For tests, benchmarks and scripts alike. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { ensureBuilt } from '../../bin/build.js';
import { serveConsole } from '../../src-main/hosts/browser/server.ts';
import { copyPrepared } from './prepared.ts';

/** The headless shell comes first, as it is Chromium without the browser's own interface, which costs much to start. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Whatever a page asks for, no name is looked up.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const executablePath = NAMES.flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
).find((path) => existsSync(path));

export const hasChromium = executablePath !== undefined;
export const NO_CHROMIUM = 'Chromium is not on PATH.';

/** Call first in a test, with its context, to skip it with the reason where Chromium is absent. */
export function needsChromium(context) {
  context.skip(!hasChromium, NO_CHROMIUM);
}

export function launchChromium() {
  if (!hasChromium) throw new Error(NO_CHROMIUM);
  return chromium.launch({ executablePath, args: FLAGS });
}

/** A list that gathers the page's console errors, uncaught errors and requests beyond loopback. */
export function watchProblems(page) {
  const problems = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(`Console error: ${message.text()}`));
  page.on('pageerror', (error) => problems.push(`Page error: ${error.stack ?? error.message}`));
  page.on('request', (request) => {
    if (!/^(http:\/\/127\.0\.0\.1:\d+\/|data:|blob:)/.test(request.url()))
      problems.push(`Request beyond loopback: ${request.url()}`);
  });
  return problems;
}

/** One line for each serious or critical accessibility finding on the page as it stands. */
async function seriousFindings(page) {
  // Evaluated rather than added as a script, which the content security policy forbids.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target.join(' ')}: ${node.failureSummary}`));
}

/**
 * Builds if need be, and opens the console at `route`, such as `#/ledger`, on `workspace` or else a copy of a `prepared`
 * one (see prepared.ts). With `prepared: null` it is a first start, on a new workspace.
 * Gives `{ page, url, workspace, problems, axe, close }`. `problems` and `await axe()` are empty when all is well.
 */
export async function openConsole({
  workspace,
  prepared = 'auctions',
  viewport = { width: 1280, height: 720 },
  colorScheme = 'light',
  deviceScaleFactor = 1,
  route = '',
  serve = serveConsole,
} = {}) {
  await ensureBuilt();
  const home = mkdtempSync(join(tmpdir(), 'curbsense-console-'));
  let server, browser;
  const close = async () => {
    await browser?.close();
    await server?.close();
    rmSync(home, { recursive: true, force: true });
  };
  try {
    if (!workspace) {
      workspace = join(home, 'workspace.curbsense');
      if (prepared) await copyPrepared(prepared, workspace);
    }
    server = await serve({ workspace, home });
    browser = await launchChromium();
    // With no graphics card, every frame of a spinner is drawn by the cores that the job behind it needs.
    const context = await browser.newContext({
      viewport,
      colorScheme,
      deviceScaleFactor,
      locale: 'en-US',
      reducedMotion: 'reduce',
    });
    const page = await context.newPage();
    const problems = watchProblems(page);
    await page.goto(server.url + route);
    return { page, url: server.url, workspace, problems, axe: () => seriousFindings(page), close };
  } catch (error) {
    await close();
    throw error;
  }
}
