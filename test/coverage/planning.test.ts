/** Gaps as tasks, their gain, and the curve of coverage against sensors. */
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { metresBetween } from '../../src-main/city/geometry.ts';
import { packRoads } from '../../src-main/city/roads.ts';
import { chooseGaps } from '../../src-main/planning/coverage/choose-gaps.ts';
import { loadCampaign } from '../../src-main/service/files/campaign-file.ts';
import { saveRoads, saveZones } from '../../src-main/store/cities/imports.ts';
import { sensorsFor, sensorsSentence } from '../../src-shared/results/coverage.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { cliJson } from '../support/cli.ts';
import { total } from '../support/exhaustive.ts';
import { scratchFile, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { seeds } from '../support/seeds.ts';
import {
  addTown,
  addTrips,
  gridRoads,
  source,
  TOWN_DATE,
  TOWN_HISTORY_DATE,
  townCampaign,
} from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const service = scratchService(db.name);
const { call } = service;
addTown(db, { columns: 9, rows: 20 });

/** On the history date all rides are in the south half, and on the day to be run in the north half. */
const roads = gridRoads(6, 24);
const MIDDLE = roads.lat[72] - 0.001;
const rides = (date, first) =>
  seeds(240).map((at) => [
    parseDateTime(`${date} 08:00`) + 14 * at,
    first + ((at * 29) % 71),
    first + ((at * 47) % 72),
  ]);
const band = (id, name, south, north) => {
  const ring = [0, 1, 3, 2, 0].map((at) => [at & 1 ? 10.1 : 9.9, at & 2 ? north : south]);
  return { id, name, polygons: [[ring]] };
};
saveRoads(db, roads, source('halves', 'roads.csv'));
saveZones(
  db,
  [band('1', '=Far north', 40.037, 40.1), band('2', 'Near north', MIDDLE, 40.037), band('3', 'Sea', 41, 42)],
  source('halves', 'zones.geojson'),
);
addTrips(db, 'halves', roads, [...rides(TOWN_HISTORY_DATE, 0), ...rides(TOWN_DATE, 72)]);
const halves = (changes) => townCampaign({ city: 'halves', fleet: { typeA: 0, typeB: 25 }, ...changes });
const gapsOf = (campaign, more) => call('coverage.gaps', { campaign, max: 6, seeds: 3, ...more });

test('on a star of roads the longest uncovered arms go first, and a street is never counted twice', () => {
  const arms = [
    [0, 1, 500],
    [1, 2, 400],
    [0, 3, 800],
    [1, 4, 300],
    [0, 5, 2000],
  ];
  const edges = arms.flatMap(([a, b, metres]) => [
    { from: a, to: b, metres },
    { from: b, to: a, metres },
  ]);
  const star = packRoads([0, 1, 2, 3, 4, 5], [0, 0, 0, 0, 0, 0], edges);
  const ground = { roads: star, effortOfEdge: star.metres, weights: new Float64Array(6).fill(1), apartMetres: 200 };
  // Segments go by their first junction: 0-1, 0-3, 0-5, 1-2, 1-4. One run in two has passed 0-3, and both 0-5.
  const runs = [0, 1].map((missing) => ({ missing: Int32Array.of(1, missing, 0, 1, 1), origins: [0] }));
  expect(chooseGaps(ground, runs, 9, () => {})).toEqual([
    { node: 2, metres: 900 },
    { node: 3, metres: 400 },
    { node: 4, metres: 300 },
  ]);
});

describe('gaps', () => {
  test('lie where the history date has no rides, not the day to be run, and keep apart', async () => {
    const { points, dates, seeds: used, warnings, apartMetres } = await gapsOf(halves());
    expect({ dates, used, warnings }).toEqual({
      dates: [TOWN_HISTORY_DATE],
      used: { first: 2, count: 3 },
      warnings: [],
    });
    expect(points.filter(({ lat }) => lat > MIDDLE)).toHaveLength(6);
    const apart = points.flatMap((a, at) => points.slice(0, at).map((b) => metresBetween(a.lon, a.lat, b.lon, b.lat)));
    expect(Math.min(...apart)).toBeGreaterThanOrEqual(apartMetres);
    expect(apartMetres).toBeGreaterThan(300);
    const ownDay = await gapsOf(halves({ 'demand.historyDates': [], 'sensing.baseReward': 0 }));
    expect(ownDay.points.filter(({ lat }) => lat < MIDDLE)).toHaveLength(6);
    expect(ownDay.warnings).toEqual([expect.stringContaining('the very day to be run')]);
  });

  test('keep to the chosen zones, and say when there is room for fewer', async () => {
    const { points, warnings } = await gapsOf(halves(), { zones: ['near NORTH'], max: 500 });
    expect(points.length).toBeGreaterThan(5);
    expect(points.filter(({ lat, name }) => lat < MIDDLE || lat > 40.037 || !name.endsWith('Near north'))).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining(`Only ${points.length} points`)]);
  });

  test.each([
    [{}, { zones: ['Near nort'] }, /no zone with the id or name "Near nort".*Near north/],
    [{}, { zones: ['Sea'] }, /no road in that zone/],
    [{ city: 'town' }, { zones: ['1'] }, /no zones/],
    [{ 'fleet.typeB': 0 }, {}, /No vehicle could drive to a gap/],
  ])('are refused with the cause, and no file: %j %j', async (changes, more, cause) => {
    const path = scratchPath('gaps.csv');
    await expect(gapsOf(halves(changes), { ...more, target: service.grant(path, 'write') })).rejects.toThrow(cause);
    expect(existsSync(path)).toBe(false);
  });

  test.each(['csv', 'geojson', 'json'])('written as .%s load as a campaign’s tasks', async (format) => {
    const path = scratchPath(`gaps.${format}`);
    const { points } = await gapsOf(halves(), { target: service.grant(path, 'write') });
    const loaded = await loadCampaign({ service, call, warn: () => {} }, halves(), [`tasks.file=${path}`]);
    expect(loaded.tasks.points).toEqual(points.map(({ id, name, lon, lat }) => ({ id, name, lon, lat })));
  });

  test('the command writes them', async () => {
    const [file, out] = [scratchFile('campaign.json', halves()), scratchPath('gaps.csv')];
    const args = ['gaps', file, '--out', out, '--max', 3, '--zone', 1, '--seeds', 3];
    expect(await cliJson(db.name, args)).toEqual({ file: out, ...(await gapsOf(halves(), { max: 3, zones: ['1'] })) });
    expect(existsSync(out)).toBe(true);
  });
});

test('a run with gap tasks is set beside the one without them, and a second batch beside the first', async () => {
  const base = { 'coverage.passes': 1, 'fleet.typeB': 5, budget: 3000, 'tasks.random': 4 };
  const run = (changes) => call('runs.start', { campaign: townCampaign({ ...base, ...changes }) });
  const more = async (points) => {
    const found = await gapsOf(townCampaign({ ...base, 'tasks.points': points }), { keepTasks: true });
    return [...points, ...found.points.map(({ id, lon, lat }) => ({ id, lon, lat }))];
  };
  const before = await run({});
  await run({ 'fleet.typeA': 3 });
  const points = await more([]);
  const after = await run({ 'tasks.points': points });
  const side = ({ runId, coveredKm, spent }) => ({ runId, coveredKm, cost: spent });
  const done = (await call('runs.ledger', { runId: after.runId })).filter(({ taskId }) => taskId.startsWith('gap'));
  expect(await call('coverage.gain', { runId: after.runId })).toMatchObject({
    before: { ...side(before), gapTasks: 0 },
    after: { ...side(after), gapTasks: 6, gapTasksDone: done.length, otherTasksDone: after.tasksAwarded - done.length },
  });
  const again = await run({ 'tasks.points': await more(points) });
  expect(await call('coverage.gain', { runId: again.runId })).toMatchObject({ before: side(after) });
  for (const { runId } of [before, await run({ 'tasks.points': points, seed: 2 })]) {
    expect(await call('coverage.gain', { runId })).toBeNull();
  }
});

test('the curve agrees with runs that have that many Type-B vehicles', async () => {
  const curve = await call('coverage.sensors', { campaign: townCampaign(), seeds: 30 });
  const meanWith = (typeB) => {
    const changes = { tasks: {}, fleet: { typeA: 32 - typeB, typeB }, 'coverage.passes': 1 };
    return total(seeds(30), (seed) => runTown(db, { ...changes, seed }).metrics().coverageShare) / 30;
  };
  expect(curve.shares).toHaveLength(33);
  for (const sensors of [4, 12, 32])
    expect(Math.abs(curve.shares[sensors].mean - meanWith(sensors))).toBeLessThan(0.03);
  const { sensors, low, high } = sensorsFor(curve, 0.4);
  expect([curve.shares[sensors - 1].mean < 0.4, curve.shares[sensors].mean >= 0.4]).toEqual([true, true]);
  expect([low <= sensors, sensors <= high]).toEqual([true, true]);
  expect(sensorsSentence(curve, 1)).toMatch(/^Rides alone do not cover 100% of the streets/);
});
