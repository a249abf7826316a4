import { expect, test } from 'vitest';
import { metresPerDegreeLon } from '../../src-main/city/geometry.ts';
import { replayCycle } from '../../src-main/simulation/replay/replay.ts';
import { recordRun } from '../../src-main/simulation/run.ts';
import { removeCity } from '../../src-main/store/cities/cities.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { mercatorX, mercatorY } from '../../src-renderer/components/map/map-view.ts';
import { Motion } from '../../src-renderer/views/operate/motion.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { formatDateTime, parseDateTime } from '../../src-shared/time.ts';
import { legsOf } from '../support/legs.ts';
import { scratchFile, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTrips, gridRoads, source, TOWN_DATE, townCampaign } from '../support/small-city.ts';
import { addRides, addTimedTown, MONDAY, roads, timedRides, trueSeconds } from '../support/timed-town.ts';

const workspace = scratchPath();
const db = scratchWorkspace(workspace);
const service = scratchService(workspace);
const city = 'town';

// The campaign's day is five years after the timed one, and has no drop-off times.
addTimedTown(db, city, timedRides(1500));
addTrips(
  db,
  city,
  roads,
  timedRides(600, TOWN_DATE).map(({ time, from, to }) => [time, from, to]),
);
const campaign = townCampaign({ 'travel.model': 'learned', 'demand.historyDates': [] });

const start = (changes) => service.call('runs.start', { campaign: { ...campaign, ...changes } });
const ledgerOf = async (runId) => (await service.call('runs.ledger', { runId })).map((line) => ({ ...line, runId: 0 }));
const fits = () => db.prepare('SELECT count(*) FROM fits').pluck().get();

test('learned travel on a city with no fit says what to do, and a cancelled calibration stores nothing', async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort() };
  await expect(service.call('travel.calibrate', { city }, options)).rejects.toThrow(/Cancelled/);
  expect(await service.call('travel.calibration', { city })).toBeNull();
  await expect(start()).rejects.toThrow(/has not been calibrated.*calibrate --city "town".*travel\.model/);
});

test('travel-times answers each row in its place, with no need of a drop-off time', async () => {
  await service.call('travel.calibrate', { city });
  const [quiet, rush] = ['06:30', '08:05'].map((clock) => parseDateTime(`${MONDAY} ${clock}`));
  const row = (time, from, to) => [time, roads.lon[from], roads.lat[from], roads.lon[to], roads.lat[to]].join();
  const lines = [
    'pickup_time,pickup_lon,pickup_lat,dropoff_lon,dropoff_lat,dropoff_time',
    `${row(formatDateTime(quiet), 0, 127)},`,
    `${formatDateTime(quiet)},11,41,10,40,`,
    `${row('never', 0, 127)},`,
    `${row(formatDateTime(rush), 0, 127)},2001-01-01 00:00:00`,
    `${row(formatDateTime(rush), 9, 9)},`,
  ];
  const path = scratchFile('rows.csv', lines.join('\n'));
  const times = await service.call('travel.times', { city, file: service.grant(path, 'read') });
  expect(times.map((time) => time !== null)).toEqual([true, false, false, true, true]);
  expect(times[0].seconds / trueSeconds(0, 127, quiet)).toBeCloseTo(1, 1);
  expect(times[3].seconds / trueSeconds(0, 127, rush)).toBeCloseTo(1, 1);
  expect(times[0].metres).toBeGreaterThanOrEqual(22 * 200);
  expect(times[4]).toEqual({ seconds: 0, metres: 0 });
});

test('replay has a vehicle at each junction when the run had it there, on slow streets and fast', async () => {
  const changed = parseCampaign({ ...campaign, fleet: { ...campaign.fleet, idle: 'reposition' } });
  const { record } = recordRun(changed, loadRunData(db, changed));
  const { travel } = record.scenario;
  const motion = new Motion(replayCycle(changed, roads, travel, record.movements, 4));
  const legs = legsOf(record).filter(({ depart, arrive }) => depart < 1200 && arrive > 900);
  const misses = legs.flatMap(({ vehicle, from, to, depart }) => {
    let effort = 0;
    return travel.edges(from, to).flatMap((edge) => {
      const seconds = depart + travel.seconds((effort += travel.effortOfEdge[edge]), depart);
      if (seconds < 900 || seconds > 1200) return [];
      const [{ x, y }, lon, lat] = [
        motion.locate(vehicle, seconds),
        roads.lon[roads.target[edge]],
        roads.lat[roads.target[edge]],
      ];
      return (
        (Math.hypot(x - mercatorX(lon), y - mercatorY(lat)) / (mercatorX(1) - mercatorX(0))) * metresPerDegreeLon(lat)
      );
    });
  });
  expect(legs.map(({ purpose }) => purpose)).toContain('repositioning');
  expect(misses.length).toBeGreaterThan(50);
  expect(Math.max(...misses)).toBeLessThan(25);
});

test('a run keeps its fit through a new calibration, and a sweep does not', async () => {
  const sweep = () => service.call('planning.sweep', { campaign, axes: [], seeds: 2, workers: 1 });
  const [first, swept] = [await start(), await sweep()];
  const { runId } = first;
  const replay = await service.call('runs.replay', { runId, cycle: 3 });
  const { fit } = await service.call('travel.calibration', { city });
  expect((await service.call('runs.get', { runId })).fingerprints.fit).toBe(fit);
  expect(first.tasksAwarded).toBeGreaterThan(5);
  expect((await start({ travel: { model: 'learned', speedKmh: 5 } })).meanWaitSeconds).toBe(first.meanWaitSeconds);

  const slower = timedRides(4000, '2019-06-04').map((ride) => ({ ...ride, seconds: 1.5 * ride.seconds }));
  addRides(db, city, slower, { fileName: 'slower.csv' });
  expect(await service.call('travel.calibration', { city })).toMatchObject({ fit, outdated: true });
  expect((await service.call('travel.calibrate', { city })).fit).not.toBe(fit);
  expect((await start()).meanWaitSeconds).toBeGreaterThan(1.1 * first.meanWaitSeconds);
  const again = await sweep();
  expect(again.resumed).toBe(0);
  expect(again.cells[0].metrics.meanWaitSeconds.mean).toBeGreaterThan(swept.cells[0].metrics.meanWaitSeconds.mean);

  expect(await service.call('workspace.verifyRun', { runId })).toMatchObject({ identical: true, changes: [] });
  expect(await service.call('runs.replay', { runId, cycle: 3 })).toEqual(replay);
  const branch = await service.call('runs.branch', { runId, actions: [{ type: 'budget', cycle: 12, change: 1 }] });
  const early = async (id) => (await ledgerOf(id)).filter(({ cycle }) => cycle < 12);
  expect(await early(branch.runId)).toEqual(await early(runId));
  expect((await service.call('runs.get', { runId: branch.runId })).fingerprints.fit).toBe(fit);
});

test('a fit for other roads is never used, and stored runs still replay without their city', async () => {
  const replay = await service.call('runs.replay', { runId: 1, cycle: 3 });
  saveRoads(db, gridRoads(8, 16, 2), source(city, 'other roads.csv'));
  expect(await service.call('travel.calibration', { city })).toBeNull();
  await expect(start()).rejects.toThrow(/has other roads than when it was calibrated/);
  const verified = await service.call('workspace.verifyRun', { runId: 1 });
  expect(verified).toMatchObject({ identical: false, changes: [expect.stringMatching(/belong to the old ones/)] });

  await service.call('travel.calibrate', { city });
  expect(fits()).toBe(3);
  removeCity(db, city);
  expect(fits()).toBe(2);
  expect(await service.call('runs.replay', { runId: 1, cycle: 3 })).toEqual(replay);
});
