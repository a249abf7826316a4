import { expect, test } from 'vitest';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { readCampaign } from '../support/campaigns.ts';
import { dataFile, needsData } from '../support/shared-data.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey({ route: '#/data', needs: needsData });

test('the paper’s campaign, entered in the console on real Manhattan files, exports the ledger that its file gives', async () => {
  const { page } = user;
  const paper = readCampaign('paper-low');
  const trips = [paper.demand.date, ...paper.demand.historyDates].map((day) => `trips/${day}.csv.gz`);
  const files = [...trips, 'taxi_zones.geojson', 'roads.graphml'].map((name) => dataFile(`manhattan/${name}`));
  await user.choose(files, () => user.button('Choose files…').click());
  await user.field('Into the city').fill(paper.city);
  for (const kind of ['roads', 'zones', 'trips']) await user.button(`Import ${kind}`).click();
  await page.getByRole('group', { name: 'City manhattan' }).getByRole('button', { name: 'New campaign' }).click();

  // A new campaign has the street's settings.
  await page.getByRole('radio', { name: /Drivers alone/ }).check();
  for (const title of ['Auction', 'On the street', 'Sensing in passing']) await user.fold(title);
  await page.getByRole('radio', { name: /RBC/ }).check();
  await user.field('Idle vehicles').selectOption('wait');
  const typed = { 'Type-A vehicles': paper.fleet.typeA, 'Type-B vehicles': paper.fleet.typeB, 'Urgent tasks': 0 };
  for (const [label, value] of Object.entries(typed)) await user.field(label).fill(String(value));
  await user.field('Passes to cover a street').fill('');
  await user.field('Date').selectOption(paper.demand.date);
  await user.field('Start').fill(paper.demand.start);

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

test('timed trips go through calibration, a new campaign, a run and the realism check to a ledger', async () => {
  const { page } = user;
  await user.visit('Data');
  await user.choose(dataFile('manhattan/timed-trips-2015-01-15.csv.gz'), () => user.button('Choose files…').click());
  await user.field('Into the city').fill('manhattan');
  await user.button('Import trips').click();
  await soon(async () => (await user.stored('cities.list')).find(({ name }) => name === 'manhattan').days[0].date).toBe(
    '2015-01-15',
  );
  const city = page.getByRole('group', { name: 'City manhattan' });
  await city.getByRole('button', { name: 'Calibrate' }).click();
  await page.getByRole('dialog').getByRole('heading', { name: 'Predicted against recorded' }).waitFor();
  await page.keyboard.press('Escape');

  await city.getByRole('button', { name: 'New campaign' }).click();
  await page.getByText('Learned travel times · idle vehicles drift toward demand').waitFor();
  await user.field('Date').selectOption('2015-01-15');
  await user.field('Start').fill('14:00');
  await user.field('Random tasks').fill('5');
  // The mornings of 2016 foretell no afternoon. The refusal leads to the setting, which is folded away.
  await user.button('Run').click();
  await page.getByRole('link', { name: 'Change History dates' }).click();
  for (const day of (await user.settings()).demand.historyDates) {
    await user.field('History dates').locator(`[value="${day}"]`).uncheck();
  }
  const { summary } = await user.run();
  expect(Math.abs(summary.meanRideSeconds / summary.recordedRideSeconds - 1)).toBeLessThan(0.07);

  await user.visit('Results');
  await user.menu('More', 'Realism');
  await page.getByText(`on average against ${summary.recordedRideSeconds.toFixed(1)} s recorded`).waitFor();
  await page.getByRole('heading', { name: 'Ride length by hour' }).waitFor();
  await user.accessible();

  await user.visit('Ledger');
  const rows = csvRows((await user.download(() => user.button('Export CSV').click())).text);
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.reduce((sum, row) => sum + cents(row.payment), 0)).toBe(cents(summary.spent));
});
