/** A small seeded town for tests and benchmarks: a grid with some one-way streets, and two mornings of trips. */
import { randomStream } from '../../src-main/city/random.ts';
import { packRoads } from '../../src-main/city/roads.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { TripWriter } from '../../src-main/store/cities/trip-writer.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { parseDateTime } from '../../src-shared/time.ts';

export const TOWN_DATE = '2024-03-04';
export const TOWN_HISTORY_DATE = '2024-03-03';

/** Blocks are about 170 m by 220 m, with edges of 200 to 299 m. The rim is two-way, so every node reaches every other. */
export function gridRoads(columns, rows, seed = 1) {
  const random = randomStream(seed, 'test roads');
  const nodes = Array.from({ length: columns * rows }, (_, node) => node);
  const edges = [];
  const street = (from, to, oneWay) => {
    edges.push({ from, to, metres: 200 + random.below(100) });
    if (!oneWay) edges.push({ from: to, to: from, metres: 200 + random.below(100) });
  };
  for (const node of nodes) {
    const row = Math.floor(node / columns);
    if (node % columns < columns - 1) street(node, node + 1, row % 3 === 1 && row < rows - 1);
    if (row < rows - 1) street(node, node + columns, false);
  }
  const lon = nodes.map((node) => 10 + 0.002 * (node % columns));
  const lat = nodes.map((node) => 40 + 0.002 * Math.floor(node / columns));
  return packRoads(lon, lat, edges);
}

export const source = (city, fileName) => ({ city, fileName, sha256: fileName, credit: '', report: {} });

export const pointAt = (roads, node) => ({ lon: roads.lon[node], lat: roads.lat[node] });

/** Stores `[date and time, from node, to node]` trips. */
export function addTrips(db, city, roads, trips, fileName = 'trips.csv') {
  const writer = new TripWriter(db);
  for (const [time, from, to] of trips) {
    const seconds = typeof time === 'string' ? parseDateTime(time) : time;
    writer.add({ time: seconds, dropoffTime: null, from: pointAt(roads, from), to: pointAt(roads, to) });
  }
  writer.commit(source(city, fileName));
}

/** Stores the town, with trips spread evenly from 08:00 on both dates, and gives its roads. */
export function addTown(db, { name = 'town', columns = 12, rows = 30, tripsPerHour = 150, hours = 2 } = {}) {
  const roads = gridRoads(columns, rows);
  const random = randomStream(1, 'test trips');
  saveRoads(db, roads, source(name, 'roads.csv'));
  const trips = [TOWN_HISTORY_DATE, TOWN_DATE].flatMap((date) =>
    Array.from({ length: tripsPerHour * hours }, () => [
      parseDateTime(`${date} 08:00`) + random.below(3600 * hours),
      random.below(columns * rows),
      random.below(columns * rows),
    ]),
  );
  addTrips(db, name, roads, trips);
  return roads;
}

/** A one-hour campaign on the town, with changes by path such as `{ 'fleet.typeB': 0 }`. */
export function townCampaign(changes = {}) {
  const campaign = {
    name: 'Town',
    city: 'town',
    demand: { date: TOWN_DATE, start: '08:00', minutes: 60, historyDates: [TOWN_HISTORY_DATE] },
    fleet: { typeA: 22, typeB: 10 },
    budget: 600,
    tasks: { random: 24 },
    depots: [{ lon: 10, lat: 40 }],
  };
  return parseCampaign(withSettings(campaign, changes));
}
