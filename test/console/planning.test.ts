/** The Planning view in Chromium, on the small town. */
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { formatMoney } from '../../src-shared/money.ts';
import { townService } from '../planning/town.ts';
import { hasChromium, needsChromium, openConsole } from '../support/browser.ts';
import { townCampaign } from '../support/small-city.ts';

/** A plan makes a thousand runs or more, and the page is the same for short ones. */
const BRIEF = { 'demand.minutes': 20, 'demand.requests': 20, 'tasks.random': 10 };

const { workspace, service, alone } = townService();
let app, page, id;

const button = (name) => page.getByRole('button', { name });
const choose = (name) => page.getByRole('radio', { name, exact: true }).click();
const savedBudget = async () => (await service.call('campaigns.get', { id })).settings.budget;

beforeAll(async () => {
  if (!hasChromium) return;
  ({ id } = await service.call('campaigns.save', { settings: townCampaign(BRIEF) }));
  app = await openConsole({ workspace, route: '#/planning' });
  page = app.page;
  page.setDefaultTimeout(100_000);
});
beforeEach(needsChromium);
afterEach(() => expect(app?.problems ?? []).toEqual([]));
afterAll(() => app?.close());

test('from the question to the applied answer', async () => {
  await page.getByLabel('That completes').fill('120');
  await page.getByText('Must be above 0 and at most 100.').waitFor();
  expect(await button('Find the answer').isDisabled()).toBe(true);

  await page.getByLabel('That completes').fill('60');
  await page.getByLabel('Consider up to').fill('100');
  await button('Find the answer').click();
  await page.getByText('The target cannot be met: the budget is too small.').waitFor();
  expect(await button('Apply to the campaign').count()).toBe(0);

  await page.getByLabel('Consider up to').fill('');
  await button('Find the answer').click();
  await button('Apply to the campaign').waitFor();
  const question = { completion: 0.6, confidence: 0.9 };
  const { budget } = await service.call('planning.plan', { campaign: townCampaign(BRIEF), question });
  expect(await page.getByRole('group', { name: 'Smallest budget' }).innerText()).toContain(formatMoney(budget));
  await page.getByRole('application', { name: /chance and price/ }).waitFor();
  expect(await app.axe()).toEqual([]);

  expect(await savedBudget()).not.toBe(budget);
  await button('Apply to the campaign').click();
  await button('Applied').waitFor();
  await expect.poll(savedBudget, { timeout: 60_000 }).toBe(budget);
});

test('a sweep can be cancelled, exported, and opened at any cell and seed', async () => {
  await choose('Sweep');
  await page.getByLabel('Values of setting 1').fill('200:600:200');
  await page.getByLabel('Values of setting 2').fill('rbc, reserve');
  await page.getByLabel('Seeds').fill('10000');
  await button('Sweep 60,000 runs').click();
  await page.getByRole('main').getByRole('button', { name: 'Cancel' }).first().click();
  await page.getByText('Finished runs are kept').waitFor();

  await page.getByLabel('Seeds').fill('3');
  await button('Sweep 18 runs').click();
  await page.getByRole('img', { name: /Completion by Budget and Mechanism/ }).waitFor();
  await choose('Heat map');
  expect(await app.axe()).toEqual([]);

  await button('Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: /Means and intervals/ }).click(),
  ]);
  expect(
    readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\n'),
  ).toHaveLength(7);

  await choose('Table');
  await page.getByRole('row', { name: /^400 rbc/ }).click();
  await page.getByLabel('Seed', { exact: true }).selectOption({ index: 2 });
  await button('Open as a full run').click();
  await page.waitForURL((url) => !url.hash.startsWith('#/planning'));
  const [{ summary }] = await service.call('runs.list', { campaignId: id });
  expect(summary).toMatchObject({ seed: 3, ...alone({ ...BRIEF, budget: 400, mechanism: 'rbc', seed: 3 }) });
});

test('an experiment shows the published values beside ours', async () => {
  await page.getByRole('link', { name: 'Planning' }).click();
  await choose('The paper’s experiments');
  await page.getByLabel('Seeds').fill('1');
  await button('Start 40 runs').click();
  await choose('Table');
  await page.getByRole('row', { name: /^1000 2 \/ 4 20 \/ 120 .* 2,454\.14/ }).waitFor();
  await choose('Statements');
  await page.getByRole('row', { name: /about 30% of the tasks.*Differs/ }).waitFor();
  expect(await app.axe()).toEqual([]);
});
