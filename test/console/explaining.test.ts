/** The console on tasks with long, real-looking ids and names: finding, telling apart and explaining. */
import { expect, test } from 'vitest';
import { recompute } from '../support/calculator.ts';
import { scratchFile } from '../support/scratch.ts';
import { workOrders } from '../support/work-orders.ts';
import { open, showRun } from './demo-runs.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey();
const scatter = (count, seed) => user.stored('cities.scatter', { city: 'demo', count, seed });
const paid = (lines) => lines.reduce((sum, { payment }) => sum + cents(payment), 0);
const tooltip = () => user.page.getByRole('tooltip').innerText();
let runId, ledger;

/** For each task named within `region`, the part of its id that is drawn whole. */
function partsInSight(region) {
  return region.locator('.task-name').evaluateAll((names) =>
    names.map((name) => {
      const part = name.querySelector('.telling');
      const edge = Math.min(...[name, name.closest('td, .figures')].map((box) => box.getBoundingClientRect().right));
      return part.getBoundingClientRect().right <= edge + 0.5 ? part.textContent : '';
    }),
  );
}

async function toldApart(region) {
  await soon(async () => (await partsInSight(region)).length).toBeGreaterThan(3);
  const parts = await partsInSight(region);
  expect(new Set(parts.filter(Boolean)).size).toBe(parts.length);
}

test('the search finds any part of an id or name, and the export holds what it announced', async () => {
  const { page } = user;
  const changes = { tasks: { points: workOrders(await scatter(60, 1)) }, budget: 700 };
  ({ runId } = await showRun(user, 'ledger', { ...changes, actions: [{ type: 'budget', cycle: 2, change: 90.5 }] }));
  ledger = await user.stored('runs.ledger', { runId });
  await toldApart(page.getByRole('table', { name: 'Payments' }));
  await user.button('Change').waitFor();

  for (const text of ['broadway', '1 AVENUE', 'roads-202561']) {
    const wanted = ledger.filter(({ taskId, taskName }) =>
      `${taskId} ${taskName}`.toLowerCase().includes(text.toLowerCase()),
    );
    expect(wanted.length).toBeGreaterThan(1);
    await user.field('Search').fill(text);
    await page
      .getByText(`${wanted.length} payments, ${(paid(wanted) / 100).toFixed(2)} USD paid. Only lines with "${text}".`)
      .waitFor();
    const rows = csvRows((await user.download(() => user.button('Export filtered CSV').click())).text);
    expect(rows.map((row) => [row.task_id, row.filter])).toEqual(
      wanted.map(({ taskId }) => [taskId, `Filtered: lines with "${text}"`]),
    );
  }
});

test('the export follows the open tab, takes no filter that is out of sight, and the report says that it takes none', async () => {
  const { page } = user;
  await user.button('More exports').click();
  expect(await page.getByRole('menuitem', { name: 'Payout report' }).innerText()).toMatch(
    new RegExp(`${ledger.length} payments.*The filters do not apply`),
  );
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'By driver' }).click();
  const drivers = await user.download(() => user.button('Export filtered CSV').click());
  expect(drivers.name).toContain('driver-totals-filtered');
  await page.getByText(new RegExp(`^${csvRows(drivers.text).length} drivers?, `)).waitFor();

  await page.getByRole('tab', { name: 'Left over' }).click();
  expect((await user.download(() => user.button('Export CSV').click())).name).toMatch(/leftover-tasks\.csv$/);
  await user.menu('More exports', 'All exports');
  await page.getByRole('radio', { name: /^Ledger/ }).check();
  await page
    .getByRole('dialog')
    .getByText(new RegExp(`${ledger.length} payments, .* The whole run`))
    .waitFor();
  expect(paid(csvRows((await user.download(() => user.button('Save').click())).text))).toBe(paid(ledger));
});

test('the matrix tells its tasks apart, labels their reserves, and gives the whole on hover and focus', async () => {
  const { page } = user;
  const { tasks, places } = await user.stored('auctions.get', { runId, cycle: 1 });
  await open(user, `#/auctions?run=${runId}&cycle=1`);
  await page.getByLabel('Amounts').check();
  const heads = page.getByRole('grid').locator('.head');
  await page.getByRole('columnheader', { name: /^Reserve/ }).waitFor();
  const shown = await heads.evaluateAll((all) =>
    all.map((head) => ({
      fits: head.scrollWidth <= head.clientWidth,
      texts: [...head.children].map((part) => part.textContent),
    })),
  );
  expect(shown.length).toBeGreaterThan(5);
  for (const {
    fits,
    texts: [amount, id, name],
  } of shown) {
    const meant = tasks.filter(({ task }) => task.endsWith(id.replace('…', '')));
    expect([fits, meant.length, cents(amount)]).toEqual([true, 1, cents(meant[0].reserve)]);
    expect(name).toBe(places[tasks.indexOf(meant[0])].name);
  }
  await heads.nth(3).hover();
  expect(await tooltip()).toMatch(/^WO-ROADS-\d{9} · .+\nReserve: \d/);
  await page.mouse.move(0, 0);
  await page.getByRole('grid').press('ArrowDown');
  await page.getByRole('grid').press('Shift');
  await soon(async () => (await tooltip()).split(' ')[0]).toBe(
    new URLSearchParams(page.url().split('?').at(-1)).get('task'),
  );
});

test('each payment’s card can be recomputed from what it shows', async () => {
  const { page } = user;
  const [[cycle, busiest]] = [...Map.groupBy(ledger, (line) => line.cycle)].sort((a, b) => b[1].length - a[1].length);
  await open(user, `#/auctions?run=${runId}&cycle=${cycle}`);
  await page.getByRole('tab', { name: 'Payments' }).click();
  await toldApart(page.getByRole('listbox', { name: 'Payments' }));
  const card = page.getByRole('region', { name: 'Selection' });
  for (const { driverId, taskId, payment } of busiest.slice(0, 5)) {
    await open(user, `#/auctions?run=${runId}&cycle=${cycle}&driver=${driverId}`);
    await card.getByRole('heading', { name: taskId }).waitFor();
    const lines = await card
      .locator('tr')
      .evaluateAll((rows) =>
        rows.map(
          ({ cells: [label, sum, amount] }) =>
            `${label.innerText}: ${sum.innerText.split('\n')[0]} ${amount.innerText}`,
        ),
      );
    expect(lines[0]).toMatch(/^Valuation: (the greater of )?base reward 15\.00 \+ bid \d\.\d\d × \d+\.\d{3} km /);
    expect(recompute(lines)).toBe(cents(payment));
  }
  await user.accessible();
});

test('Intervene tells tasks apart, and releases a file whose upload shows its progress', async () => {
  const { page } = user;
  await open(user, `#/operate?run=${runId}&cycle=3`);
  await user.button('Intervene').click();
  await page.getByRole('radio', { name: 'Hold, withdraw' }).click();
  await toldApart(page.getByRole('table', { name: 'Open tasks' }));
  await page.getByRole('radio', { name: 'Release' }).click();

  // The first two ids are in the run already.
  const points = workOrders(await scatter(7, 2), 58);
  const file = scratchFile(
    'late-orders.csv',
    ['id,name,lon,lat', ...points.map((point) => Object.values(point).join())].join('\n'),
  );
  const held = Promise.withResolvers();
  await page.route('**/api/upload*', (route) => held.resolve(route), { times: 1 });
  await user.choose(file, () => user.button('Release a file…').click());
  await page.locator('progress[aria-label="Opening the files"][value]').waitFor();
  await page.getByRole('region', { name: 'Activity' }).getByText('late-orders.csv').waitFor();
  await page.getByRole('region', { name: 'Activity' }).getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('Cancelled. Nothing was changed.').waitFor();
  await (await held.promise).abort().catch(() => undefined);

  await user.choose(file, () => user.button('Release a file…').click());
  await page.getByText('the run has their ids already: 2 tasks').waitFor();
  await user.button('Add 5 tasks').click();
  await user.button('Go on as a new run').click();
  await soon(() => user.field('Showing').inputValue()).toBe(String(runId + 1));
  const { campaign } = await user.stored('runs.get', { runId: runId + 1 });
  expect(campaign.actions.at(-1)).toEqual({ type: 'release', cycle: 3, points: points.slice(2) });
});

test('Results counts why tasks stayed unsold, tells each story, and offers the remedy as a button', async () => {
  const { page } = user;
  const { tasks, reasons } = await user.stored('auctions.unsold', { runId });
  const { tasks: count, advice } = reasons.find(({ reason }) => reason === 'no-budget');
  await open(user, `#/results?run=${runId}`);
  await page.getByRole('link', { name: `No budget: ${count}` }).click();
  await page.locator(`table[aria-label="All tasks"][aria-rowcount="${count + 1}"]`).waitFor();
  const { task } = tasks.findLast(({ reason }) => reason === 'no-budget');
  await user.field('Find a task').fill(task.slice(-6));
  const story = page.getByRole('region', { name: 'The task’s story' });
  await story
    .getByText(new RegExp(`${task} was not sold: its reserve price of .* did not fit`))
    .last()
    .waitFor();
  await user.accessible();
  await story.getByRole('button', { name: /^Set Budget to/ }).click();
  await soon(async () => (await user.settings()).budget).toBe(advice.remedies[0].value);
});

test('a chart’s table gives rates as percentages with their counts', async () => {
  const { summary } = await user.stored('runs.get', { runId });
  await open(user, `#/results?run=${runId}`);
  await user.button('Show as a table: Done so far').click();
  const cells = user.page.getByRole('table', { name: 'Done so far' }).locator('td:last-child');
  await soon(() => cells.count()).toBeGreaterThan(2);
  for (const text of await cells.allInnerTexts()) {
    const [, percent, part] = /^([\d.]+)% \((\d+) of 60\)$/.exec(text);
    expect(Math.abs(percent - (100 * part) / 60)).toBeLessThan(0.051);
  }
  await user.menu('More', 'Riders and drivers');
  await user.page.getByText(`% (${summary.matched} of 1,000)`).waitFor();
});

test('a run that is refused names no setting’s path, and its remedy is a button', async () => {
  const { page } = user;
  await user.visit('Tasks');
  const file = scratchFile(
    'offshore.csv',
    'id,lon,lat\nBUOY-2025-000417,-74.05,40.66\nPIER-2025-000418,-73.982,40.7365',
  );
  await user.choose(file, () => user.button('Import a file…').click());
  await page.getByLabel('Leave out 1 point').uncheck();
  await user.button('Add 2 tasks').click();
  await user.button('Run').click();
  const failure = page.getByRole('alert').filter({ hasText: 'BUOY-2025-000417' });
  expect(await failure.innerText()).not.toMatch(/sensing\.|tasks\.points/);
  await failure.getByRole('link', { name: 'Change Farthest from a road' }).click();
  await soon(() => user.field('Farthest from a road').evaluate((box) => box === document.activeElement)).toBe(true);
  await failure.getByRole('button', { name: 'Set Tasks far from a road to leave-out' }).click();
  expect((await user.run()).summary.warnings.join()).toContain('Left out 1 task');
});

test('Saved does not show beside a rejected field, and the news of a run covers none of its summary', async () => {
  const { page } = user;
  await user.visit('Campaign');
  await user.field('Budget').fill('-5');
  await page.getByText('1 field to correct').waitFor();
  expect(await page.getByText('Saved', { exact: true }).count()).toBe(0);
  await user.field('Budget').fill('1');
  await page.getByText('Saved', { exact: true }).waitFor();
  const { summary } = await user.run();
  expect(summary.warnings.length).toBeGreaterThan(0);
  const [news, view] = [await page.locator('.notice').boundingBox(), await page.getByRole('main').boundingBox()];
  expect(news.x + news.width).toBeLessThanOrEqual(view.x);
});
