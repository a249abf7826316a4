import { expect, test } from 'vitest';
import { fare, opportunityCost, REFUSED, sensingCost, tripPay } from '../../src-main/simulation/prices.ts';
import { opportunityCosts } from '../../src-main/simulation/scenario/demand.ts';
import { travelFor } from '../../src-main/simulation/scenario/scenario.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { addTown, addTrips, gridRoads, source, townCampaign } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const campaign = townCampaign();

test('a fare adds distance beyond 3 km and time beyond 10 minutes', () => {
  // 7 km takes 12 minutes: 12 + 4 × 1.70 + 2 × 0.50.
  expect([0, 3000, 4000, 7000].map((metres) => fare(campaign, metres, (3.6 * metres) / 35))).toEqual([
    1200, 1200, 1370, 1980,
  ]);
});

test('opportunity cost is half the expected idle time at the driver’s rate, up to its bound', () => {
  // One drop-off per pick-up: 150 s at 35 km/h and 2 per km.
  expect(opportunityCost(campaign, 4, 4, 35)).toBeCloseTo(2.9167, 4);
  expect(
    [
      [0, 0],
      [1, 9],
      [5, 0],
    ].map((counts) => opportunityCost(campaign, ...counts, 35)),
  ).toEqual([7.5, 7.5, 0]);
});

test('pay above the fare is trimmed, or refused under the literal rule', () => {
  expect(tripPay(campaign, 2000, 200, 7.5)).toBe(1150);
  expect(tripPay(campaign, 3000, 300, 7.5)).toBe(1200);
  expect(tripPay(townCampaign({ 'drivers.payRule': 'refuse' }), 3000, 300, 7.5)).toBe(REFUSED);
  expect(tripPay(townCampaign({ 'fares.base': 5 }), 3000, 300, 0)).toBe(REFUSED);
});

test('a task costs its driver distance, the bound, the stop, and a surcharge beyond 3 km', () => {
  expect(sensingCost(campaign, 0, 150, 35)).toBe(750 + 292);
  expect(sensingCost(campaign, 5000, 0, 35)).toBe(1000 + 750 + 200);
});

test('a trip is paid by the history of its destination in that cycle', () => {
  const db = scratchWorkspace();
  const roads = gridRoads(12, 30);
  saveRoads(db, roads, source('town', 'roads.csv'));
  // In the first cycle, the square of nodes 0 and 1 has two pick-ups and one drop-off, from a trip begun before it.
  const history = [
    ['08:01', 0, 359],
    ['08:02', 1, 359],
    ['07:58', 120, 1],
  ];
  addTrips(db, 'town', roads, [
    ...history.map(([time, ...ends]) => [`2024-03-03 ${time}`, ...ends]),
    ['2024-03-04 08:00', 0, 0],
  ]);
  expect(runTown(db, { 'fleet.typeA': 1, 'fleet.typeB': 0 }).metrics().meanEarningsTypeA).toBe(1.46);
});

test('opportunity costs from remembered counts equal those counted afresh, whatever setting changes', () => {
  const db = scratchWorkspace();
  addTown(db);
  const { city, history } = loadRunData(db, campaign);
  const changes = [{}, { 'phases.tripsSeconds': 60 }, { 'travel.speedKmh': 10 }, { 'drivers.ratePerKm': 1 }, {}];
  const costs = (days) =>
    changes.map(townCampaign).map((each) => [...opportunityCosts(each, city, travelFor(each, city), days())]);
  const remembered = costs(() => history);
  expect(remembered).toEqual(costs(() => [...history]));
  expect(new Set(remembered.map(String)).size).toBe(4);
});
