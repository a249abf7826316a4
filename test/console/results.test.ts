import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatMoney } from '../../src-shared/money.ts';
import { open, showRun } from './demo-runs.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey({ route: '#/results' });

const tile = (name) => user.page.getByRole('group', { name, exact: true }).innerText();
const show = (name) => user.menu('More', name);
const see = (text) => user.page.getByText(text).first().waitFor();
const cellsOf = (heading) =>
  user.page
    .getByRole('row')
    .filter({ has: user.page.getByRole('rowheader', { name: heading, exact: true }) })
    .getByRole('cell')
    .allInnerTexts();
const chartData = async (title) =>
  csvRows((await user.download(() => user.menu(`Save: ${title}`, 'Save data as CSV'))).text);

test('the headline figures are the run’s', async () => {
  const { summary } = await user.stored('runs.get', { runId: 1 });
  expect(await tile('Total cost')).toContain(formatMoney(summary.spent));
  expect(await tile('Tasks done')).toContain(`${summary.tasksAwarded} of ${summary.tasks}`);
  expect(await tile('Budget left')).toContain(formatMoney(summary.remainingBudget));
  await see(`${summary.tasksAwarded} awarded`);
  expect(await user.page.getByRole('main').innerText()).not.toMatch(/Campaign cost|Saving/);
  await user.accessible();

  await show('The paper’s measures');
  const cost = await tile('Campaign cost');
  for (const figure of ['campaignCost', 'dedicatedOnlyCost', 'spent'])
    expect(cost).toContain(formatMoney(summary[figure]));
  expect(await tile('Completion')).toContain(`${summary.tasksAwarded} of ${summary.tasks} tasks`);
  expect(await tile('Saving')).toContain(formatMoney(summary.socialSurplus));
});

test('each chart’s data adds up to the run, and a chart saves as PNG', async () => {
  const { summary } = await user.stored('runs.get', { runId: 1 });
  await open(user, '#/results');
  expect(Number((await chartData('Done so far')).at(-1).Done)).toBe(summary.completionRate);
  await show('Riders and drivers');
  expect(cents((await chartData('Spending')).at(-1)['Paid so far'])).toBe(cents(summary.spent));
  expect((await chartData('Riders')).reduce((sum, row) => sum + Number(row.Matched), 0)).toBe(summary.matched);
  const [typeA, typeB] = await chartData('Earnings per driver');
  expect(cents(typeA.Rides)).toBe(cents(summary.meanEarningsTypeA));
  expect(Math.abs(cents(typeB.Sensing) - cents(summary.spent) / 20)).toBeLessThanOrEqual(0.5);
  const picture = await user.download(() => user.menu('Save: Spending', 'Save chart as PNG'));
  expect(readFileSync(picture.path).subarray(1, 4).toString()).toBe('PNG');
});

test('the tasks’ outcomes show as a table whose payments lead to their auctions', async () => {
  const { id, award } = (await user.stored('runs.tasks', { runId: 1 })).find((task) => task.award);
  await open(user, '#/results');
  await user.button('Show as a table: Task outcomes').click();
  await user.page.getByRole('table', { name: 'Task outcomes' }).getByRole('link').first().click();
  await user.page.getByRole('heading', { name: `${award.driver} → ${id}` }).waitFor();
  await user.page.goBack();
});

test('runs stand side by side with just the settings that differ', async () => {
  await show('Compare runs');
  await see('There is only one run so far');
  const { summary: first } = await user.stored('runs.get', { runId: 1 });
  const name = '<img src=x> & co';
  const second = await showRun(user, 'results?show=runs', { name, mechanism: 'vcg', 'fleet.typeB': 30 });
  const differing = () => user.page.locator('tbody').first().locator('th[scope=row]').allInnerTexts();
  await soon(differing).toEqual(['Name', 'Mechanism', 'Type-B vehicles']);
  expect(await cellsOf('Name')).toEqual([name, first.name]);
  const [own, other] = await cellsOf('Campaign cost');
  expect(own.trim()).toBe(formatMoney(second.campaignCost));
  expect(other.split(/\s+/).filter(Boolean).map(cents)).toEqual([
    cents(first.campaignCost),
    cents(first.campaignCost) - cents(second.campaignCost),
  ]);
  await user.accessible();

  const third = await showRun(user, 'results?show=runs&with=1', {});
  await see('None: the settings and the data are the same.');
  await user.field('Add a run').selectOption(String(second.runId));
  await soon(() => cellsOf('Identical cycles')).toEqual(['', 'All cycles', 'None']);
  const saved = csvRows((await user.download(() => user.button('Save the table as CSV').click())).text);
  const surplus = Object.values(saved.find((row) => row.Figure === 'Saving')).slice(1);
  expect(surplus.map(Number)).toEqual([third, first, second].map(({ socialSurplus }) => socialSurplus));
});

test('mechanisms and baselines are compared over seeds, with paired differences', async () => {
  const { runId } = await showRun(user, 'results?show=mechanisms', { 'demand.minutes': 20, 'demand.requests': 100 });
  await user.field('Seeds').fill('0');
  await see('Must be a whole number from 1');
  await user.field('Seeds').fill('2');
  await user.button('Compare').click();
  await see('seeds 1 to 2');
  const { campaign } = await user.stored('runs.get', { runId });
  const { alternatives } = await user.stored('planning.compare', { campaign, seeds: 2 });
  const means = async () => (await cellsOf('Campaign cost')).map((text) => cents(text.split('\n')[0]));
  expect(await means()).toEqual(alternatives.map(({ metrics }) => cents(formatMoney(metrics.campaignCost.mean))));
  await user.field('Figures to show').selectOption('dedicated-only');
  expect((await means())[0]).toBe(cents(formatMoney(alternatives[0].differences['dedicated-only'].campaignCost.mean)));
  await user.accessible();
});

test('a deficit, and a run with nothing in it, each get a plain screen', async () => {
  const deficit = await showRun(user, 'results', { mechanism: 'vcg', budget: 500 });
  await soon(() => tile('Budget left')).toContain(`A deficit: ${formatMoney(deficit.spent)} paid of 500.00`);
  const empty = await showRun(user, 'results', { tasks: {}, fleet: { typeA: 0, typeB: 0 }, 'demand.requests': 0 });
  await see('This run has no tasks');
  expect(await user.page.getByRole('main').innerText()).not.toMatch(/NaN|Infinity|undefined/);
  await show('Riders and drivers');
  await see('The run has no vehicles');
  expect(await user.page.getByRole('main').innerText()).not.toMatch(/NaN|Infinity|undefined/);
  await open(user, `#/results?run=${empty.runId}&show=runs&with=1`);
  await see('Identical cycles');
  expect(await user.page.getByRole('main').innerText()).not.toMatch(/NaN|Infinity|undefined/);
});

test('a run is removed after a confirmation that names it, and another is shown', async () => {
  const { runId } = await showRun(user, 'results', { name: 'Spare', 'demand.minutes': 20, 'demand.requests': 50 });
  const ids = async () => (await user.stored('runs.list')).map(({ summary }) => summary.runId);
  await show('Remove this run');
  await see(`Remove run ${runId} of “Spare”?`);
  await user.button('Cancel').click();
  expect(await ids()).toContain(runId);
  await show('Remove this run');
  await user.button('Remove').click();
  await see(`Removed run ${runId}`);
  expect(await ids()).not.toContain(runId);
  await soon(() => user.field('Showing').inputValue()).toBe(String(runId - 1));
  expect(user.page.url()).not.toContain(`run=${runId}`);
});
