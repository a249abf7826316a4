import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { expect, test } from 'vitest';
import { metresBetween } from '../../src-main/city/geometry.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { formatDateTime, parseDateTime } from '../../src-shared/time.ts';
import { cliJson } from '../support/cli.ts';
import { dataFile, needsData } from '../support/shared-data.ts';
import { desk, file, lines } from './files.ts';

const READABLE = [
  'fhvhv_2019-2020_7col.csv',
  'green_tripdata_2014-01.csv',
  'green_tripdata_2020-10.csv.gz',
  'green_tripdata_2022-01.parquet',
  'green_tripdata_2024-03.parquet',
  'yellow_2016-02_mondays_zone_ids.csv.gz',
  'yellow_2017_us_dates_ampm.csv',
  'yellow_2018-11-01_zone_ids.parquet',
  'yellow_2021-2022_sample.parquet',
  'yellow_tripdata_2009-01.csv',
  'yellow_tripdata_2014-01.csv',
  'yellow_tripdata_2016-06.csv',
  'yellow_tripdata_2016-07.csv',
];

const layout = (name) => dataFile(`layouts/${name}`);
const recordsOf = async (path) => parquetReadObjects({ file: await asyncBufferFromFile(path), compressors });

async function rowsIn(path) {
  if (path.endsWith('.parquet')) return (await recordsOf(path)).length;
  const bytes = readFileSync(path);
  return (
    String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes)
      .split('\n')
      .filter((line) => line.trim()).length - 1
  );
}

let imported;
function manhattan() {
  return (imported ??= (async () => {
    const town = desk();
    await town.roads(dataFile('manhattan/roads.graphml'));
    await town.zones(dataFile('manhattan/taxi_zones.zip'));
    return town;
  })());
}

test.for(READABLE)(
  '%s imports with every row accounted for, into Manhattan and into an empty city',
  async (name, context) => {
    needsData(context);
    const rows = await rowsIn(layout(name));
    for (const town of [desk(), await manhattan()]) {
      const report = await town.trips(layout(name));
      expect(report.rows).toBe(rows);
      expect(Object.values(report.skipped).reduce((sum, count) => sum + count, report.imported)).toBe(rows);
      expect(report.days.reduce((sum, day) => sum + day.trips, 0)).toBe(report.imported);
      expect(report.files[0].layout).toMatch(/^TLC/);
    }
  },
);

test('the two that cannot be imported say why', async (context) => {
  needsData(context);
  await expect(desk().trips(layout('broken_truncated_parquet_named.csv'))).rejects.toThrow(
    /Parquet file that is cut short \(truncated\)/,
  );
  await expect(desk().trips(layout('fhv_2015_header_mixed_months.csv'))).rejects.toThrow(/has no drop-off column/);
});

test('Parquet read by pages equals Parquet read whole', async (context) => {
  needsData(context);
  const [town, path] = [desk(), layout('green_tripdata_2024-03.parquet')];
  await town.trips(path);
  // New York's clocks skipped the hour from here on, so the times of a ride across it give no duration.
  const skipped = Date.UTC(2024, 2, 10, 2);
  const whole = (await recordsOf(path)).map(({ lpep_pickup_datetime: start, lpep_dropoff_datetime: end, ...row }) => [
    formatDateTime(start / 1000),
    start < skipped && end >= skipped + 3_600_000 ? -1 : (end - start) / 1000,
    row.PULocationID,
    row.DOLocationID,
  ]);
  expect(town.storedTrips().map(String).sort().join('\n')).toBe(whole.map(String).sort().join('\n'));
});

test('the shapefile and the GeoJSON give the same zones', async (context) => {
  needsData(context);
  const town = desk();
  expect(await town.zones(dataFile('manhattan/taxi_zones.geojson'))).toMatchObject({
    zones: 260,
    rows: 263,
    mergedIds: ['56', '103'],
  });
  const [fromJson, fromZip] = [town.storedZones(), (await manhattan()).storedZones()];
  const outline = (zones) =>
    zones.map(({ id, name, polygons }) => [id, name, polygons.flat().map((ring) => ring.length)]);
  expect(outline(fromZip)).toEqual(outline(fromJson));
  const [a, b] = [fromJson, fromZip].map((zones) => zones.flatMap((zone) => zone.polygons.flat(2)));
  expect(a.reduce((most, point, at) => Math.max(most, metresBetween(...point, ...b[at])), 0)).toBeLessThan(0.5);
});

test('both exports of Manhattan keep their largest connected part', async (context) => {
  needsData(context);
  expect((await manhattan()).storedRoads().lon).toHaveLength(4588);
  expect(
    await desk().roads(dataFile('manhattan/roads-nodes.csv'), {}, dataFile('manhattan/roads-edges.csv')),
  ).toMatchObject({ nodes: 4519, droppedNodes: 88, rows: 9880 });
});

test('real points: segments give their midpoints, and the monitor in the Atlantic is reported', async (context) => {
  needsData(context);
  const town = await manhattan();
  const segments = (await town.points(dataFile('points/nyc_blitz_potholes.geojson'))).points;
  const { points } = await town.points(dataFile('points/manhattan_potholes.csv'));
  const gaps = points.map(({ id, lon, lat }) =>
    Math.min(
      ...segments
        .filter((other) => other.id.startsWith(id))
        .map((other) => metresBetween(lon, lat, other.lon, other.lat)),
    ),
  );
  expect(gaps.sort((a, b) => a - b)[gaps.length >> 1]).toBeLessThan(1);
  const { farFromRoad } = await town.points(dataFile('points/nyccas_stations.csv'));
  expect(farFromRoad[0]).toMatchObject({ line: 2, label: 'DEC Monitor Average' });
});

test('a campaign runs on the zone-id trips of 2018-11-01 with the 172 potholes', async (context) => {
  needsData(context);
  const town = await manhattan();
  await town.trips(layout('yellow_2018-11-01_zone_ids.parquet'));
  const campaign = {
    city: 'town',
    demand: { date: '2018-11-01', start: '00:00', minutes: 120 },
    tasks: { file: dataFile('points/manhattan_potholes.csv') },
  };
  const summary = await cliJson(town.db.name, ['run', file(campaign)]);
  expect(summary.tasks).toBe(172);
  expect(Math.min(summary.requests, summary.matchRate, summary.completionRate, summary.spent)).toBeGreaterThan(0);
});

test('a campaign runs in Delft, and stays readable once the city is removed', async (context) => {
  needsData(context);
  const town = desk();
  expect(await town.roads(dataFile('delft/roads.graphml'))).toMatchObject({ nodes: 2130, droppedNodes: 26 });
  const [{ lon, lat }, random] = [town.storedRoads(), randomStream(1, 'delft')];
  const somewhere = (node = random.below(lon.length)) => `${lat[node]};${lon[node]}`.replaceAll('.', ',');
  const rows = Array.from(
    { length: 400 },
    (_, at) =>
      `14-03-2024 ${formatDateTime(parseDateTime('2024-03-14 08:00') + 15 * at).slice(11)};${somewhere()};${somewhere()}`,
  );
  await town.trips(file(lines('Request time;Origin lat;Origin lon;Destination lat;Destination lon', ...rows)));
  const summary = await cliJson(town.db.name, [
    'run',
    file({ city: 'town', demand: { date: '2024-03-14' }, tasks: { random: 20 } }),
  ]);
  expect(summary).toMatchObject({ requests: 400, tasks: 20 });
  expect(summary.matchRate).toBeGreaterThan(0.9);
  const shown = await cliJson(town.db.name, ['show', summary.runId]);
  await town.call('data.removeCity', { city: 'town' });
  expect(await cliJson(town.db.name, ['show', summary.runId])).toEqual(shown);
});
