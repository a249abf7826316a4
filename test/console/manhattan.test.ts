import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCampaign } from '../../src-shared/campaign-rules.ts';
import { dataFile, needsData, sharedFile } from '../support/shared-data.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey({ route: '#/data', needs: needsData });

test('the paper’s campaign, entered in the console on real Manhattan files, exports the ledger that its file gives', async () => {
  const { page } = user;
  const paper = JSON.parse(readFileSync(sharedFile('campaigns/paper-low.json'), 'utf8'));
  const trips = [paper.demand.date, ...paper.demand.historyDates].map((day) => `trips/${day}.csv.gz`);
  const files = [...trips, 'taxi_zones.geojson', 'roads.graphml'].map((name) => dataFile(`manhattan/${name}`));
  await user.choose(files, () => user.button('Choose files…').click());
  await user.field('Into the city').fill(paper.city);
  for (const kind of ['roads', 'zones', 'trips']) await user.button(`Import ${kind}`).click();
  await page.getByRole('group', { name: 'City manhattan' }).getByRole('button', { name: 'New campaign' }).click();

  await page.getByRole('radio', { name: /RBC/ }).check();
  await user.field('Date').selectOption(paper.demand.date);
  await user.field('Start').fill(paper.demand.start);
  await page.getByRole('heading', { name: 'Advanced' }).click();
  for (const day of paper.demand.historyDates) await user.field('History dates').locator(`[value="${day}"]`).check();

  await user.visit('Tasks');
  await page.getByText('OpenStreetMap contributors').waitFor();
  await page.getByRole('tab', { name: 'Depots' }).click();
  for (const [label, degrees] of Object.entries({ Longitude: paper.depots[0].lon, Latitude: paper.depots[0].lat })) {
    await user.field(`${label} of D1`).fill(String(degrees));
    await page.keyboard.press('Enter');
  }

  await soon(user.settings).toMatchObject({ ...parseCampaign(paper), name: expect.any(String) });
  await user.run();

  await user.visit('Ledger');
  const rows = csvRows((await user.download(() => user.button('Export CSV').click())).text);
  expect(await page.getByRole('banner').innerText()).not.toContain('Generated city');
  await user.accessible();

  const { runId, spent } = await user.stored('runs.start', { campaign: paper });
  const lines = await user.stored('runs.ledger', { runId });
  expect(spent).toBeGreaterThan(0);
  expect(rows.map((row) => [row.driver_id, row.task_id, cents(row.payment)])).toEqual(
    lines.map((line) => [line.driverId, line.taskId, cents(line.payment)]),
  );
});
