import * as XLSX from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { isInside } from '../../src-main/city/geometry.ts';
import { loadCampaign } from '../../src-main/service/files/campaign-file.ts';
import { scratchService } from '../support/scratch.ts';
import { blockRoads, collection, desk, feature, file, lines, square } from './files.ts';
import { shapefileParts, zip } from './writers.ts';

const pointsOf = (content, options) => desk().points(file(content), options);

describe('zones', () => {
  const UTM_31 =
    'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",3],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';
  /** Its first corner is where the 52nd parallel meets the zone's central meridian. */
  const [ring] = square(500_000, 5_761_038.21, 1000);
  const parts = shapefileParts([
    { ring, ZONE_ID: '7', NAME: 'Café' },
    { ring, ZONE_ID: '7.0', NAME: 'Again' },
  ]);
  const zonesOf = async (content, options) => {
    const town = desk();
    return { ...(await town.zones(file(content), options)), stored: town.storedZones() };
  };

  test('a projected shapefile in a folder, with a repeated id', async () => {
    const inFolder = Object.fromEntries(
      Object.entries({ ...parts, 'zones.prj': UTM_31 }).map(([name, data]) => [`maps/${name.toUpperCase()}`, data]),
    );
    const { zones, mergedIds, stored } = await zonesOf(zip({ ...inFolder, '__MACOSX/maps/._ZONES.SHP': 'x' }));
    expect({ zones, mergedIds }).toEqual({ zones: 1, mergedIds: ['7'] });
    expect(stored[0]).toMatchObject({ id: '7', name: 'Café', polygons: { length: 2 } });
    expect(stored[0].polygons[0][0][0]).toEqual([3, 52]);
  });

  test('a projection is taken from GeoJSON or from the option, and never guessed', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25831' } };
    expect((await zonesOf({ ...collection(feature('Polygon', [ring])), crs })).stored[0].polygons[0][0][0]).toEqual([
      3, 52,
    ]);
    await expect(zonesOf(zip(parts))).rejects.toThrow(/--crs/);
    expect((await zonesOf(zip(parts), { crs: '32631' })).stored[0].polygons[0][0][0]).toEqual([3, 52]);
    await expect(zonesOf(zip({ ...parts, 'zones.prj': 'PROJCS["Local"]' }))).rejects.toThrow(
      /"Local", a projection that is not known/,
    );
  });

  test('features without an id or a polygon are counted', async () => {
    const report = await zonesOf(
      collection(
        feature('Polygon', square(4, 52), { id: 'a' }),
        feature('Polygon', square(4, 52)),
        feature('Point', [4, 52], { id: 'b' }),
        null,
      ),
    );
    expect(report).toMatchObject({ zones: 1, rows: 4, examples: { missingId: [2], wrongGeometry: [3, 4] } });
  });

  test('swapped axes and missing parts are named', async () => {
    const town = desk();
    await town.roads(blockRoads());
    await expect(town.zones(file(collection(feature('Polygon', square(51.9, 4.3, 0.2)))))).rejects.toThrow(/swapped/);
    await expect(zonesOf(zip({ 'zones.shp': parts['zones.shp'] }))).rejects.toThrow(/no \.dbf/);
    await expect(zonesOf(parts['zones.shp'])).rejects.toThrow(/Zip it together/);
    await expect(zonesOf(zip(parts).subarray(0, 100))).rejects.toThrow(/cut short/);
  });
});

describe('tasks and depots', () => {
  const HEADER = [
    'ID',
    'Name',
    'Latitude',
    'Longitude',
    'Release time',
    'Deadline',
    'Stop (min)',
    'Repeat interval (h)',
  ];
  const POINTS = [
    {
      id: '007',
      name: 'Café Zoë',
      lon: 4.35,
      lat: 52,
      release: '08:30',
      deadline: '2024-03-14 17:05',
      stopSeconds: 150,
      repeatMinutes: 60,
    },
    { lon: 4.36, lat: 52.01 },
  ];

  test('CSV from a European spreadsheet', async () => {
    const content = lines(HEADER.join(';'), '007;Café Zoë;52,0;4,35;8:30;14.03.2024 17:05;2,5;1', ';;52,01;4,36;;;;');
    const { points, notes } = await pointsOf(iconv.encode(content, 'windows-1252'));
    expect(points).toEqual(POINTS);
    expect(notes[0]).toMatch(/read as windows-1252, which gives "Café"/);
  });

  test.each([false, true])('xlsx with a cover sheet, a title and typed times (1904 dates: %s)', async (date1904) => {
    const time = (v, z) => ({ t: 'n', v, z });
    const deadline = time(45_365 + 1025 / 1440 - (date1904 ? 1462 : 0), 'm/d/yy h:mm');
    const rows = [
      [],
      ['Tasks for March'],
      HEADER,
      ['007', 'Café Zoë', 52, 4.35, time(8.5 / 24, 'h:mm'), deadline, 2.5, 1],
      [],
      [null, null, 52.01, 4.36],
      ['x', '', 'north', 4],
    ];
    const book = { ...XLSX.utils.book_new(), Workbook: { WBProps: { date1904 } } };
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['Read me']]), 'Cover');
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), 'Tasks');
    const report = await pointsOf(XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
    expect(report.points).toEqual(POINTS);
    expect(report.examples).toEqual({ badCoordinates: [7] });
  });

  test('other scripts are recognised, and any code page can be named', async () => {
    const named = (name, encoding) => iconv.encode(lines('name,lon,lat', `${name},4.35,52`), encoding);
    const names = {
      'windows-1251': 'Тверская улица',
      shift_jis: '渋谷スクランブル交差点',
      'euc-kr': '강남역 사거리',
      gbk: '天安门广场',
    };
    for (const [encoding, name] of Object.entries(names))
      expect((await pointsOf(named(name, encoding))).points[0].name).toBe(name);
    expect((await pointsOf(named('Łódź', 'windows-1250'), { encoding: 'windows-1250' })).points[0].name).toBe('Łódź');
  });

  test('one stray byte spoils one character, and is reported', async () => {
    const report = await pointsOf(
      Buffer.concat([Buffer.from('lon,lat,name\n4,52,Zoë’s café à côté '), Buffer.from([0xe9, 0x0a])]),
    );
    expect([report.points[0].name, ...report.notes]).toEqual([
      'Zoë’s café à côté \ufffd',
      expect.stringMatching(/not valid UTF-8/),
    ]);
  });

  test('a line or polygon gives a point on it', async () => {
    const horseshoe = [
      [
        [4, 52],
        [4.3, 52],
        [4.3, 52.3],
        [4.2, 52.3],
        [4.2, 52.1],
        [4.1, 52.1],
        [4.1, 52.3],
        [4, 52.3],
        [4, 52],
      ],
    ];
    const holed = [...square(4, 52, 0.3), ...square(4.05, 52.05, 0.2)];
    const bent = [
      [4, 52],
      [4, 52.03],
      [4.01, 52.03],
    ];
    const { points } = await pointsOf(
      collection(
        feature('Polygon', horseshoe),
        feature('MultiPolygon', [square(9, 9), holed]),
        feature('MultiLineString', [bent], { stopSeconds: 60 }),
      ),
    );
    expect(isInside(points[0].lon, points[0].lat, horseshoe)).toBe(true);
    expect(isInside(points[1].lon, points[1].lat, holed)).toBe(true);
    expect(points[2]).toEqual({ lon: 4, lat: expect.closeTo(52.01807, 4), stopSeconds: 60 });
  });

  test('well-known text, degrees and minutes, and lengths with units', async () => {
    expect(
      (
        await pointsOf(
          lines('the_geom,stop,repeat', '"LINESTRING (4 52, 4 52.5)",2 min,1h 30min', 'POINT(4 52),0:02:30,0'),
        )
      ).points,
    ).toEqual([
      { lon: 4, lat: 52.25, stopSeconds: 120, repeatMinutes: 90 },
      { lon: 4, lat: 52, stopSeconds: 150 },
    ]);
    expect((await pointsOf(lines('lat;lon', `40°45'36"N;73°58'30"W`))).points).toEqual([
      { lon: expect.closeTo(-73.975, 8), lat: expect.closeTo(40.76, 8) },
    ]);
  });

  test('a far point is reported and stays where it is', async () => {
    const town = desk();
    await town.roads(blockRoads());
    const report = await town.points(file(lines('id,lon,lat', 'near,4.351,52', 'far,4.35,51.99', 'flipped,52,4.35')));
    expect(report.points[1]).toEqual({ id: 'far', lon: 4.35, lat: 51.99 });
    expect(report.farFromRoad).toMatchObject([
      { index: 1, line: 3, label: 'far', metresAway: 1112 },
      { label: 'flipped' },
    ]);
    expect(report.notes).toEqual([
      expect.stringMatching(/2 points are more than 500 m.*far \(1,112 m\)/),
      expect.stringMatching(/swapped for flipped/),
    ]);
    await expect(town.points(file(lines('lon,lat', '52,4.35')))).rejects.toThrow(/latitude and longitude swapped/);
  });

  test('bad rows and repeated ids are in the notes', async () => {
    const report = await pointsOf(
      lines('id,lon,lat,deadline,stop_s', 'a,4,52,,', 'a,4,52,,', 'a,5,52,2024-03-14,', 'b,4,52,soon,', 'c,4,52,,-5'),
    );
    expect(report.points).toEqual([
      { id: 'a', lon: 4, lat: 52 },
      { id: 'a (2)', lon: 5, lat: 52, deadline: '2024-03-14 23:59:59' },
    ]);
    expect(report.examples).toEqual({ repeatedRow: [3], badTime: [5], badValue: [6] });
    expect(report.notes).toHaveLength(4);
  });
});

test('a campaign passes its options and its city to the reader of its task file', async () => {
  const service = scratchService();
  await service.call('data.importRoads', { city: 'town', file: service.grant(blockRoads(), 'read') });
  const warnings = [];
  const load = (tasks, ...sets) =>
    loadCampaign({ service, call: service.call, warn: (text) => warnings.push(text) }, { city: 'town', tasks }, sets);
  const tasks = {
    file: file(lines('lon,lat,Voor', '4.35,52,01/02/2024 09:00', '4.35,,')),
    options: { mapping: { deadline: 'Voor' } },
  };
  await expect(load(tasks)).rejects.toThrow(/ambiguous.*tasks\.options/);
  expect((await load(tasks, 'tasks.options.dateOrder=day-first')).tasks).toEqual({
    points: [{ lon: 4.35, lat: 52, deadline: '2024-02-01 09:00' }],
  });
  expect(warnings.filter((text) => text.includes('A place is empty: 1 (line 3)'))).toHaveLength(1);
  await expect(load({ file: file(lines('lon,lat', '52,4.35')) })).rejects.toThrow(/swapped/);
});
