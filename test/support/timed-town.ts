/** A town whose true travel times are known: a fast avenue, a slow north end, and a weekday rush from 08:00 to 09:00. */
import { randomStream } from '../../src-main/city/random.ts';
import { edgeOrigins } from '../../src-main/city/roads.ts';
import { saveRoads, saveZones } from '../../src-main/store/cities/imports.ts';
import { TripWriter } from '../../src-main/store/cities/trip-writer.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { allPairs } from './all-pairs.ts';
import { gridRoads, pointAt, source } from './small-city.ts';

const [COLUMNS, ROWS, AVENUE] = [8, 16, 3];
export const [MONDAY, SATURDAY] = ['2019-06-03', '2019-06-08'];

export const roads = gridRoads(COLUMNS, ROWS);

const kmhOf = (from, to) =>
  from % COLUMNS === AVENUE && to % COLUMNS === AVENUE ? 45 : from >= 12 * COLUMNS ? 10 : 22;
const quiet = allPairs({
  ...roads,
  metres: Array.from(edgeOrigins(roads), (from, edge) => (3.6 * roads.metres[edge]) / kmhOf(from, roads.target[edge])),
});

/** Driven second by second. */
export function trueSeconds(from, to, time) {
  const isRush = (at) => new Date(1000 * at).getUTCHours() === 8 && new Date(1000 * at).getUTCDay() % 6 !== 0;
  let seconds = 0;
  for (let left = quiet[from][to]; left > 0; seconds += 5) left -= isRush(time + seconds) ? 5 / 1.6 : 5;
  return seconds;
}

/** Squares of two junctions by two. */
const zoneOf = (node) => `${(node % COLUMNS) >> 1} ${Math.floor(node / COLUMNS) >> 1}`;
const zones = [...Map.groupBy(roads.lon.keys(), zoneOf)].map(([id, [corner]]) => {
  const [west, south] = [roads.lon[corner] - 0.001, roads.lat[corner] - 0.001];
  const ring = [0, 1, 3, 2, 0].map((at) => [west + 0.004 * (at & 1), south + 0.002 * (at & 2)]);
  return { id, name: id, polygons: [[ring]] };
});

/** Rides from 06:00 to 11:00, each within a tenth of its true time. */
export function timedRides(count, date = MONDAY, seed = 1) {
  const random = randomStream(seed, `rides on ${date}`);
  return Array.from({ length: count }, () => {
    const time = parseDateTime(`${date} 06:00`) + random.below(5 * 3600);
    const [from, to] = [random.below(COLUMNS * ROWS), random.below(COLUMNS * ROWS)];
    return { time, from, to, seconds: trueSeconds(from, to, time) * (0.9 + 0.2 * random.fraction()) };
  });
}

export function addRides(db, city, rides, { zoned = false, fileName = 'rides.csv' } = {}) {
  const writer = new TripWriter(db);
  const end = (node) => (zoned ? { zone: zoneOf(node) } : pointAt(roads, node));
  for (const { time, wait = 0, seconds, from, to } of rides) {
    writer.add({ time: time - wait, pickupTime: time, dropoffTime: time + seconds, from: end(from), to: end(to) });
  }
  writer.commit(source(city, fileName));
}

export function addTimedTown(db, city, rides, options) {
  saveRoads(db, roads, source(city, 'roads.csv'));
  saveZones(db, zones, source(city, 'zones.geojson'));
  addRides(db, city, rides, options);
}
