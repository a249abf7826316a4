/** The true first start: nothing is prepared, so the city is generated and the demo is run while the page waits. */
import { expect, test } from 'vitest';
import { scratchFile } from '../support/scratch.ts';
import { workOrders } from '../support/work-orders.ts';
import { open } from './demo-runs.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey({ prepared: null });
const PAPERS_WORDS = /Campaign cost|Saving|Dedicated|unsold|Left over/i;
const inSight = () => user.page.getByRole('main').innerText();
const next = (words) => user.page.getByRole('main').getByText(`Next: ${words}`).click();
const chartData = async (title) =>
  csvRows((await user.download(() => user.menu(`Save: ${title}`, 'Save data as CSV'))).text);

test('it opens on a demo that has bought from drivers and vans, two clicks from its ledger', async () => {
  const { page } = user;
  expect(await page.getByRole('banner').innerText()).toContain('Generated city');
  const [{ summary }] = await user.stored('runs.list');
  const { campaign } = await user.stored('runs.get', { runId: summary.runId });
  expect(campaign).toMatchObject({ procurement: 'mix', fleet: { idle: 'reposition' }, coverage: { passes: 1 } });
  for (const figure of ['auctions', 'tasksAwarded', 'tasksByVan', 'vansUsed'])
    expect(summary[figure], figure).toBeGreaterThan(1);
  expect(summary.warnings).toEqual([]);
  await user.accessible();

  await page.getByRole('link', { name: 'Open the ledger' }).click();
  const rows = csvRows((await user.download(() => user.button('Export CSV').click())).text);
  expect(rows).toHaveLength(summary.tasksAwarded);
  expect(rows.reduce((sum, { payment }) => sum + cents(payment), 0)).toBe(cents(summary.spent));

  await user.visit('Auctions');
  await page.getByRole('link', { name: `Cycle ${rows[0].cycle}`, exact: true }).click();
  await page.getByRole('grid', { name: 'Bids by driver and task' }).waitFor();
});

test('under the mix, Results counts the vans’ tasks as done, and sets the cost beside vans alone', async () => {
  const { summary } = await user.stored('runs.get', { runId: 1 });
  const { vans } = await user.stored('runs.againstVans', { runId: 1 });
  await user.visit('Results');
  await user.page.getByRole('group', { name: 'Against vans on rounds' }).getByRole('heading').waitFor();
  expect((await chartData('Total cost')).map((row) => cents(row['Total cost']))).toEqual(
    [summary, vans].map(({ totalCost }) => cents(totalCost)),
  );
  const done = await chartData('Done so far');
  expect([done.at(-1)['By driver'], done.at(-1)['By van']].map(Number)).toEqual([
    summary.tasksAwarded,
    summary.tasksByVan,
  ]);
  expect(new Set(done.map((row) => row['By van'])).size).toBeGreaterThan(5);
  expect(await inSight()).not.toMatch(PAPERS_WORDS);
});

test('the next step leads from a file of tasks to the cheapest way, its stop lists and its ledger', async () => {
  const { page } = user;
  await user.visit('Campaign');
  await user.field('Length').fill('30');
  await user.field('Requests').fill('30');
  await user.visit('Tasks');
  // So near together that no driver can undercut a round.
  const [{ lon, lat }] = (await user.stored('runs.get', { runId: 1 })).depots;
  const points = workOrders([0, 1, 2, 3].map((at) => [lon + at / 2000, lat + at / 2000]));
  const text = ['id,name,lon,lat', ...points.map((point) => Object.values(point).join())].join('\n');
  await user.choose(scratchFile('orders.csv', text), () => user.button('Import a file…').click());
  const { random, urgent } = (await user.settings()).tasks;
  expect(await page.getByLabel(`Remove ${random + urgent.count} made-up tasks`).isChecked()).toBe(true);
  await user.button('Add 4 tasks').click();
  expect(await inSight()).not.toMatch(PAPERS_WORDS);

  await next('budget and vans');
  await next('run it');
  await page.getByRole('group', { name: 'Tasks done' }).getByText('4 of 4').waitFor();
  expect(await user.field('Showing').locator(':checked').innerText()).toMatch(/Run 2 · Mix · [\d.]+ in all/);
  await next('cheapest way');
  await page.getByRole('status').getByText('Vans alone are cheapest').waitFor();
  await user.button('Run it this way').click();
  await page.getByRole('group', { name: 'Vans used' }).waitFor();
  const { summary, procurement } = await user.stored('runs.get', { runId: 3 });
  expect(procurement).toBe('vans');

  await next('stop lists');
  const lines = csvRows((await user.download(() => user.menu('Export stop lists', 'Stop lists as CSV'))).text);
  expect(lines.flatMap((line) => line.task_id || []).sort()).toEqual(points.map(({ id }) => id).sort());

  await next('the ledger');
  const amounts = page.getByRole('table', { name: 'All costs' }).locator('tbody td:last-child');
  const sum = async () => (await amounts.allInnerTexts()).reduce((all, amount) => all + cents(amount), 0);
  await soon(sum).toBe(cents(summary.totalCost));
  expect(await inSight()).not.toMatch(PAPERS_WORDS);
  expect((await user.download(() => user.button('Export the report').click())).text).toContain('Total cost');
  await user.accessible();

  await open(user, '#/auctions?run=2');
  await page.getByRole('link', { name: 'Open the stop lists' }).waitFor();
});
