import { expect, test } from 'vitest';
import { total } from '../support/exhaustive.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, addTrips, TOWN_DATE, townCampaign } from '../support/small-city.ts';

const path = scratchPath();
const db = scratchWorkspace(path);
const roads = addTown(db);
const { call } = scratchService(path);

test('a new workspace gets the demo, already run, once, even from two windows at a time', async () => {
  const fresh = scratchService();
  const welcomed = await Promise.all([1, 2].map(() => fresh.call('app.welcome', {})));
  expect(welcomed.filter(({ created }) => created)).toHaveLength(1);
  const [{ id, lastRunId }] = await fresh.call('campaigns.list', {});
  expect(await fresh.call('runs.list', {})).toMatchObject([{ summary: { runId: lastRunId, generated: true } }]);
  await fresh.call('campaigns.remove', { id });
  expect(await fresh.call('app.welcome', {})).toEqual({ created: false });
});

test('a draft is kept as typed, even while it is invalid, and its runs outlive it', async () => {
  const settings = { name: "'); DROP TABLE campaigns; --", budget: 'lots' };
  const { id } = await call('campaigns.save', { settings: {} });
  await call('campaigns.save', { id, settings });
  expect(await call('campaigns.get', { id })).toMatchObject({ name: settings.name, settings });
  await call('runs.start', { campaign: townCampaign(), campaignId: id });
  await call('campaigns.remove', { id });
  expect(await call('runs.list', { campaignId: id })).toHaveLength(1);
  await expect(call('campaigns.save', { id, settings })).rejects.toThrow(/no campaign/);
});

test('a template takes the busiest day and hours, and runs', async () => {
  addTrips(
    db,
    'town',
    roads,
    Array.from({ length: 400 }, () => ['2024-03-09 17:20', 1, 2]),
    'evening.csv',
  );
  const campaign = await call('campaigns.template', { city: 'town' });
  expect(campaign.demand).toMatchObject({ date: '2024-03-09', start: '17:15', requests: 400 });
  expect(await call('runs.start', { campaign })).toMatchObject({ requests: 400 });
});

test('a preview, the histogram and the heat layer agree with the run', async () => {
  const campaign = townCampaign();
  const { runId, requests } = await call('runs.start', { campaign });
  const preview = await call('campaigns.preview', { campaign });
  const { trips } = await call('cities.histogram', { city: 'town', date: TOWN_DATE });
  const { cells } = await call('cities.heat', { city: 'town', date: TOWN_DATE, start: '08:00', minutes: 60 });
  expect([preview.tripsInWindow, total(trips.slice(32, 36), Number), total(cells, (cell) => cell[2])]).toEqual([
    requests,
    requests,
    requests,
  ]);
  const place = ({ id, lon, lat, dedicatedCost }) => [id, lon, lat, dedicatedCost];
  expect(preview.tasks.map(place)).toEqual((await call('runs.tasks', { runId })).map(place));
});

test('scattered points are distinct junctions inside the outline', async () => {
  const area = {
    city: 'town',
    seed: 1,
    outline: [
      [9.999, 39.999],
      [10.005, 39.999],
      [10.005, 40.003],
      [9.999, 40.003],
    ],
  };
  const points = await call('cities.scatter', { ...area, count: 6 });
  expect(points.sort()).toEqual([0, 1, 2, 12, 13, 14].map((node) => [roads.lon[node], roads.lat[node]]).sort());
  await expect(call('cities.scatter', { ...area, count: 7 })).rejects.toThrow(/has 6 junctions, too few for 7/);
});
