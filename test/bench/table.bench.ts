/** The Ledger view on a real run of 100,000 payments: opening it, scrolling it and sorting it. */
import { Service } from '../../src-main/service/service.ts';
import { formatCount } from '../../src-shared/text.ts';
import { hasChromium, NO_CHROMIUM, openConsole } from '../support/browser.ts';
import { AUCTIONS_CAMPAIGN } from '../support/prepared.ts';
import { serveBuilt } from './built-cli.ts';
import { duration, linkToPaint, median, plain, within } from './measure.ts';
import { scratchPath } from './set-up.ts';

const LINES = 100_000;
const FRAMES = 180;
const STARTS = 5;

async function storeLongRun(workspace) {
  const service = new Service(workspace);
  try {
    await service.call('app.welcome', {});
    const campaign = {
      ...AUCTIONS_CAMPAIGN,
      mechanism: 'rbc',
      budget: 100_000_000,
      demand: { ...AUCTIONS_CAMPAIGN.demand, minutes: 10_080, requests: 0 },
      fleet: { typeA: 0, typeB: 300 },
      tasks: { random: LINES },
    };
    return await service.call('runs.start', { campaign });
  } finally {
    await service.close();
  }
}

/** The time between frames while the table moves by `step` pixels in each. */
function scrollFrames(scroller, { step, frames }) {
  const times = [];
  return new Promise((done) => {
    requestAnimationFrame(function frame(now) {
      times.push(now);
      scroller.scrollTop += step;
      if (times.length <= frames) requestAnimationFrame(frame);
      else done(times.slice(1).map((time, at) => time - times[at]));
    });
  });
}

/** From a click to the frame after the one that shows its effect. */
function clickToPaint(button) {
  const began = performance.now();
  button.click();
  return new Promise((done) =>
    requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - began))),
  );
}

export default async function () {
  if (!hasChromium) return [plain('Ledger table', NO_CHROMIUM)];
  const workspace = scratchPath('long.curbsense');
  let opened;
  try {
    const { runId, tasksAwarded } = await storeLongRun(workspace);
    const subject = `Ledger of ${formatCount(tasksAwarded)} lines`;
    const link = { hash: `#/ledger?run=${runId}`, shown: `table[aria-rowcount="${tasksAwarded + 2}"] tbody a` };
    const opens = [];
    while (opens.length < STARTS) {
      await opened?.close();
      opened = await openConsole({ workspace, serve: serveBuilt, viewport: { width: 1920, height: 1080 } });
      await opened.page.getByText('will request a ride').waitFor();
      opens.push(await opened.page.evaluate(linkToPaint, link));
    }
    const { page } = opened;
    const rows = [within(`${subject}: open`, median(opens), 1000, ` (longest ${duration(Math.max(...opens))})`)];

    for (const [how, step] of Object.entries({ 'two lines a frame': 60, 'a new screen every frame': 15_000 })) {
      const times = await page
        .getByRole('group', { name: 'Payments' })
        .evaluate(scrollFrames, { step, frames: FRAMES });
      const slow = times.toSorted((a, b) => a - b)[Math.floor(0.95 * FRAMES)];
      rows.push(
        within(`${subject}: median frame, scrolling ${how}`, median(times), 34, ` (95th percentile ${duration(slow)})`),
      );
    }
    for (const name of ['Paid', 'Task']) {
      rows.push(
        within(
          `${subject}: sort by ${name}`,
          await page.getByRole('button', { name, exact: true }).evaluate(clickToPaint),
          500,
        ),
      );
    }
    return rows;
  } finally {
    await opened?.close();
  }
}
