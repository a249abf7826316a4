/** PBF, GeoPackage and KML against other writers, and every reader against damaged copies of its own files. */
import { execFileSync, spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import Database from 'better-sqlite3';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { listImports } from '../../src-main/store/cities/imports.ts';
import { UserError } from '../../src-shared/errors.ts';
import { desk, file, square } from './files.ts';
import { NEW_YORK, P1, P2, placesOf } from './midtown.ts';
import { sample, SAMPLES } from './samples.ts';
import { zip } from './writers.ts';

const hasOsmium = spawnSync('osmium', ['--version']).status === 0;

describe('OpenStreetMap PBF', () => {
  const SIDE = 95;
  const random = randomStream(1, 'extract');
  const idOf = (x, y) => 9_000_000_000 + SIDE * y + x;
  const steps = [...Array(SIDE).keys()];
  const jittered = (degrees, step) => (degrees + 0.001 * step + 0.0003 * random.fraction()).toFixed(7);
  const nodes = steps.flatMap((y) =>
    steps.map((x) => `<node id="${idOf(x, y)}" lon="${jittered(-0.05, x)}" lat="${jittered(-33.9, y)}"/>`),
  );
  const TAGS = [
    'highway=residential',
    'highway=primary oneway=yes',
    'highway=tertiary oneway=-1',
    'highway=footway',
    'building=yes',
  ];
  const ways = steps
    .filter((step) => step % 4 === 0)
    .flatMap((a) => [steps.map((b) => idOf(a, b)), steps.map((b) => idOf(b, a))])
    .map((ids, at) => {
      const tags = TAGS[at % 5].split(' ').map((tag) => `<tag k="${tag.replace('=', '" v="')}"/>`);
      return `<way id="${at + 1}">${ids.map((id) => `<nd ref="${id}"/>`).join('')}${tags.join('')}</way>`;
    });
  const extract = (...parts) => file(`<osm version="0.6">${parts.flat().join('\n')}</osm>`, 'extract.osm');
  const xml = extract(nodes, ways);
  const osmium = (command, input, format) => file(execFileSync('osmium', [command, input, '-f', format, '-o', '-']));
  const town = desk();
  const roadsOf = async (path, options) => (await town.roads(path, options)) && town.storedRoads();

  test.for([
    ['cat', 'pbf'],
    ['cat', 'pbf,pbf_dense_nodes=false,pbf_compression=none'],
    ['add-locations-to-ways', 'pbf'],
  ])('written by osmium %s as %s gives the roads of the XML', async ([command, format], { skip }) => {
    skip(!hasOsmium, 'osmium-tool is not installed');
    expect(await roadsOf(osmium(command, xml, format))).toEqual(await roadsOf(xml));
  });

  test('a box cuts it as it cuts the XML, with the ways first too', async ({ skip }) => {
    skip(!hasOsmium, 'osmium-tool is not installed');
    const box = { bbox: '-0.02,-33.88,0.01,-33.85' };
    const roads = await roadsOf(osmium('cat', extract(ways, nodes.toReversed()), 'pbf'), box);
    expect(roads).toEqual(await roadsOf(xml, box));
    expect([Math.min(...roads.lon), Math.max(...roads.lat)]).toEqual([
      expect.closeTo(-0.018, 2),
      expect.closeTo(-33.852, 2),
    ]);
    await expect(roadsOf(osmium('cat', xml, 'osh.pbf'))).rejects.toThrow(/without history/);
  });

  test('a box that is empty, or is none, is named', async () => {
    await expect(roadsOf(sample('roads.osm.pbf'), { bbox: '40,-74,41,-73' })).rejects.toThrow(/no roads in the box/);
    await expect(roadsOf(sample('roads.osm.pbf'), { bbox: '5,52,4,53' })).rejects.toThrow(/is no box/);
  });
});

describe('GeoPackage', () => {
  /** Big-endian, with an envelope and heights. */
  function blob(type, counts, positions) {
    const numbers = (write, size, values) =>
      values.map((value) => {
        const bytes = Buffer.alloc(size);
        bytes[write](value);
        return bytes;
      });
    return Buffer.concat([
      Buffer.from('GP\0\x02\0\0\0\0'),
      Buffer.alloc(33),
      ...numbers('writeUInt32BE', 4, [1000 + type, ...counts]),
      ...numbers(
        'writeDoubleBE',
        8,
        positions.flatMap((position) => [...position, 7]),
      ),
    ]);
  }
  function withLayers(layers, sql = '') {
    const path = file(SAMPLES['tasks.gpkg']);
    const db = new Database(path);
    db.pragma('journal_mode = WAL');
    db.exec(`INSERT INTO gpkg_spatial_ref_sys VALUES ('UTM', 9, 'epsg', 32631, 'undefined', NULL); ${sql}`);
    for (const [name, type, shape] of layers) {
      db.exec(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, shape BLOB, ward INTEGER)`);
      db.prepare(`INSERT INTO "${name}" VALUES (1, ?, 12)`).run(shape);
      db.prepare("INSERT INTO gpkg_geometry_columns VALUES (?, 'shape', ?, 9, 1, 0)").run(name, type);
    }
    db.close();
    return path;
  }
  const ring = [
    [0, 0],
    [900, 0],
    [0, 900],
    [0, 0],
  ].map(([x, y]) => [500_000 + x, 5_761_038.21 + y]);
  const wards = ['city wards', 'POLYGON', blob(3, [1, 4], ring)];

  test('gives each kind its layer, in the layer’s projection', async () => {
    const [town, path] = [desk(), withLayers([wards, ['streets', 'LINESTRING', blob(2, [2], ring.slice(0, 2))]])];
    expect(placesOf(await town.points(path))[0]).toEqual(P1);
    expect(await town.roads(path)).toMatchObject({ nodes: 2, edges: 2 });
    await town.zones(path);
    expect([town.storedZones()[0].id, town.storedZones()[0].polygons[0][0][0]]).toEqual(['12', [3, 52]]);
  });

  test('asks which of two layers, and never runs a view', async () => {
    const view = `CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n;
      INSERT INTO gpkg_geometry_columns VALUES ('endless', 'i', 'POLYGON', 9, 0, 0)`;
    const [town, path] = [desk(), withLayers([wards, wards.with(0, 'old')], view)];
    expect((await town.preview(path, { kind: 'zones' })).problem).toMatch(/layers: tasks, city wards, old\. .*--sheet/);
    expect(await town.zones(path, { sheet: 'old' })).toMatchObject({ zones: 1 });
  });
});

const KMZ = zip({
  'files/pin.png': new Uint8Array(9),
  'doc.kml': `<kml><Folder><Placemark><name>Mitte</name>
    <ExtendedData><SchemaData><SimpleData name="plz">10115</SimpleData></SchemaData></ExtendedData>
    <MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>13.3,52.5,0 13.4,52.5,0 13.4,52.6,0 13.3,52.5,0
    </coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></kml>`,
});

test('the stops of a GPX route are points', async () => {
  const stops = [P1, P2].map(([lon, lat]) => `<rtept lon="${lon}" lat="${lat}"/>`);
  expect(placesOf(await desk().points(file(`<gpx><rte>${stops.join('')}</rte></gpx>`)))).toEqual([P1, P2]);
});

/** The origin of UTM zone 31, as well-known binary. */
const GEOPARQUET = new Uint8Array(
  parquetWriteBuffer({
    columnData: [
      {
        name: 'geometry',
        data: [Buffer.from(`01010000000000000080841e41${'0'.repeat(16)}`, 'hex')],
        type: 'BYTE_ARRAY',
      },
    ],
    kvMetadata: [
      { key: 'geo', value: '{"columns": {"geometry": {"crs": {"id": {"authority": "EPSG", "code": 32631}}}}}' },
    ],
  }),
);

test('GeoParquet gives its shapes in its projection', async () => {
  expect(placesOf(await desk().points(file(GEOPARQUET)))).toEqual([[expect.closeTo(3), expect.closeTo(0)]]);
});

const ESRI_JSON = JSON.stringify({
  spatialReference: { wkid: 4326 },
  features: [
    {
      attributes: { ward: 7 },
      geometry: {
        rings: [square(4, 52)[0].toReversed(), square(4.002, 52.002, 0.001)[0], square(4.1, 52)[0].toReversed()],
      },
    },
  ],
});

test('Esri’s JSON gives polygons with their holes', async () => {
  const town = desk();
  await town.zones(file(ESRI_JSON));
  expect(town.storedZones()).toMatchObject([{ id: '7', polygons: [{ length: 2 }, { length: 1 }] }]);
});

test.each([
  ['tasks.kml', 100],
  ['tasks.gpx', 100],
  ['roads-net.tntp', 100],
  ['tasks.gpkg', 400],
  ['trips-zip-readme.zip', 400],
])('%s beyond %i MB is refused unread', async (name, megabytes) => {
  const path = file(Buffer.concat([Buffer.from(SAMPLES[name]), Buffer.alloc(5000, ' ')]));
  truncateSync(path, megabytes * 2 ** 20 + 1);
  await expect(desk().points(path)).rejects.toThrow(`more than ${megabytes} MB`);
});

test('KMZ gives zones with their extended data', async () => {
  const town = desk();
  await town.zones(file(KMZ));
  expect(town.storedZones()).toMatchObject([{ id: '10115', name: 'Mitte', polygons: [[{ length: 4 }]] }]);
});

test.each([
  ['nested KML', `<kml>${'<Folder>'.repeat(20_000)}`, /64 levels of nesting/],
  ['nested MATSim', `<network>${'<a>'.repeat(20_000)}`, /64 levels of nesting/],
  ['a zip in a zip', zip({ 'a.zip': zip({ 'b.csv': 'x' }) }), /within a zip archive/],
  [
    'a PBF block of 2 GB',
    Buffer.from('\0\0\0\x11\n\tOSMHeader\x18\xff\xff\xff\xff\x07', 'latin1'),
    /larger than the format allows/,
  ],
])('%s is refused', async (_, content, message) => expect(desk().roads(file(content))).rejects.toThrow(message));

describe('cut and scrambled copies', () => {
  const town = desk();
  const points = (path) => town.points(path);
  const trips = (path) => town.trips(path, NEW_YORK);

  /** The last says whether the format itself shows that its end is missing. */
  test.each([
    ['roads.osm.pbf', town.roads, true],
    ['roads-matsim.xml', town.roads, true],
    ['roads-sumo.net.xml', town.roads, true],
    ['roads-net.tntp', (path) => town.roads(sample('gmns-node.csv'), {}, path), true],
    ['roads-wkt.csv', town.roads, false],
    ['zones-wkt.csv', town.zones, false],
    ['KMZ', town.zones, true],
    ['ESRI_JSON', town.zones, true],
    ['GEOPARQUET', points, true],
    ['tasks.gpkg', points, true],
    ['tasks.kml', points, true],
    ['tasks.gpx', points, true],
    ['tasks-datum-germany.zip', points, true],
    ['trips-zip-readme.zip', trips, true],
    ['trips-polyline.csv', trips, false],
    ['trips-gps-space-separated.txt', trips, false],
  ])('of %s are read or refused, and a refusal stores nothing', async (name, read, showsCut) => {
    const random = randomStream(1, name);
    const whole = Buffer.from({ ...SAMPLES, KMZ, ESRI_JSON, GEOPARQUET }[name]);
    for (let trial = 0; trial < 24; trial++) {
      const isCut = trial % 3 === 0;
      const bytes = Buffer.from(whole).subarray(0, isCut ? random.below(whole.length - 20) : undefined);
      for (let left = isCut ? 0 : 1 + (trial % 5); left > 0; left--)
        bytes[random.below(bytes.length)] = random.below(256);
      town.db.exec('DELETE FROM cities');
      const error = await read(file(bytes)).then(
        () => null,
        (failure) => failure,
      );
      if (error || (isCut && showsCut)) {
        expect(error, error?.stack).toBeInstanceOf(UserError);
        expect(listImports(town.db)).toEqual([]);
      }
    }
  });
});
