/** Small files modelled on those of other cities and tools; each is easy to misread. */
import { describe, expect, test } from 'vitest';
import { advisedMapping, desk, failureOf } from './files.ts';
import { NEW_YORK, P1, P2, P3, placesOf, TIMED, tripImporter, UNTIMED } from './midtown.ts';
import { sample } from './samples.ts';

const town = desk();
const tripsOf = tripImporter();
const pointsOf = (name, options) => town.points(sample(name), options);
const near = ([lon, lat]) => [expect.closeTo(lon, 5), expect.closeTo(lat, 5)];

describe('roads', () => {
  const roadsOf = async (name, edges) => {
    const city = desk();
    return { ...(await city.roads(sample(name), {}, edges && sample(edges))), roads: city.storedRoads() };
  };

  test.each([
    ['roads-footway.graphml', undefined, 8, { notDrivable: 2 }],
    ['gmns-node.csv', 'gmns-link-walk.csv', 8, { notDrivable: 2 }],
    ['roads-lion-trafdir.geojson', undefined, 8, {}],
    ['gmns-node.csv', 'gmns-link-directed.csv', 5, {}],
    ['gmns-node.csv', 'gmns-link-miles.csv', 8, {}],
    ['roads-old-osmnx-utm.graphml', undefined, 8, {}],
    ['roads-wkt.csv', undefined, 8, {}],
    ['roads-matsim.xml', undefined, 8, {}],
    ['roads-sumo.net.xml', undefined, 8, {}],
    ['gmns-node.csv', 'roads-net.tntp', 8, {}],
    ['roads.osm.pbf', undefined, 12, {}],
  ])('%s with %s has %i edges', async (name, edgeFile, edges, skipped) => {
    const report = await roadsOf(name, edgeFile);
    expect([report.nodes, report.edges, report.skipped]).toEqual([4, edges, skipped]);
    expect([report.roads.lon[0], report.roads.lat[0]]).toEqual(near(P1));
  });

  test('lengths in miles are converted', async () => {
    const { roads, notes } = await roadsOf('gmns-node.csv', 'gmns-link-miles.csv');
    expect(Math.abs(roads.metres.reduce((a, b) => a + b) - 8703)).toBeLessThan(10);
    expect(notes.join()).toMatch(/as miles/);
  });

  test('LION’s W runs with the line and A against it', async () => {
    const { roads } = await roadsOf('roads-lion-trafdir.geojson');
    const second = [...roads.lon].indexOf(-73.9812);
    const onward = roads.target.subarray(roads.firstEdge[second], roads.firstEdge[second + 1]);
    expect([...onward].map((node) => roads.lon[node])).toEqual([-73.9752]);
  });
});

test.each([
  ['zones-feature-id.geojson', ['10903', '10901', '10902']],
  ['zones-ward.geojson', ['3', '1', '2']],
  ['zones-wkt.csv', ['1', '2', '3']],
])('%s has the ids %j', async (name, ids) => {
  const city = desk();
  await city.zones(sample(name));
  const westEdges = ids.map((id) => city.storedZones().find((zone) => zone.id === id)?.polygons[0][0][0][0]);
  expect(westEdges).toEqual([-73.9905, -73.9752, -73.9942]);
});

test('trips between wards end in the wards that they name', async () => {
  const city = desk();
  await city.zones(sample('zones-ward.geojson'));
  await city.trips(sample('zones-ward-trips.csv'));
  const westOf = (end) => city.storedZones().find(({ id }) => id === end).polygons[0][0][0][0];
  expect(city.storedTrips()[0].slice(2).map(westOf)).toEqual([-73.9752, -73.9942]);
});

describe('points', () => {
  const windows = (day = '', more = {}) =>
    ['10', '20', '30'].map((minute) => ({ release: `${day}08:${minute}`, deadline: `${day}09:${minute}`, ...more }));
  const named = ['t1', 't2', 't3'];

  test.each([
    ['tasks-start-stop-time.csv', windows().map((window, at) => ({ id: named[at], ...window }))],
    ['tasks-start-end-date.csv', windows('2016-02-15 ').map((window, at) => ({ id: named[at], ...window }))],
    ['tasks-frequency.csv', windows('', { repeatMinutes: 30 }).map((window, at) => ({ id: named[at], ...window }))],
    ['tasks-311.csv', [1, 2, 3].map((number) => ({ id: `900000${number}`, name: `${number} ALPHA STREET` }))],
    ['tasks-stop-number.csv', ['4001', '4002', '4003'].map((id) => ({ id }))],
    ['tasks-xy-and-location.csv', named.map((id) => ({ id }))],
    ['tasks-address-and-pair.csv', named.map((id) => ({ id }))],
    ['tasks.kml', named.map((name) => ({ name }))],
    ['tasks.gpx', named.map((name) => ({ name }))],
    ['tasks.gpkg', named.map((name, at) => ({ id: String(at + 1), name }))],
  ])('%s', async (name, facts) => {
    expect((await pointsOf(name)).points).toEqual([P1, P2, P3].map(([lon, lat], at) => ({ lon, lat, ...facts[at] })));
  });

  test.each([
    ['tasks-xy-and-location.csv', { mapping: { shape: 'Location' } }, P1],
    ['tasks-address-and-pair.csv', { mapping: { shape: 'Location 1' } }, P1],
    ['tasks-datum-hongkong.zip', {}, [114.17, 22.3]],
    ['tasks-datum-germany.zip', {}, [9.18, 48.78]],
    ['tasks-epsg7856.csv', { crs: 'EPSG:7856' }, [151.2, -33.87]],
  ])('%s with %j', async (name, options, place) => {
    expect(placesOf(await pointsOf(name, options))[0]).toEqual(near(place));
  });

  test('a deleted record stays deleted', async () => {
    expect((await pointsOf('tasks-deleted-record.zip')).points.map(({ name }) => name)).toEqual(['kept']);
  });

  test.each([
    [{}, 'Müller'],
    [{ encoding: 'cp850' }, 'Müller'],
    [{ encoding: 'cp866' }, 'MБller'],
  ])('a shapefile’s code page with %j', async (options, name) => {
    expect((await pointsOf('tasks-code-page-850.zip', options)).points[0].name).toBe(name);
  });

  test('the columns that were left out are listed', async () => {
    expect((await pointsOf('tasks-311.csv')).unusedColumns).toEqual(['Created Date', 'Agency Name', 'Complaint Type']);
  });
});

describe('trips', () => {
  const TRACED = [TIMED[0], ['2016-02-15 08:20:00', 660, P2, P3]];

  test.each([
    ['trips-triptime-duration.csv', {}, TIMED],
    ['trips-austin-headers.csv', {}, TIMED],
    ['trips-location-pairs.csv', {}, UNTIMED],
    ['trips-lonlat-pairs.csv', {}, UNTIMED],
    ['trips-zone-aware.parquet', {}, TIMED],
    ['trips-unix.csv', NEW_YORK, TIMED],
    ['trips-hhmmss.csv', {}, UNTIMED],
    ['trips-hhmmss.csv', { mapping: { pickupDate: 'pickup_date' } }, UNTIMED],
    ['trips-hhmm.csv', {}, UNTIMED],
    ['trips-date-and-hour.csv', {}, UNTIMED],
    ['trips-polyline.csv', NEW_YORK, UNTIMED],
    ['trips-polyline.csv', { ...NEW_YORK, mapping: { pickupPoint: 'POLYLINE', dropoffPoint: 'POLYLINE' } }, UNTIMED],
    ['trips-gps-occupancy.csv', {}, TRACED],
    ['trips-gps-space-separated.txt', NEW_YORK, TRACED],
    ['trips-stime-slng.csv', {}, TIMED],
    ['trips-dc-headers.txt', {}, TIMED],
    ['trips-zip-readme.zip', {}, TIMED],
    ['trips-zip-readme.zip', { sheet: 'trips.csv' }, TIMED],
  ])('%s with %j', async (name, options, stored) => {
    expect((await tripsOf(sample(name), options)).stored).toEqual(stored);
  });

  test('Unix times need a time zone', async () => {
    await expect(tripsOf(sample('trips-unix.csv'))).rejects.toThrow(/UTC instants.*--time-zone/);
  });

  test('INT96 is UTC where a time zone is given, and otherwise remarked on', async () => {
    const path = sample('trips-int96.parquet');
    expect((await town.preview(path, { options: NEW_YORK })).stored.rows[0][0]).toBe('2022-01-06 21:00:00');
    expect((await town.preview(path)).notes.join()).toMatch(/do not say whether they are UTC/);
  });

  test('a file without a header shows a row and asks for all fields at once', async () => {
    const path = sample('trips-headerless-orders.csv');
    const failure = await failureOf(tripsOf(path, NEW_YORK));
    expect(failure.message).toMatch(/has no header.*1: "ordera", 2: "1455541500"/);
    expect((await tripsOf(path, { ...NEW_YORK, ...advisedMapping(failure) })).stored).toEqual(TIMED);
  });
});
