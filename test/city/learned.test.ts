import { describe, expect, test } from 'vitest';
import { FastestRoutes } from '../../src-main/city/learned/fastest-routes.ts';
import { learnedTravel } from '../../src-main/city/learned/learned-travel.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { edgeOrigins } from '../../src-main/city/roads.ts';
import { sharedDistances } from '../../src-main/city/routing/distances.ts';
import { calibrateCity } from '../../src-main/store/cities/calibrate-city.ts';
import { getFit } from '../../src-main/store/cities/fits.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { addTown, gridRoads } from '../support/small-city.ts';
import { addTimedTown, MONDAY, roads, SATURDAY, timedRides, trueSeconds } from '../support/timed-town.ts';

const db = scratchWorkspace();
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const calibrated = (city) => calibrateCity(db, city, () => {});

function learn(city, rides, options) {
  addTimedTown(db, city, rides, options);
  return calibrated(city);
}

/** Predicted over true time, less 1, for rides that no fit has seen. */
function errors({ fit }, date) {
  const travel = learnedTravel({ roads }, getFit(db, fit), 0);
  return timedRides(400, date, 2)
    .filter(({ from, to }) => from !== to)
    .map(({ from, to, time }) => travel.seconds(travel.route(from, to).effort, time) / trueSeconds(from, to, time) - 1);
}
const medianError = (calibration, date = '2024-10-02') => median(errors(calibration, date).map(Math.abs));

describe('calibrating', () => {
  const rides = timedRides(2000);
  const plain = learn('plain', rides);

  test('finds the avenue, the slow end and the rush hour, for a weekday of another year', () => {
    expect(medianError(plain)).toBeLessThan(0.025);
    expect(Math.abs(median(errors(plain, '2024-10-02')))).toBeLessThan(0.01);
    expect(plain.byHour[7].speedKmh / plain.byHour[8].speedKmh).toBeCloseTo(1.6, 1);
  });

  test('reports the noise of the records as its error, and accounts for every trip', () => {
    // Times that are evenly within a tenth of the truth are off by a twentieth at the median.
    expect(plain.heldOut.medianError).toBeGreaterThan(0.045);
    expect(plain.heldOut.medianError).toBeLessThan(0.065);
    expect(plain.oneSpeed.medianError).toBeGreaterThan(3 * plain.heldOut.medianError);
    expect(plain.heldOut.trips / plain.trips).toBeCloseTo(0.25, 1);
    expect(plain.trips + total(Object.values(plain.skipped), Number)).toBe(2000);
    expect(total(plain.byHour, ({ heldOut }) => heldOut.trips)).toBe(plain.heldOut.trips);
    expect(total(plain.byLength.slice(1), ({ heldOut }) => heldOut.trips)).toBe(plain.heldOut.trips);
  });

  test('scores only trips that it has not seen, so pure noise is not explained', () => {
    const random = randomStream(1, 'noise');
    const noisy = timedRides(200).map((ride) => ({
      ...ride,
      seconds: ride.seconds * 2 ** (2 * random.fraction() - 1),
    }));
    expect(learn('noisy', noisy).heldOut.medianError).toBeGreaterThan(0.3);
  });

  test('gives the same fit for the same trips in any order, and times a ride from its pick-up', () => {
    expect(learn('reversed', rides.toReversed()).fit).toBe(plain.fit);
    const waited = rides.map((ride) => ({ ...ride, wait: 400 }));
    expect(learn('waited', waited).byHour).toEqual(plain.byHour);
  });

  test('is not bent by absurd durations in one ride of five', () => {
    const absurd = [() => 2, () => 23 * 3600, (seconds) => 6 * seconds, () => 7000];
    const spoilt = rides.map((ride, at) => (at % 5 ? ride : { ...ride, seconds: absurd[(at / 5) % 4](ride.seconds) }));
    expect(medianError(learn('spoilt', spoilt))).toBeLessThan(0.03);
  });

  test('tells weekends from weekdays where it has both, and otherwise says that it guessed', () => {
    expect(plain.guessed).toMatchObject({ weekdayHours: 19 / 24, weekendHours: 1 });
    expect(plain.byHour[24 + 8]).toMatchObject({ weekend: true, guessed: true, speedKmh: plain.byHour[8].speedKmh });
    const both = learn('both', [...rides, ...timedRides(800, SATURDAY)]);
    expect(both.byHour[24 + 7].speedKmh / both.byHour[24 + 8].speedKmh).toBeCloseTo(1, 1);
    expect(Math.max(medianError(both), medianError(both, '2024-10-06'))).toBeLessThan(0.025);
  });

  test('gives roads without trips the pace of their neighbours, and says how many there are', () => {
    const south = learn(
      'south',
      rides.filter(({ from, to }) => Math.max(from, to) < 64),
    );
    expect(south.guessed.roads).toBeGreaterThan(plain.guessed.roads + 0.3);
    const { effort, pace } = getFit(db, south.fit);
    const unseen = [...edgeOrigins(roads).entries()].filter(([, from]) => from >= 72 && from < 96);
    const kmh = median(unseen.map(([edge]) => (3.6 * roads.metres[edge]) / (effort[edge] * pace[7])));
    expect(Math.abs(kmh / 22 - 1)).toBeLessThan(0.15);
  });

  test('learns from trips that name only zones, and states their error', () => {
    const zoned = learn('zoned', rides, { zoned: true });
    expect(zoned.zoneTrips).toBe(zoned.trips);
    expect(zoned.heldOutZones).toEqual(zoned.heldOut);
    expect(zoned.heldOut.medianError).toBeGreaterThan(plain.heldOut.medianError);
    expect(medianError(zoned)).toBeLessThan(0.1);
  });

  test('refuses a city without drop-off times, or with too few, and names the setting to use', () => {
    addTown(db, { name: 'untimed', tripsPerHour: 5 });
    expect(() => calibrated('untimed')).toThrow(/None of the city’s trips has a drop-off time.*travel\.speedKmh/);
    const few = rides.slice(0, 9).map((ride, at) => (at < 3 ? { ...ride, seconds: 5 } : ride));
    expect(() => learn('few', few)).toThrow(/has 6 trips .* 3 of under 1 or over 120 minutes.*travel\.speedKmh/);
  });

  test('its clock never lets a later start arrive earlier, and a drive cut in two takes as long', () => {
    const travel = learnedTravel({ roads }, getFit(db, plain.fit), parseDateTime(`${MONDAY} 08:00`));
    const effort = 9000;
    for (let at = -2000; at < 5000; at += 37) {
      const seconds = travel.seconds(effort, at);
      const first = travel.seconds(effort / 3, at);
      expect(first + travel.seconds((2 * effort) / 3, at + first)).toBeCloseTo(seconds, 6);
      expect(travel.effortBetween(at, at + seconds)).toBeCloseTo(effort, 6);
      expect(travel.effortBetween(at + seconds, at)).toBeCloseTo(-effort, 6);
      expect(1 + travel.seconds(effort, at + 1)).toBeGreaterThan(seconds);
    }
    expect(travel.speedKmh(0)).toBeCloseTo(plain.byHour[8].speedKmh, 0);
  });
});

test.each([
  ['with room for every row', undefined],
  ['with room for two', 1400],
])('fastest routes are Floyd-Warshall’s, the shorter of two that tie, %s', (_, cacheBytes) => {
  const grid = gridRoads(7, 12);
  const random = randomStream(1, 'efforts');
  const effort = grid.metres.map(() => 1 + random.below(3));
  const table = allPairs({ ...grid, metres: Array.from(effort, (each, edge) => 1e6 * each + grid.metres[edge]) });
  const routeOf = (both) => ({ effort: Math.floor(both / 1e6), metres: both % 1e6 });
  const rowOf = (row) => table.map((_, node) => ({ effort: row.effort[node], metres: row.metres[node] }));
  const [alone, one, other] = [1, 2, 3].map(() => new FastestRoutes(grid, effort, cacheBytes));
  const shared = sharedDistances(grid, 0, cacheBytes);
  for (const routes of [one, other]) routes.share(shared);
  for (const routes of [alone, one, other]) {
    table.forEach((row, from) => {
      expect(table.map((_, to) => routes.route(from, to))).toEqual(Array.from(row, routeOf));
      if (from % 3 === 0) expect(rowOf(routes.towards(from))).toEqual(table.map((each) => routeOf(each[from])));
    });
  }
  table[5].forEach((both, to) => {
    const edges = alone.edges(5, to);
    expect(total(edges, (edge) => 1e6 * effort[edge] + grid.metres[edge])).toBe(both);
    expect([...edges.map((edge) => edgeOrigins(grid)[edge]), to]).toEqual([
      5,
      ...edges.map((edge) => grid.target[edge]),
    ]);
  });
  const nearest = Array.from(table[2], (both, to) => routeOf(Math.min(both, table[70][to])));
  expect(rowOf(alone.fromNearest([2, 70]))).toEqual(nearest);
});
