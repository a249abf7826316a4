import { describe, expect, test } from 'vitest';
import { saveRoads, saveZones } from '../../src-main/store/cities/imports.ts';
import { TripWriter } from '../../src-main/store/cities/trip-writer.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { MECHANISM_NAMES } from '../support/settled.ts';
import { addTown, addTrips, source } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const roads = addTown(db);

function metricsOf(changes) {
  const run = runTown(db, changes);
  const metrics = run.metrics();
  expect(Object.values(metrics).every(Number.isFinite)).toBe(true);
  return {
    ...metrics,
    warnings: run.warnings().join(' '),
    reasons: new Set(run.cycles.map((c) => c.noAuction)),
  };
}

describe.each(MECHANISM_NAMES)('under %s', (mechanism) => {
  test('no Type-B vehicles', () => {
    const result = metricsOf({ mechanism, 'fleet.typeB': 0 });
    expect(result).toMatchObject({ spent: 0, meanEarningsTypeB: 0, campaignCost: result.dedicatedOnlyCost });
    expect(result.reasons).toEqual(new Set(['too-few-drivers']));
    expect(result.warnings).toMatch(/no Type-B vehicles/);
  });

  test('no tasks', () => {
    expect(metricsOf({ mechanism, 'tasks.random': 0 })).toMatchObject({
      tasks: 0,
      campaignCost: 0,
      remainingBudget: 600,
    });
  });

  test('a zero budget buys nothing, unless the mechanism ignores budgets and runs a deficit', () => {
    const { spent, remainingBudget } = metricsOf({ mechanism, budget: 0 });
    expect(spent > 0).toBe(mechanism.startsWith('vcg'));
    expect(spent + remainingBudget).toBe(0);
  });

  test('200 vehicles on one node, and trips that end where they start', () => {
    const city = `knot ${mechanism}`;
    saveRoads(db, roads, source(city, 'roads.csv'));
    addTrips(
      db,
      city,
      roads,
      Array.from({ length: 120 }, () => ['2024-03-04 08:00', 200, 200]),
    );
    const result = metricsOf({ mechanism, city, 'demand.historyDates': [], fleet: { typeA: 100, typeB: 100 } });
    expect(result).toMatchObject({ requests: 120, matchRate: 1, meanWaitSeconds: 0 });
    expect(result.tasksAwarded).toBeGreaterThan(0);
  });
});

test('no vehicles at all, and no riders at all', () => {
  expect(metricsOf({ fleet: { typeA: 0, typeB: 0 } })).toMatchObject({ matchRate: 0, meanWaitSeconds: 0 });
  expect(metricsOf({ 'demand.requests': 0 })).toMatchObject({ requests: 0, meanEarningsTypeA: 0 });
});

test('more requests than the window has', () => {
  expect(metricsOf({ 'demand.requests': 5000 }).warnings).toMatch(/only \d+ trips, not the 5,000 asked for/);
});

test('a window that closes before the auction', () => {
  expect(metricsOf({ 'demand.minutes': 4 }).reasons).toEqual(new Set(['window-closed']));
});

test.each([
  [
    { 'demand.date': '2024-03-09' },
    /no trips in the 60 minutes from 08:00 on 2024-03-09. The city has trips on 2024-03-03, 2024-03-04/,
  ],
  [{ 'demand.start': '14:00' }, /That day’s trips run from 08:0\d to 09:5\d/],
  [{ 'demand.historyDates': ['2024-01-01'] }, /no trips .* on 2024-01-01/],
  [{ city: 'towm' }, /no city "towm". Did you mean "town"/],
])('an empty window says what is there instead: %j', (changes, message) => {
  expect(() => runTown(db, changes)).toThrow(message);
});

test('trips by zone need the zones, and then start on seeded nodes of their zone', () => {
  saveRoads(db, roads, source('zoned', 'roads.csv'));
  const writer = new TripWriter(db);
  const time = parseDateTime('2024-03-04 08:10');
  for (let trip = 0; trip < 41; trip++)
    writer.add({ time, dropoffTime: null, from: { zone: '7' }, to: { zone: trip ? '7' : '9' } });
  writer.commit(source('zoned', 'trips.csv'));
  const changes = { city: 'zoned', 'demand.historyDates': [] };
  expect(() => runTown(db, changes)).toThrow(/None of the 41 trips .* import the city’s zones/);

  const corner = [
    [9.999, 39.999],
    [10.003, 39.999],
    [10.003, 40.003],
    [9.999, 40.003],
  ];
  saveZones(db, [{ id: '7', name: 'Corner', polygons: [[corner]] }], source('zoned', 'zones.json'));
  const { requests, warnings } = runTown(db, changes).scenario;
  expect(new Set(requests.from)).toEqual(new Set([0, 1, 12, 13]));
  expect(warnings).toContain('Left out 1 trip of the window with an end in a zone that is unknown or has no road.');
});
