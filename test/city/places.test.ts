import { expect, test } from 'vitest';
import { City } from '../../src-main/city/city.ts';
import { NodeLocator } from '../../src-main/city/node-locator.ts';
import { tripPlacer } from '../../src-main/city/placed-trips.ts';
import { randomStream, sample } from '../../src-main/city/random.ts';
import { packRoads } from '../../src-main/city/roads.ts';
import { zoneRoads } from '../../src-main/city/zoning.ts';
import { seeds } from '../support/seeds.ts';
import { gridRoads } from '../support/small-city.ts';

test('the nearest junction is the one that a scan of them all finds, inside the city and out', () => {
  const random = randomStream(1, 'points');
  const roads = packRoads(
    seeds(300).map(() => 10 + 0.03 * random.fraction() ** 3),
    seeds(300).map(() => 55 + 0.02 * random.fraction()),
    [],
  );
  const locator = new NodeLocator(roads);
  for (let point = 0; point < 3000; point++) {
    const [lon, lat] = [9.98 + 0.07 * random.fraction(), 54.99 + 0.04 * random.fraction()];
    const least = Math.min(...roads.lon.map((_, node) => locator.metresAway(lon, lat, node)));
    // The index uses one scale of longitude for the whole city, so near ties may go either way.
    expect(locator.metresAway(lon, lat, locator.nearest(lon, lat))).toBeLessThan(least * 1.001 + 0.01);
    if (Math.abs(least - 500) > 1) expect(locator.nearest(lon, lat, 500) >= 0).toBe(least < 500);
  }
});

test('a trip’s end is placed alike whether or not it has been met before, at 0, 0 too', () => {
  const random = randomStream(1, 'ends');
  const degrees = () => seeds(200).map(() => 0.04 * random.fraction() - 0.02);
  const city = new City(packRoads(degrees(), degrees(), []), () => []);
  const place = tripPlacer(city, []);
  // More ends than are remembered, and many that share one coordinate.
  const ends = [[0, 0], ...seeds(60_000).map(() => [0, 0].map(() => 200 * random.below(300) - 30_000))];
  const expected = ends.map(([x, y]) => city.locator.nearest(x / 1e6, y / 1e6, 500));
  expect(expected).toContain(-1);
  expect(expected[0]).toBeGreaterThanOrEqual(0);
  expect(ends.filter(([x, y], at) => (place(x, y) ?? -1) !== expected[at])).toEqual([]);
});

test('a zone holds the junctions inside it but not in its hole, and the others fall in squares', () => {
  const box = (low, high) => [
    [10 + low, 40 + low],
    [10 + high, 40 + low],
    [10 + high, 40 + high],
    [10 + low, 40 + high],
  ];
  const zones = [
    { id: 'ring', name: '', polygons: [[box(-0.001, 0.005), box(0.001, 0.003)]] },
    { id: 'sea', name: '', polygons: [[box(1, 2)]] },
  ];
  const { nodesOfArea, areaOfNode, areaOfZone } = zoneRoads(gridRoads(10, 10), zones);
  expect(nodesOfArea[areaOfZone.get('ring')]).toEqual([0, 1, 2, 10, 12, 20, 21, 22]);
  expect(nodesOfArea[areaOfZone.get('sea')]).toEqual([]);
  expect(areaOfNode[11]).toBe(areaOfNode[3]);
  expect(areaOfNode[11]).not.toBe(areaOfNode[99]);
});

test('streams repeat by seed, purpose and index, and neighbouring seeds start evenly spread', () => {
  const first = (...key) => randomStream(...key).fraction();
  expect(first(1, 'a', 2)).toBe(first(1, 'a', 2));
  expect(new Set([first(1, 'a', 2), first(2, 'a', 1), first(1, 'b', 2), first(1, 'a', 3)]).size).toBe(4);
  const tenths = Object.values(Object.groupBy(seeds(2000), (seed) => Math.floor(10 * first(seed, 'a'))));
  // The 99.9th percentile of chi-squared with nine degrees of freedom.
  expect(tenths.reduce((sum, { length }) => sum + (length - 200) ** 2 / 200, 0)).toBeLessThan(27.9);
});

test('a sample has no repeats, and a larger one extends a smaller', () => {
  const [few, many] = [5, 500].map((count) => [...sample(randomStream(1, 's'), seeds(50), count)]);
  expect(many.slice(0, 5)).toEqual(few);
  expect(many.sort((a, b) => a - b)).toEqual(seeds(50));
});
