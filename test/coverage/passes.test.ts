/** Passes, against paths that are found by separate code. */
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test, vi } from 'vitest';
import { FastestRoutes } from '../../src-main/city/learned/fastest-routes.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { packRoads } from '../../src-main/city/roads.ts';
import { Distances } from '../../src-main/city/routing/distances.ts';
import { segmentLine, segmentsOf } from '../../src-main/city/segments.ts';
import { steadyTravel } from '../../src-main/city/travel.ts';
import { PassCount } from '../../src-main/simulation/coverage/passes.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { formatDateTime, parseDateTime } from '../../src-shared/time.ts';
import { workspaceFrom } from '../fixtures/files.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, addTrips, gridRoads, source, TOWN_DATE, townCampaign } from '../support/small-city.ts';
import { addTimedTown, MONDAY, timedRides } from '../support/timed-town.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const service = scratchService(db.name);
addTown(db, { columns: 9, rows: 20 });

async function exported(runId, name = 'coverage.geojson', from = service) {
  const path = scratchPath(name);
  await from.call('exports.write', { runId, kind: 'coverage', target: from.grant(path, 'write') });
  return readFileSync(path, 'utf8');
}

const segmentsIn = async (runId, from) =>
  JSON.parse(await exported(runId, undefined, from)).features.map(({ properties }) => properties);
const driven = (segments) => total(segments, ({ passes, metres }) => passes * metres);

test('a two-way street is one segment; a crescent, a parallel road and a loop are their own', () => {
  const edges = [
    { from: 0, to: 1, metres: 79 },
    { from: 1, to: 0, metres: 80 },
    { from: 0, to: 1, metres: 140, bends: [0.5, 1] },
    { from: 1, to: 2, metres: 100 },
    { from: 2, to: 1, metres: 180 },
    { from: 2, to: 2, metres: 60 },
  ];
  const roads = packRoads([0, 1, 2], [0, 0, 0], edges);
  expect(segmentsOf(roads)).toMatchObject({
    metres: [79.5, 140, 100, 180, 60],
    twoWay: [true, false, false, false, false],
    totalMetres: 559.5,
  });
  expect(segmentLine(roads, 1)).toEqual([0, 0, 0.5, 1, 1, 0]);
});

test('a path is the same whether or not its goal’s row is kept, also where routes tie', () => {
  const roads = gridRoads(6, 8);
  roads.metres = roads.metres.map((metres) => Math.floor((metres - 200) / 20));
  for (const make of [
    () => steadyTravel(roads, new Distances(roads), 30),
    () => new FastestRoutes(roads, roads.metres),
  ]) {
    const warm = make();
    for (const to of roads.lon.keys()) {
      warm.towards(to);
      for (const from of [0, 17, 47]) expect(warm.edges(from, to)).toEqual(make().edges(from, to));
    }
  }
});

test('a lone vehicle passes the streets, at the times, that Floyd and Warshall give', async () => {
  const grid = gridRoads(5, 6);
  const { below } = randomStream(3, 'lone');
  const streets = [...grid.lon.keys()].flatMap((from) =>
    [from % 5 < 4 ? from + 1 : 30, from + 5].flatMap((to) => (to < 30 ? { from, to, metres: 200 + below(400) } : [])),
  );
  const both = streets.flatMap((street) => [street, { ...street, from: street.to, to: street.from }]);
  const roads = packRoads(grid.lon, grid.lat, both);
  const start = parseDateTime(`${TOWN_DATE} 08:00`);
  const rides = [12, 29, 0, 24, 4, 27, 2, 25, 9].map((to, at) => [start + 1200 * at, at === 0 ? 7 : below(30), to]);
  saveRoads(db, roads, source('lone', 'roads.csv'));
  addTrips(db, 'lone', roads, [[start - 86_400, 7, 8], ...rides]);
  const summary = await service.call('runs.start', {
    campaign: townCampaign({
      city: 'lone',
      'demand.minutes': 180,
      fleet: { typeA: 0, typeB: 1 },
      tasks: {},
      'matching.maxPickupKm': 10,
      'travel.speedKmh': 36,
      'coverage.passes': 2,
    }),
  });
  expect(summary.matched).toBe(rides.length);

  const table = allPairs(roads);
  const times = new Map(streets.map((street) => [street, []]));
  let here = 7;
  for (const [requested, ...goals] of rides) {
    let metres = 0;
    for (const goal of goals) {
      while (here !== goal) {
        const onward = both.filter(
          ({ from, to, metres }) => from === here && metres + table[to][goal] === table[from][goal],
        );
        expect(onward).toHaveLength(1);
        metres += onward[0].metres;
        times.get(streets[both.indexOf(onward[0]) >> 1]).push(requested + Math.round(metres / 10));
        here = onward[0].to;
      }
    }
  }
  const { data: rows } = Papa.parse(await exported(summary.runId, 'coverage.csv'), {
    header: true,
    skipEmptyLines: true,
  });
  expect(rows).toMatchObject(
    [...times].map(([{ from, to, metres }, passed]) => ({
      from_lon: roads.lon[from].toFixed(6),
      to_lat: roads.lat[to].toFixed(6),
      metres: String(metres),
      passes: String(passed.length),
      covered: String(passed.length >= 2),
      first_pass: passed.length > 0 ? formatDateTime(passed[0]) : '',
      last_pass: passed.length > 0 ? formatDateTime(passed.at(-1)) : '',
      longest_gap_seconds: passed.length > 1 ? String(Math.max(...passed.slice(1).map((t, at) => t - passed[at]))) : '',
    })),
  );
  const covered = total(streets, (street) => (times.get(street).length >= 2 ? street.metres : 0));
  expect(covered).toBeGreaterThan(0);
  expect(summary.coverageShare).toBe(covered / total(streets, ({ metres }) => metres));
});

describe('passes times metres are the distance driven, and the summary, export and steps agree', () => {
  const detours = { 'detours.maxDelaySeconds': 200, 'detours.leadMinutes': 20, 'sensing.stopSeconds': 0 };
  const reposition = { 'fleet.idle': 'reposition', 'fleet.shifts': { '08:00': 32, '08:30': 12 } };
  const learned = { city: 'timed', demand: { date: MONDAY, minutes: 60 }, 'travel.model': 'learned' };

  test.each([
    ['the paper’s model', {}],
    ['repositioning and shifts', reposition],
    ['detours', detours],
    ['vans', { procurement: 'vans' }],
    ['all of them, on learned times', { ...reposition, ...detours, ...learned, procurement: 'mix' }],
  ])('under %s', async (_, changes) => {
    if (changes.city) {
      addTimedTown(db, 'timed', timedRides(1200));
      await service.call('travel.calibrate', { city: 'timed' });
    }
    const campaign = townCampaign({ ...changes, 'coverage.passes': 2 });
    const { runId, typeBKm, vanKm = 0, coverageShare, coveredKm } = await service.call('runs.start', { campaign });
    const segments = await segmentsIn(runId);
    expect(driven(segments) / (1000 * (typeBKm + vanKm))).toBeCloseTo(1, 3);
    expect(vanKm > 0).toBe(campaign.procurement !== 'auction');
    const covered = total(segments, ({ passes, metres }) => (passes >= 2 ? metres : 0));
    expect([coveredKm, coverageShare]).toEqual([covered / 1000, covered / total(segments, ({ metres }) => metres)]);

    const { steps } = await service.call('coverage.streets', { runId });
    const stepped = segments.map(() => 0);
    for (const step of steps) step.segments.forEach((segment, at) => (stepped[segment] += step.passes[at]));
    expect(stepped).toEqual(segments.map(({ passes }) => passes));
  });
});

test('a run of the first release is exported from its legs', async () => {
  const old = scratchService(workspaceFrom('format-1'));
  const { campaign } = await old.call('runs.get', { runId: 1 });
  const again = await old.call('runs.start', { campaign });
  const segments = await segmentsIn(1, old);
  expect(again.typeBKm).toBeGreaterThan(0);
  expect(driven(segments) / (1000 * again.typeBKm)).toBeCloseTo(1, 3);
  expect(segments).toEqual((await segmentsIn(again.runId, old)).map((segment) => ({ ...segment, runId: 1 })));
});

test('a run that does not ask follows no path and has no figure, and asking changes no payment', () => {
  const added = vi.spyOn(PassCount.prototype, 'add');
  const plain = runTown(db);
  expect(added).not.toHaveBeenCalled();
  expect(plain.metrics()).not.toHaveProperty('coverageShare');
  expect(runTown(db, { 'coverage.passes': 1 }).ledger).toEqual(plain.ledger);
  expect(added).toHaveBeenCalled();
});
