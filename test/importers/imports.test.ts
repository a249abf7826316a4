import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { NodeLocator, TRIP_REACH_METRES } from '../../src-main/city/node-locator.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { Reach } from '../../src-main/importers/extent.ts';
import { LIMITS } from '../../src-main/importers/limits.ts';
import { ensureCity, listCities } from '../../src-main/store/cities/cities.ts';
import { CancelledError, UserError } from '../../src-shared/errors.ts';
import { cli, cliJson } from '../support/cli.ts';
import { scratchPath, scratchService } from '../support/scratch.ts';
import { blockRoads, collection, desk, feature, file, lines, square } from './files.ts';
import { parquet, shapefileParts, zip } from './writers.ts';

const HEADER = 'pickup_datetime,pickup_lon,pickup_lat,dropoff_lon,dropoff_lat';
const tripsOn = (...days) => lines(HEADER, ...days.map((day) => `2024-03-${day} 08:00:00,4.35,52,4.36,52.01`));

describe('all or nothing', () => {
  test('a bad second file leaves out the first, and makes no city', async () => {
    const town = desk();
    await expect(town.trips([file(tripsOn('04')), file('nonsense')])).rejects.toThrow(UserError);
    expect(listCities(town.db)).toEqual([]);
    expect(await town.trips([file(tripsOn('05')), file(tripsOn('06', '06'))])).toMatchObject({ rows: 3, imported: 3 });
    expect(listCities(town.db)[0].days).toEqual([
      { date: '2024-03-05', trips: 1 },
      { date: '2024-03-06', trips: 2 },
    ]);
  });

  test('a gzip file that ends early adds none of its rows', async () => {
    const town = desk();
    const whole = gzipSync(tripsOn(...Array(30_000).fill('04')));
    await expect(town.trips(file(whole.subarray(0, whole.length - 200)))).rejects.toThrow(/cut short/);
    expect(listCities(town.db)).toEqual([]);
  });

  test('a cancelled import changes nothing', async () => {
    const service = scratchService();
    const files = [
      service.grant(
        file(
          tripsOn('04') +
            tripsOn('05')
              .slice(HEADER.length + 1)
              .repeat(1_000_000),
        ),
        'read',
      ),
    ];
    const cancellation = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.02 && cancellation.abort();
    await expect(
      service.call('data.importTrips', { city: 'town', files }, { onProgress, signal: cancellation.signal }),
    ).rejects.toThrow(CancelledError);
    expect(await service.call('cities.list', {})).toEqual([]);
  });

  test('bad roads leave the old ones', async () => {
    const town = desk();
    await town.roads(blockRoads());
    await expect(town.roads(file(collection()))).rejects.toThrow(/no roads/);
    expect(town.storedRoads().lon).toHaveLength(4);
  });
});

describe('the same file twice', () => {
  test('adds nothing, under another name, packing or order', async () => {
    const town = desk();
    const [first] = (await town.trips([file(tripsOn('04', '05')), file(tripsOn('04', '05'))])).files;
    for (const again of [tripsOn('04', '05'), gzipSync(tripsOn('05', '04'))]) {
      expect(await town.trips(file(again))).toMatchObject({
        rows: 2,
        imported: 0,
        skipped: { alreadyImported: 2 },
        files: [{ id: first.id, alreadyImported: true }],
      });
    }
    expect(town.storedTrips()).toHaveLength(2);
    expect((await town.trips(file(tripsOn('04')))).notes.join()).toMatch(/trips on the same dates/);
    await town.call('data.removeImport', { id: first.id });
    expect(await town.trips(file(tripsOn('04', '05')))).toMatchObject({ imported: 2 });
  });

  test('leaves roads as they were, while other roads replace them', async () => {
    const town = desk();
    const { id } = await town.roads(blockRoads());
    expect(await town.roads(blockRoads())).toMatchObject({ id, nodes: 4, alreadyImported: true });
    expect((await town.call('data.listImports', {})).map((listing) => listing.id)).toEqual([id]);
    expect((await town.roads(blockRoads(5))).notes.join()).toMatch(/replace the roads/);
    expect(town.storedRoads().lon[0]).toBe(5);
  });
});

test('a generated city takes no imports', async () => {
  const town = desk();
  ensureCity(town.db, 'town', true);
  for (const kind of ['roads', 'zones', 'trips'])
    await expect(town[kind](blockRoads())).rejects.toThrow(/generated city/);
});

test('the quick test of reach agrees with a search for the nearest junction', async () => {
  const town = desk();
  await town.roads(blockRoads());
  const [reach, locator, random] = [
    new Reach(town.storedRoads()),
    new NodeLocator(town.storedRoads()),
    randomStream(1, 'reach'),
  ];
  const places = Array.from({ length: 20_000 }, () => [
    4.335 + 0.04 * random.fraction(),
    51.99 + 0.03 * random.fraction(),
  ]);
  expect(places.map((place) => reach.covers(...place))).toEqual(
    places.map((place) => locator.nearest(...place, TRIP_REACH_METRES) >= 0),
  );
});

describe('preview', () => {
  test('tells each kind by content, and stores nothing', async () => {
    const town = desk();
    const kinds = [
      [file(tripsOn('04')), 'trips', '1 trip from 1 row, dated 2024-03-04'],
      [blockRoads(), 'roads', '4 junctions and 8 edges'],
      [file(collection(feature('Polygon', square(4, 52)))), 'zones', '1 zone'],
      [file(lines('name,lon,lat,start time', 'Markt,4.35,52,08:00')), 'points', '1 point'],
    ];
    for (const [path, kind, outcome] of kinds)
      expect(await town.preview(path)).toMatchObject({ kind, outcome, problem: null });
    expect(await town.preview(file(lines('node_id,x,y', '1,4,52')))).toMatchObject({ kind: 'roads', needsEdges: true });
    expect(listCities(town.db)).toEqual([]);
  });

  test('shows the mapping of a file that cannot be imported yet', async () => {
    const shown = await desk().preview(file(lines('Report', 'pickup_time;PULocationID;Naar', '2024-03-04 08:00;1;2')));
    expect(shown).toMatchObject({
      details: 'separated by semicolons, decimal commas, header on line 2',
      rows: [['2024-03-04 08:00', '1', '2']],
      problem: expect.stringMatching(/no drop-off column/),
    });
    expect(shown.fields.filter(({ field }) => field.endsWith('Zone')).map(({ column }) => column)).toEqual([
      'PULocationID',
      null,
    ]);
  });
});

describe('limits', () => {
  const overstated = Buffer.from(zip({ 'a.csv': randomBytes(500_000) }));
  overstated.writeUInt32LE(LIMITS.wholeBytes + 1, overstated.lastIndexOf('PK\x01\x02') + 24);
  test.each([
    ['nested JSON', '['.repeat(100_000), /64 levels of nesting/],
    ['nested XML', `<graphml>${'<a>'.repeat(100_000)}`, /64 levels of nesting/],
    ['XML entities', '<!DOCTYPE osm [<!ENTITY a "aaaa">]><osm>&a;</osm>', /defines XML entities/],
    ['an endless line', 'x'.repeat(3 * LIMITS.rowCharacters), /characters on line 1/],
    ['many columns', `${'a,'.repeat(3000)}a\n`, /2,000 columns/],
    ['a zip that unpacks too far', overstated, /400 MB/],
    [
      'a sheet with one far cell',
      zip({ 'xl/workbook.xml': '', 'xl/worksheets/sheet1.xml': '<row r="1000000"><c r="XFD1000000"/></row>' }),
      /20,000,000 cells/,
    ],
    [
      'gzip of nothing but padding',
      Buffer.concat(Array(300).fill(gzipSync(' '.repeat(2 ** 20)))),
      /which is the limit/,
    ],
  ])('%s', async (_, content, message) => {
    await expect(desk().roads(file(content))).rejects.toThrow(message);
  });
});

test('a damaged file is read or refused, and never crashes a reader', async () => {
  const random = randomStream(1, 'damage');
  const samples = [
    tripsOn('04', '05'),
    parquet({ pickup_datetime: [1.7e9, 1.7e9], PULocationID: [1, 2], DOLocationID: [2, 1] }, { codec: 'UNCOMPRESSED' }),
    JSON.stringify(
      collection(feature('MultiPolygon', [square(4, 52)], { id: 1 }), feature('LineString', square(4, 52)[0])),
    ),
    zip(shapefileParts([{ ring: square(4, 52)[0], id: '1' }])),
    '<osm><node id="1" lat="52" lon="4"/><node id="2" lat="52" lon="4.1"/><way><nd ref="1"/><nd ref="2"/><tag k="highway" v="road"/></way></osm>',
  ];
  const town = desk();
  const outcomes = new Set();
  for (let trial = 0; trial < 400; trial++) {
    const bytes = Buffer.from(samples[trial % samples.length]);
    bytes[random.below(bytes.length)] = random.below(256);
    outcomes.add(
      await town.preview(file(bytes)).then(
        () => 'read',
        (error) => (error instanceof UserError ? 'refused' : error.stack),
      ),
    );
  }
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});

test('the command line imports, lists and removes, whatever the computer’s time zone', async () => {
  const workspace = scratchPath();
  const json = (...args) => cliJson(workspace, args, { env: { ...process.env, TZ: 'Pacific/Auckland' } });
  const trips = file(lines('When,"From, zone",To', '04/03/2024 23:30,1,2', 'never,1,2'));
  const options = ['--city', 'town', '--map', 'pickupTime=When,pickupZone=From, zone', '--date-order', 'day-first'];
  expect(await json('import', 'roads', blockRoads(), '--city', 'town')).toMatchObject({ nodes: 4, edges: 8 });
  expect(await json('import', 'trips', trips, ...options, '--preview')).toMatchObject({
    outcome: '1 trip from 2 rows, dated 2024-03-04',
  });
  const { stdout } = await cli(workspace, ['import', 'trips', trips, ...options]);
  expect(stdout).toMatch(/1 of 2 rows added to town, 2024-03-04[^]*A time cannot be read +1 +3/);
  expect(await json('imports', '--city', 'town')).toMatchObject([
    { kind: 'roads' },
    { kind: 'trips', report: { rows: 2, imported: 1, skipped: { badTime: 1 } } },
  ]);
  expect(await cli(workspace, ['import', 'zones', 'absent.zip', '--city', 'town'])).toEqual({
    code: 1,
    stdout: '',
    stderr: 'curbsense: absent.zip cannot be read: there is no such file.\n',
  });
  await json('cities', 'remove', 'town');
  expect(await json('cities')).toEqual([]);
});
