import { expect, test } from 'vitest';
import { EXPORTS } from '../../src-shared/results/exports.ts';
import { showRun } from './demo-runs.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey();

const table = () => user.page.getByRole('table', { name: 'Payments' });
const paid = (lines) => lines.reduce((sum, { payment }) => sum + cents(payment), 0);

/** The cells beneath a heading: those of the rows in sight, then the total. */
async function column(heading) {
  const at = (await table().locator('th').allInnerTexts()).indexOf(heading);
  return table()
    .locator(`td:nth-child(${at + 1})`)
    .allInnerTexts();
}
const total = async () => cents((await column('Paid')).at(-1));

test('two clicks lead from a campaign to a ledger that adds up', async () => {
  await user.page.getByRole('link', { name: 'Open the ledger' }).click();
  const file = await user.download(() => user.button('Export CSV').click());
  const { summary } = await user.stored('runs.get', { runId: 1 });
  expect(csvRows(file.text)).toHaveLength(summary.tasksAwarded);
  expect(paid(csvRows(file.text))).toBe(cents(summary.spent));
  await soon(total).toBe(cents(summary.spent));
  await user.page.getByText('Reconciles to the cent').waitFor();
  await user.accessible();
});

test('the paper’s measures show on asking', async () => {
  const { summary } = await user.stored('runs.get', { runId: 1 });
  expect(await user.page.getByRole('main').innerText()).not.toMatch(/Saving|Dedicated/);
  await user.field('Paper’s measures').check();
  await soon(async () => cents((await column('Saving')).at(-1))).toBe(cents(summary.socialSurplus));
});

test('it sorts, and the keyboard reaches its last line', async () => {
  const payments = (await user.stored('runs.ledger', { runId: 1 })).map(({ payment }) => cents(payment));
  await user.button('Paid').click();
  expect(cents((await column('Paid'))[0])).toBe(Math.min(...payments));
  await user.page.getByRole('group', { name: 'Payments' }).press('End');
  await soon(async () => cents((await column('Paid')).at(-2))).toBe(Math.max(...payments));
  await user.button('Paid').click();
  await soon(async () => cents((await column('Paid'))[0])).toBe(Math.max(...payments));
});

test('filters narrow the lines, their total and the export alike', async () => {
  const all = await user.stored('runs.ledger', { runId: 1 });
  const { driverId } = all.find(({ cycle }) => cycle === 2);
  const wanted = all.filter((line) => line.driverId === driverId && line.cycle >= 2);
  await user.field('Driver').selectOption(driverId);
  await user.field('From cycle').fill('2');
  await soon(total).toBe(paid(wanted));
  const file = await user.download(() => user.button('Export filtered CSV').click());
  expect(csvRows(file.text).map((row) => row.task_id)).toEqual(wanted.map(({ taskId }) => taskId));

  await user.field('Search').fill('no such task');
  await user.page.getByText('No payment matches these filters.').waitFor();
  await user.button('Clear the filters').click();
  await soon(total).toBe(paid(all));
});

test('a line leads to its auction and back to the same filter, and an address selects its run', async () => {
  const { page } = user;
  const [{ cycle, driverId, taskId, payment }] = await user.stored('runs.ledger', { runId: 1 });
  await user.run();
  await page.evaluate((task) => (location.hash = `#/ledger?run=1&task=${task}`), taskId);
  await soon(total).toBe(cents(payment));
  await soon(() => user.field('Showing').inputValue()).toBe('1');
  await table().getByRole('link').click();
  await page.getByRole('heading', { level: 1, name: 'Auctions' }).waitFor();
  expect(page.url()).toContain(`#/auctions?run=1&cycle=${cycle}&driver=${driverId}&task=${taskId}`);
  await user.visit('Ledger');
  expect(await user.field('Driver').inputValue()).toBe('');
  await soon(total).toBe(cents(payment));
  await user.button('Clear the filters').click();
  await page.evaluate(() => (location.hash = '#/ledger?run=99'));
  await page.getByText('This workspace has no run 99.').waitFor();
});

test('every export is offered, and its options reach the file', async () => {
  const { page } = user;
  const save = () => user.download(() => user.button('Save').click());
  await user.menu('More exports', 'All exports');
  const offered = page.getByRole('radiogroup', { name: 'What to export' }).locator('strong');
  expect(await offered.allInnerTexts()).toEqual(Object.values(EXPORTS).map(({ title }) => title));
  await user.accessible();
  await page.getByRole('radio', { name: /^Trip earnings/ }).check();
  await page.getByLabel('Semicolons').check();
  const earnings = await save();
  expect(earnings.name).toMatch(/-run-1-trip-earnings\.csv$/);
  expect(earnings.text).toMatch(/;\d+,\d\d\b/);

  await user.menu('More exports', 'All exports');
  await page.getByRole('radio', { name: /^Tasks and outcomes/ }).check();
  await page.getByRole('radio', { name: 'GeoJSON' }).click();
  expect(JSON.parse((await save()).text).features).toHaveLength(80);

  expect((await user.download(() => user.menu('More exports', 'Excel'))).text.slice(0, 2)).toBe('PK');
  expect((await user.download(() => user.menu('More exports', 'Driver statements'))).text).toMatch(/^<!doctype html/i);
});

test('Verify runs the settings again and reports what it found', async () => {
  await user.button('Verify').click();
  const { identical, sentence } = await user.stored('workspace.verifyRun', { runId: 1 });
  expect(identical).toBe(true);
  await user.page.getByText(sentence).waitFor();
});

test('a budget of hundreds of millions keeps its cents in every table', async () => {
  const actions = [{ type: 'budget', cycle: 2, change: -400_000_000 }];
  await showRun(user, 'ledger', { budget: 900_000_000, actions });
  for (const [tab, name] of [
    [/^Payments/, 'Payments'],
    ['By cycle', 'Totals by cycle'],
  ]) {
    await user.page.getByRole('tab', { name: tab }).click();
    const amounts = user.page.getByRole('table', { name, exact: true }).locator('td.number');
    await amounts.getByText('-400,000,000.00').waitFor();
    const cut = (cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.innerText);
    expect(await amounts.evaluateAll(cut)).toEqual([]);
  }
});
