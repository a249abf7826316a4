/** What one driver is paid for one ride along one straight street, worked out by hand. */
import { expect, test } from 'vitest';
import { packRoads } from '../../src-main/city/roads.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTrips, source } from '../support/small-city.ts';

const db = scratchWorkspace();
const service = scratchService(db.name);

// Five junctions, each a kilometre north of the last and so in an area of its own.
const nodes = [0, 1, 2, 3, 4];
const edges = nodes.slice(1).flatMap((node) => [
  { from: node - 1, to: node, metres: 1000 },
  { from: node, to: node - 1, metres: 1000 },
]);
const roads = packRoads(
  nodes.map(() => 10),
  nodes.map((node) => 40 + 0.009 * node),
  edges,
);
saveRoads(db, roads, source('street', 'roads.csv'));
addTrips(db, 'street', roads, [
  // In the history's first cycle, junction 0 has a pick-up and no drop-off; junction 1 has two and one.
  ['2024-03-03 08:00', 0, 1],
  ['2024-03-03 08:01', 1, 4],
  ['2024-03-03 08:02', 1, 4],
  ['2024-03-04 08:00', 0, 1],
  ['2024-03-05 08:00', 0, 4],
]);

async function payOn(date, settings) {
  const demand = { date, minutes: 10, historyDates: ['2024-03-03'] };
  const campaign = { city: 'street', demand, fleet: { typeA: 1, typeB: 0 }, tasks: { random: 0 }, ...settings };
  return (await service.call('runs.start', { campaign })).meanEarningsTypeA;
}

test('the opportunity cost is that of the ride’s destination', async () => {
  // 1 km at 2, and a quarter of a 300 s cycle at 35 km/h and 2 per km, which is 1.46. At the origin it would be 0.
  expect(await payOn('2024-03-04')).toBe(3.46);
});

test('the fare counts the ride’s minutes at the campaign’s speed', async () => {
  // The driver would get 4 km at 2 and the bound of 50, so pay is trimmed to the fare: 12 + 1 km at 1.70 + the minutes.
  const at = (speedKmh) => payOn('2024-03-05', { travel: { speedKmh }, drivers: { maxOpportunityCost: 50 } });
  expect(await at(35)).toBe(13.7);
  // 4 km take 20 minutes, of which 10 are charged at 0.50.
  expect(await at(12)).toBe(18.7);
});
