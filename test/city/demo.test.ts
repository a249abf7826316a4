import { expect, test } from 'vitest';
import { generateDemoCity, generateSecondWeek } from '../../src-main/city/demo/demo-city.ts';
import { isInside, metresBetween } from '../../src-main/city/geometry.ts';
import { NodeLocator } from '../../src-main/city/node-locator.ts';
import { edgeBetween } from '../../src-main/city/roads.ts';
import { nodesInside } from '../../src-main/city/zoning.ts';
import { DEMO_CAMPAIGN, ensureDemoCity } from '../../src-main/service/runs/demo.ts';
import { describeCity, findCity } from '../../src-main/store/cities/cities.ts';
import { findCalibration } from '../../src-main/store/cities/fits.ts';
import { listImports, removeImport } from '../../src-main/store/cities/imports.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { formatClock, formatDate } from '../../src-shared/time.ts';
import { cliJson } from '../support/cli.ts';
import { scratchPath, scratchWorkspace } from '../support/scratch.ts';
import { addTown } from '../support/small-city.ts';

const { roads, zones, trips } = generateDemoCity();
const allTrips = trips.length + generateSecondWeek(roads).length;
const nodes = Array.from(roads.lon, (_, node) => node);
const edges = nodes.flatMap((from) =>
  Array.from({ length: roads.firstEdge[from + 1] - roads.firstEdge[from] }, (_, at) => {
    const edge = roads.firstEdge[from] + at;
    return { from, to: roads.target[edge], metres: roads.metres[edge] };
  }),
);
const districtAt = ({ lon, lat }) => zones.find((zone) => isInside(lon, lat, zone.polygons[0]))?.name;

/** Road distances by repeated relaxation, which shares nothing with the router. */
function distancesFrom(start) {
  const metres = new Float64Array(nodes.length).fill(Infinity);
  metres[start] = 0;
  const waiting = [start];
  for (const node of waiting) {
    for (let edge = roads.firstEdge[node]; edge < roads.firstEdge[node + 1]; edge++) {
      const to = roads.target[edge];
      if (metres[node] + roads.metres[edge] >= metres[to]) continue;
      metres[to] = metres[node] + roads.metres[edge];
      waiting.push(to);
    }
  }
  return metres;
}

test('every junction reaches every other, mostly by one-way streets', () => {
  expect(distancesFrom(0).every(Number.isFinite)).toBe(true);
  const arriving = Map.groupBy(edges, (edge) => edge.to);
  const returning = new Set([0]);
  for (const node of returning) for (const edge of arriving.get(node)) returning.add(edge.from);
  expect(returning.size).toBe(nodes.length);

  const oneWay = edges.filter(({ from, to }) => edgeBetween(roads, to, from) < 0);
  expect(oneWay.length).toBeGreaterThan((edges.length - oneWay.length) / 2);
});

test('no road is shorter than the straight line between its ends', () => {
  const straight = ({ from, to }) => metresBetween(roads.lon[from], roads.lat[from], roads.lon[to], roads.lat[to]);
  expect(edges.filter((edge) => edge.metres < 0.998 * straight(edge) - 1)).toEqual([]);
});

test('landmarks lie in their districts, and the rivers in none', () => {
  expect(districtAt({ lon: -73.9855, lat: 40.758 })).toBe('Midtown'); // Times Square
  expect(districtAt({ lon: -74.009, lat: 40.706 })).toBe('Financial District'); // Wall Street
  expect(districtAt({ lon: -73.9665, lat: 40.7812 })).toBe('Central Park'); // The Great Lawn
  expect(districtAt({ lon: -73.9626, lat: 40.8075 })).toBe('Morningside Heights'); // Columbia University
  expect(districtAt({ lon: -74.015, lat: 40.76 })).toBeUndefined();
  expect(districtAt({ lon: -73.965, lat: 40.73 })).toBeUndefined();
});

test('the districts cover every junction, and each has some', () => {
  const inside = zones.map((zone) => nodesInside(roads, zone.polygons));
  expect(Math.min(...inside.map((found) => found.length))).toBeGreaterThan(10);
  expect(new Set(inside.flat()).size).toBe(nodes.length);
});

test('the mean trip is near 2.6 km by road', () => {
  const locator = new NodeLocator(roads);
  const sample = trips.filter((_, at) => at % 40 === 0);
  const metres = sample.map(
    ({ from, to }) => distancesFrom(locator.nearest(from.lon, from.lat))[locator.nearest(to.lon, to.lat)],
  );
  const mean = metres.reduce((total, each) => total + each) / metres.length;
  expect(mean).toBeGreaterThan(2400);
  expect(mean).toBeLessThan(2800);
});

test('demand peaks in midtown at the rush hour, on five mornings', () => {
  const busiest = (keyOf) => [...Map.groupBy(trips, keyOf)].sort((a, b) => b[1].length - a[1].length)[0][0];
  expect(busiest((trip) => districtAt(trip.from))).toBe('Midtown');
  expect(busiest((trip) => districtAt(trip.to))).toBe('Midtown');
  expect(busiest((trip) => formatClock(trip.time).slice(0, 2))).toBe('08');
  expect(new Set(trips.map((trip) => formatDate(trip.time))).size).toBe(5);
  expect(trips.every((trip) => trip.dropoffTime > trip.time)).toBe(true);
});

test('two processes that race store the city once, marked as generated, and get the same run', async () => {
  const workspace = scratchPath();
  const db = scratchWorkspace(workspace);
  const [one, other] = await Promise.all([cliJson(workspace, ['run']), cliJson(workspace, ['run'])]);
  expect(one).toMatchObject({ generated: true, requests: 1000, warnings: [], spent: other.spent });
  expect(one.doneRate).toBeGreaterThan(0.5);
  expect(one.tasksAwarded).toBeGreaterThan(0);

  ensureDemoCity(db);
  expect(listImports(db).map(({ kind }) => kind)).toEqual(['roads', 'zones', 'trips', 'trips']);
  expect(describeCity(db, 'demo')).toMatchObject({ generated: true, nodes: nodes.length, trips: allTrips });
  expect(parseCampaign(DEMO_CAMPAIGN).name).toMatch(/generated/);
});

test('the demo comes calibrated with a weekday rush hour, also where an earlier release stored its first week', () => {
  const db = scratchWorkspace();
  ensureDemoCity(db);
  const { fit, byHour, heldOut, oneSpeed } = findCalibration(db, findCity(db, 'demo'));
  expect(byHour[6].speedKmh).toBeGreaterThan(1.2 * byHour[8].speedKmh);
  expect(byHour[24 + 8].speedKmh).toBeGreaterThan(1.2 * byHour[8].speedKmh);
  expect(heldOut.medianError).toBeLessThan(0.7 * oneSpeed.medianError);

  removeImport(db, listImports(db).at(-1).id);
  db.exec('DELETE FROM calibrations');
  ensureDemoCity(db);
  expect(describeCity(db, 'demo').trips).toBe(allTrips);
  expect(findCalibration(db, findCity(db, 'demo'))).toMatchObject({ fit, outdated: false });
});

test('a city of the user’s own named "demo" is left alone', () => {
  const db = scratchWorkspace();
  addTown(db, { name: 'demo' });
  const before = findCity(db, 'demo');
  expect(() => ensureDemoCity(db)).toThrow(/your own data/);
  expect(findCity(db, 'demo')).toEqual(before);
});
