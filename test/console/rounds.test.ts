import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { scratchPath, scratchService } from '../support/scratch.ts';
import { dataFile, hasData, needsData } from '../support/shared-data.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const workspace = scratchPath();
const service = scratchService(workspace);
const user = journey({ workspace, route: '#/tasks', needs: needsData });

beforeAll(async () => {
  if (!hasData) return;
  const [city, file] = ['manhattan', (name) => service.grant(dataFile(`manhattan/${name}`), 'read')];
  await service.call('data.importRoads', { city, file: file('roads.graphml') });
  await service.call('data.importZones', { city, file: file('taxi_zones.geojson') });
  await service.call('data.importTrips', { city, files: [file('trips/2016-02-29.csv.gz')] });
  const { campaign } = await service.call('campaigns.new', { city });
  await service.call('campaigns.save', { settings: campaign });
});

test('Manhattan’s 172 potholes go from their file to stop lists and a ledger', async () => {
  const { page } = user;
  const file = dataFile('points/manhattan_potholes.csv');
  const potholes = csvRows(readFileSync(file, 'utf8')).map(({ id }) => id);
  await user.choose(file, () => user.button('Import a file…').click());
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /172 tasks/ })
    .click();
  await soon(async () => (await user.settings()).tasks.points?.length).toBe(172);
  const { summary } = await user.run();
  expect(summary.tasks).toBe(172);

  await user.visit('Stop lists');
  await page.getByRole('application', { name: /Map of the rounds/ }).waitFor();
  await user.accessible();
  const lines = csvRows((await user.download(() => user.menu('Export stop lists', 'Stop lists as CSV'))).text);
  const stops = lines.filter(({ kind }) => kind === 'task');
  const first = stops.find(({ van }) => van === 'V2');
  await page.getByLabel('Rounds', { exact: true }).getByText(/^V2/).first().click();
  const row = page.getByLabel('Stop list', { exact: true }).getByRole('row').filter({ hasText: first.task_id });
  expect(await row.innerText()).toContain(first.arrive.slice(11));
  const gpx = await user.download(() => user.menu('Export stop lists', 'V2 as GPX'));
  expect(gpx.text.match(/<type>task</g)).toHaveLength(stops.filter(({ van }) => van === 'V2').length);

  await row.click();
  await page.getByRole('link', { name: 'Why a van did stop 1' }).click();
  await page.getByText('V2 did it.').waitFor();
  await user.field('Find a task').fill('V2');
  await page.getByText(`${stops.filter(({ van }) => van === 'V2').length} of 172`).waitFor();

  await user.visit('Ledger');
  await page.getByRole('tab', { name: 'Payments' }).click();
  const ledger = csvRows((await user.download(() => user.button('Export CSV').click())).text);
  expect([...stops, ...ledger].map((line) => line.task_id).sort()).toEqual(potholes.sort());
  const paid = ledger.reduce((sum, line) => sum + cents(line.payment), 0);
  const total = await page.getByRole('group', { name: 'Total cost' }).locator('.figure').innerText();
  expect(cents(total)).toBe(paid + cents(summary.vanCost) + cents(summary.sensorCost));
});
