/** What a refusal or a note advises is done, and the file then reads right. */
import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { desk, file, lines } from './files.ts';
import { NEW_YORK, P1, P2, placesOf, tripImporter, UNTIMED } from './midtown.ts';
import { sample, SAMPLES } from './samples.ts';
import { zip } from './writers.ts';

const town = desk();
const importTrips = tripImporter();

describe('on trips', () => {
  const row = (header, cells) => lines(`${header},pickup_lon,pickup_lat,dropoff_lon,dropoff_lat`, [cells, P1, P2]);
  const placed = (header, cells) => lines(`pickup_time,${header}`, `2016-02-15 08:05,${cells}`);

  test.each([
    [
      /midnight.*--map pickupTime=COLUMN --map pickupDate=COLUMN/,
      row('date,start', '2016-02-15,29100'),
      { mapping: { pickupTime: 'start', pickupDate: 'date' } },
    ],
    [
      /future.*--map pickupTime=COLUMN/,
      row('time,b', '2120-01-01 10:00,2016-02-15 08:05'),
      { mapping: { pickupTime: 'b' } },
    ],
    [/times have none.*--map pickupDate=COLUMN/, row('a,time', '20160215,08:05'), { mapping: { pickupDate: 'a' } }],
    [/UTC instants.*--time-zone/, row('time', '1455541500'), NEW_YORK],
    [
      /--crs/,
      placed('pickup_x,pickup_y,dropoff_x,dropoff_y', '-8236139.51,4976432.76,-8234436.32,4977652.58'),
      { crs: 'EPSG:3857' },
    ],
  ])('%s', async (advice, content, options) => {
    await expect(importTrips(file(content))).rejects.toThrow(advice);
    expect((await importTrips(file(content), options)).stored).toEqual([UNTIMED[0]]);
  });

  test('dates written as Unix midnights are no times of day, and keep their day beside one', async () => {
    const days = [1455494400, 1467590400];
    const content = lines(
      'date,start,pickup_lon,pickup_lat,dropoff_lon,dropoff_lat',
      ...days.map((day) => [day, '08:05', P1, P2]),
    );
    const read = (mapping) => importTrips(file(content), { timeZone: 'America/New_York', mapping });
    await expect(read({ pickupTime: 'date' })).rejects.toThrow(/midnight.*--map pickupTime=COLUMN/);
    const { stored } = await read({ pickupTime: 'start', pickupDate: 'date' });
    expect(stored.map(([time]) => time.replace('T', ' ').slice(0, 16))).toEqual([
      '2016-02-15 08:05',
      '2016-07-04 08:05',
    ]);
  });

  test('times that were stored as UTC, or converted by the city’s zone', async () => {
    const timeOf = async (time, options) => {
      const { notes, stored } = await importTrips(file(row('time', `2016-02-15T${time}Z`)), options);
      return [stored[0][0].slice(11, 16), notes.join()];
    };
    expect(await timeOf('13:05')).toEqual([
      '13:05',
      expect.stringMatching(/stored as UTC, not as local time.*--time-zone/),
    ]);
    expect((await timeOf('13:05', NEW_YORK))[0]).toBe('08:05');
    expect((await timeOf('08:05', { timeZone: 'UTC' }))[0]).toBe('08:05');
  });
});

describe('on roads', () => {
  const [nodes, links] = [sample('gmns-node.csv'), sample('gmns-link-miles.csv')];
  const renamed = file(SAMPLES['gmns-link-miles.csv'].replace('from_node_id,to_node_id', 'A,B'));
  const unplaced = file(SAMPLES['roads-sumo.net.xml'].replace(/\+proj[^"]*/, '!'));
  const projected = file(SAMPLES['roads-matsim.xml'].replace('EPSG:32618', 'Atlantis'));
  const twoNetworks = file(zip({ 'old.xml': SAMPLES['roads-matsim.xml'], 'new.xml': SAMPLES['roads-matsim.xml'] }));
  const pbf = sample('roads.osm.pbf');

  test.each([
    [/--edges/, [nodes], [nodes, {}, links]],
    [/--edges/, [links], [nodes, {}, links]],
    [/--map from=COLUMN --map to=COLUMN/, [nodes, {}, renamed], [nodes, { mapping: { from: 'A', to: 'B' } }, renamed]],
    [/where on earth.*--crs/, [unplaced], [unplaced, { crs: '32618' }]],
    [/--crs/, [projected], [projected, { crs: '32618' }]],
    [/old.xml, new.xml.*--sheet/, [twoNetworks], [twoNetworks, { sheet: 'new.xml' }]],
    [/west, south, east and north/, [pbf, { bbox: '40,-74,41,-73' }], [pbf, { bbox: '-74,40,-73,41' }]],
  ])('%s', async (advice, first, again) => {
    await expect(town.roads(...first)).rejects.toThrow(advice);
    expect(await town.roads(...again)).toMatchObject({ nodes: 4 });
  });

  test('a PBF file packed with LZ4 is written again by osmium', async ({ skip }) => {
    const { status, stdout } = spawnSync('osmium', ['cat', pbf, '-f', 'pbf,pbf_compression=lz4']);
    skip(status !== 0, 'osmium-tool is not installed, or lacks LZ4');
    const packed = file(stdout, 'packed.pbf');
    await expect(town.roads(packed)).rejects.toThrow(/osmium cat/);
    expect(await town.roads(file(execFileSync('osmium', ['cat', packed, '-f', 'pbf'])))).toMatchObject({ edges: 12 });
  });
});

describe('on points', () => {
  test('a column that was left out is mapped, and a guess is undone', async () => {
    const path = file(lines('lon,lat,Frequency,a,b', `${P1},30,08:10,09:10`));
    expect((await town.points(path)).notes.join()).toMatch(/--map release= --map deadline= .*"Frequency".*repeat/);
    const { points } = await town.points(path, { mapping: { release: null, deadline: null, repeat: 'Frequency' } });
    expect(points).toEqual([{ lon: P1[0], lat: P1[1], repeatMinutes: 30 }]);
  });

  test('a code whose datum has no known shift is given as a PROJ string', async () => {
    const path = file(lines('x,y', '250000,2770000'));
    await expect(town.points(path, { crs: 'EPSG:3828' })).rejects.toThrow(
      /Give the projection as a PROJ string with \+towgs84/,
    );
    const crs = '+proj=tmerc +lon_0=121 +k=0.9999 +x_0=250000 +ellps=aust_SA +towgs84=-752,-358,-179';
    // Taiwan's old grid lies some 830 m west of the new, whose central meridian is 121 degrees too.
    expect(placesOf(await town.points(path, { crs }))[0][0]).toBeCloseTo(121.0082, 3);
  });
});
