/** Frame times in Chromium, drawn without a GPU at 1920x1080: Manhattan's rush hour replayed, and its bid matrix. */
import { Service } from '../../src-main/service/service.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { counted } from '../../src-shared/text.ts';
import { hasChromium, NO_CHROMIUM, openConsole } from '../support/browser.ts';
import { readCampaign } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { serveBuilt } from './built-cli.ts';
import { duration, linkToPaint, median, plain, within } from './measure.ts';
import { workspaceWith } from './set-up.ts';

/** Thirty frames a second. */
const MOST_FRAME_MS = 34;

async function storeRuns(workspace) {
  const service = new Service(workspace);
  try {
    const campaign = readCampaign('rush-hour');
    const rushHour = await service.call('runs.start', { campaign });
    // As the campaign stands, some Type-B vehicles have riders at every auction. Without T1, all 300 bid in the first.
    const allBid = withSettings(campaign, { 'phases.tripsSeconds': 0, 'demand.minutes': 10, mechanism: 'reserve' });
    const { runId } = await service.call('runs.start', { campaign: allBid });
    const auction = await service.call('auctions.get', { runId, cycle: 1 });
    return { runId: rushHour.runId, vehicles: campaign.fleet.typeA + campaign.fleet.typeB, auction };
  } finally {
    await service.close();
  }
}

/** The time between frames for `ms`. In each, the element may be scrolled along its diagonal or sent a key. */
function frameTimes(element, { ms, scroll, key }) {
  const times = [];
  return new Promise((done) => {
    requestAnimationFrame(function frame(now) {
      times.push(now);
      const part = (now - times[0]) / ms;
      if (scroll) element.scrollTo(part * element.scrollWidth, part * element.scrollHeight);
      if (key) element.dispatchEvent(new KeyboardEvent('keydown', { key }));
      if (part < 1) requestAnimationFrame(frame);
      else done(times.slice(1).map((time, at) => time - times[at]));
    });
  });
}

async function frames(work, element, doing) {
  const times = (await element.evaluate(frameTimes, doing)).sort((a, b) => a - b);
  const slow = `95th percentile ${duration(times[Math.floor(0.95 * times.length)])}, longest ${duration(times.at(-1))}`;
  return within(work, median(times), MOST_FRAME_MS, ` (${slow})`);
}

async function opening(work, page, hash, shown) {
  return plain(work, duration(await page.evaluate(linkToPaint, { hash, shown })));
}

async function replay(page, { runId, vehicles }) {
  const subject = `Replay of ${counted(vehicles, 'vehicle')}`;
  const map = '.map[aria-busy=false]';
  const rows = [await opening(`${subject}: open`, page, `#/operate?run=${runId}&cycle=3`, map)];
  await page.getByRole('button', { name: 'Play' }).click();
  for (const speed of ['30', '300']) {
    await page.getByLabel('Speed').selectOption(speed);
    rows.push(await frames(`${subject}: median frame at ${speed}×`, page.getByRole('main'), { ms: 12_000 }));
  }
  if ((await page.getByRole('timer').innerText()) < '08:20') throw new Error('The replay did not advance.');
  return rows;
}

async function matrix(page, { runId, bidders, tasks }) {
  const subject = `Matrix of ${counted(bidders.length, 'driver')}, ${counted(tasks.length, 'task')}`;
  const grid = page.getByRole('grid');
  const address = `#/auctions?run=${runId}&cycle=1`;
  const rows = [await opening(`${subject}: open`, page, address, '[role=gridcell]')];
  rows.push(await frames(`${subject}: median frame, scrolling`, grid, { ms: 5000, scroll: true }));
  await grid.press('Home');
  rows.push(await frames(`${subject}: median frame, arrow key held`, grid, { ms: 3000, key: 'ArrowDown' }));
  return rows;
}

export default async function () {
  if (!hasChromium || !hasData) return [plain('Console', hasData ? NO_CHROMIUM : NO_DATA)];
  const workspace = await workspaceWith('manhattan');
  let opened;
  try {
    const stored = await storeRuns(workspace);
    opened = await openConsole({ workspace, serve: serveBuilt, viewport: { width: 1920, height: 1080 } });
    await opened.page.getByRole('heading', { level: 1 }).waitFor();
    return [...(await replay(opened.page, stored)), ...(await matrix(opened.page, stored.auction))];
  } finally {
    await opened?.close();
  }
}
