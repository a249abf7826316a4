/** Points and zones whose columns, spellings and datums only their values give away. */
import { describe, expect, test } from 'vitest';
import { advisedMapping, collection, desk, failureOf, feature, file, gridTown, lines, square } from './files.ts';
import { P1, P2, P3, placesOf } from './midtown.ts';
import { shapefileParts, zip } from './writers.ts';

const nowhere = desk();
const pointsOf = (content, options) => nowhere.points(file(content), options);
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const near = ([lon, lat], digits = 5) => [expect.closeTo(lon, digits), expect.closeTo(lat, digits)];

describe('a point in one column', () => {
  test.each([
    '40.7561,-73.9865',
    '-73.9865 40.7561',
    '40,7561; -73,9865',
    '[-73.9865, 40.7561]',
    'POINT Z (-73.9865 40.7561 12)',
    'SRID=4326;POINT(-73.9865 40.7561)',
    '1 Main St 10001 POINT (-73.9865 40.7561)',
    '1 Main St\r\nNew York, NY 10001\r\n(40.7561°, -73.9865°)',
    '{"lng": -73.9865, "lat": 40.7561}',
    `{'human_address': '{"address": "", "city": ""}', 'latitude': '40.7561', 'longitude': '-73.9865', 'needs_recoding': False}`,
    "{'type': 'Point', 'coordinates': (-73.9865, 40.7561)}",
    '40.7561° N, 73.9865° W',
    `40°45'21.96"N 73°59'11.4"W`,
    'geo:40.7561,-73.9865',
    'POINT\xa0(-73.9865\xa040.7561)',
    '01010000004260E5D0227F52C0B84082E2C7604440',
    '0101000020E61000004260E5D0227F52C0B84082E2C7604440',
  ])('%s', async (text) => {
    expect(placesOf(await pointsOf(lines('id,Wo', `a,${quoted(text)}`)))).toEqual([near(P1)]);
  });

  test.each([
    ['Delft', [4.35, 52]],
    ['Cairo', [31.23, 30.04]],
  ])('the roads of %s settle the order of a pair', async (_, corner) => {
    const town = desk();
    await town.roads(gridTown(corner));
    const place = corner.map((degrees) => Number((degrees + 0.0123).toFixed(4)));
    for (const pair of [place, place.toReversed()]) {
      expect(placesOf(await town.points(file(lines('id,Location', `a,"${pair}"`))))).toEqual([place]);
      expect((await town.points(file(lines(`a1,${pair},Market`)))).points).toEqual([
        { id: 'a1', name: 'Market', lon: place[0], lat: place[1] },
      ]);
    }
  });

  test('without a city, a header settles it, or else a note says what was assumed', async () => {
    expect(placesOf(await pointsOf(lines('id,lon_lat', 'a,"4.35,52.01"')))).toEqual([[4.35, 52.01]]);
    expect((await pointsOf(lines('id,where', 'a,"52.01,4.35"'))).notes.join()).toMatch(/read as latitude, longitude/);
  });

  test('what the user maps beats a guess, and exchanged columns come with the mapping that mends them', async () => {
    const content = lines('lon,lat,Other', `${P1},"${P2}"`);
    expect(placesOf(await pointsOf(content, { mapping: { shape: 'Other' } }))).toEqual([P2]);
    const swapped = lines('lat,lon', `${P1}`);
    expect(placesOf(await pointsOf(swapped, advisedMapping(await failureOf(pointsOf(swapped)))))).toEqual([P1]);
  });
});

describe('the columns of tasks', () => {
  const factsOf = async (header, ...rows) => {
    const content = lines(`lon,lat,${header}`, ...rows.map((row, at) => `${[P1, P2, P3][at]},${row}`));
    return { ...(await pointsOf(content)).points[0], lon: undefined, lat: undefined };
  };

  test.each([
    ['Stop', ['101', '102', '107'], { id: '101' }],
    ['Stop', ['B12', 'B14'], { id: 'B12' }],
    ['Stop', ['Main Street', 'Park Row'], { name: 'Main Street' }],
    ['Stop', ['30', '45', '120'], { stopSeconds: 30 }],
    ['id,Stop', ['a,37', 'b,12'], { id: 'a', stopSeconds: 37 }],
    ['Start,Stop', ['08:10,09:10'], { release: '08:10', deadline: '09:10' }],
    ['Start time,Stop time', ['08:10,2:30'], { release: '08:10', stopSeconds: 150 }],
    ['Stop time', ['2016-02-15 09:10'], { deadline: '2016-02-15 09:10' }],
    [
      'Valid from,Valid to',
      ['2016-02-15 08:10,2016-02-15 09:10'],
      { release: '2016-02-15 08:10', deadline: '2016-02-15 09:10' },
    ],
    ['von,bis', ['08:10,09:10'], { release: '08:10', deadline: '09:10' }],
    ['begin,stop', ['0810,0910'], { release: '08:10', deadline: '09:10' }],
    ['open_dt,closed_dt', ['2016-02-14 08:10,2016-02-15 09:10'], {}],
    ['Bus Stop', ['4011', '4021'], { id: '4011' }],
    ['From,To', ['Main Street,Park Row'], {}],
    ['Start date,Start time,Deadline', ['2016-02-15,81100,0910'], { release: '2016-02-15 08:11', deadline: '09:10' }],
    ['Frequency', ['hourly'], { repeatMinutes: 60 }],
    ['Frequency', ['3'], {}],
    [
      'OBJECTID,SR_NUMBER,Department name,Street address',
      ['1,SR-7,Roads,1 A St', '2,SR-9,Roads,2 A St'],
      { id: 'SR-7', name: '1 A St' },
    ],
    ['Status code,Ticket no', ['OPEN,71', 'OPEN,75'], { id: '71' }],
    ['Urgent', ['yes', 'no'], { urgent: true }],
  ])('%s: %j', async (header, rows, facts) => expect(await factsOf(header, ...rows)).toEqual(facts));

  test('a column that may be a time and was left out is remarked on', async () => {
    expect((await pointsOf(lines('lon,lat,Frequency,Colour', `${P1},3,red`))).notes).toEqual([
      expect.stringMatching(/^Not used: "Frequency"\./),
    ]);
  });

  test('a long name is cut at a whole character, with a note', async () => {
    const { points, notes } = await pointsOf(lines('lon,lat,name', `${P1},${'a'.repeat(499)}😀`));
    expect([points[0].name, notes]).toEqual(['a'.repeat(499), ['Cut to 500 characters: 1 name (line 2).']]);
  });
});

describe('the ids of zones', () => {
  const layer = (columns) =>
    file(
      collection(
        ...[0, 1, 2].map((at) =>
          feature(
            'Polygon',
            square(4 + at / 100, 52),
            Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[at]])),
          ),
        ),
      ),
    );
  const idColumn = async (columns, town = desk()) => (await town.zones(layer(columns))).mapping.id;

  test.each([
    [{ OBJECTID: [1, 2, 3], WARD: [1, 2, 3] }, 'WARD'],
    [{ FID: [0, 1, 2], population: [5100, 5101, 5102], PLZ: ['70173', '70174', '70176'] }, 'PLZ'],
    [{ cartodb_id: [1, 2, 3], sestiere: [2, 3, 1], name: ['a', 'b', 'c'] }, 'sestiere'],
    [{ id: [1, 2, 3], trees: [120, 4000, 77] }, 'id'],
    [{ id: [7, 3, 9], zip: [10001, 10002, 10003] }, 'id'],
    [{ name: ['a', 'b', 'c'], shape_area: [2, 3, 1] }, 'name'],
  ])('%j', async (columns, id) => expect(await idColumn(columns)).toBe(id));

  test('are those that the city’s trips use, as the advice for unknown zones says too', async () => {
    const columns = { id: [7, 3, 9], ward: [1, 2, 3], zip: [10001, 10002, 10003] };
    const trips = file(lines('pickup_time,pickup_zone,dropoff_zone', '2016-02-15 08:05,10001,10003'));
    const town = desk();
    await idColumn(columns, town);
    await expect(town.trips(trips)).rejects.toThrow(/import zones --map id=COLUMN/);
    await town.zones(layer(columns), { mapping: { id: 'zip' } });
    await town.trips(trips);
    expect(await idColumn(columns, town)).toBe('zip');
  });

  test('zones far from the city, or a few metres across, stop the import unless allowed', async () => {
    const town = desk();
    await town.roads(gridTown());
    for (const [ring, cause] of [
      [square(4, 52), /far from the city/],
      [square(...P1, 0.00004), /only 6 m across/],
    ]) {
      const path = file(collection(feature('Polygon', ring)));
      await expect(town.zones(path)).rejects.toThrow(cause);
      expect(await town.zones(path, { allowImplausible: true })).toMatchObject({ zones: 1 });
    }
  });
});

describe('datums', () => {
  const cornerOf = async ([x, y], prj, options) => {
    const town = desk();
    await town.zones(
      file(zip({ ...shapefileParts([{ ring: square(x, y, x > 180 ? 500 : 0.01)[0], id: '1' }]), 'zones.prj': prj })),
      options,
    );
    return town.storedZones()[0].polygons[0][0][0];
  };
  const geographic = (datum, spheroid) =>
    `GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
  const HAYFORD = '"International_1924",6378388.0,297.0';

  test.each([
    ['Tokyo', '"Bessel_1841",6377397.155,299.1528128', 4301, [139.7, 35.7]],
    ['European_1950', HAYFORD, 4230, [-3.7, 40.4]],
    ['Belge_1972', HAYFORD, 4313, [4.35, 50.85]],
    ['Monte_Mario', HAYFORD, 4265, [12.5, 41.9]],
    ['OSGB_1936', '"Airy_1830",6377563.396,299.3249646', 4277, [-0.1, 51.5]],
    ['North_American_1927', '"Clarke_1866",6378206.4,294.9786982', 4267, [-122.4, 37.8]],
  ])('an Esri .prj on %s is shifted as its EPSG code is', async (datum, spheroid, code, place) => {
    const corner = await cornerOf(place, geographic(datum, spheroid));
    expect(corner).toEqual(near(await cornerOf(place, '', { crs: `EPSG:${code}` }), 4));
    expect(Math.hypot(corner[0] - place[0], corner[1] - place[1])).toBeGreaterThan(0.0005);
  });

  test('grids that count otherwise give the places that PROJ gives', async () => {
    const path = lines('x,y', '53633.7,3754939.2');
    expect(placesOf(await pointsOf(path, { crs: 'EPSG:2048' }))).toEqual([near([18.42, -33.92])]);
    const crs = `PROJCS["GD_1949_New_Zealand_Map_Grid",${geographic('New_Zealand_1949', HAYFORD)},PROJECTION["New_Zealand_Map_Grid"],${[
      'False_Easting",2510000',
      'False_Northing",6023150',
      'Longitude_Of_Origin",173',
      'Latitude_Of_Origin",-41',
    ].map((parameter) => `PARAMETER["${parameter}]`)},UNIT["Meter",1.0]]`;
    expect(placesOf(await pointsOf(lines('x,y', '2667348.0,6482020.3'), { crs }))).toEqual([near([174.76, -36.85], 4)]);
  });

  test('an unknown datum asks for the projection, unless it is on the modern ellipsoid', async () => {
    const prj = geographic('Town_1931', HAYFORD);
    await expect(cornerOf([4, 52], prj)).rejects.toThrow(/datum "D_Town_1931".*--crs/);
    const crs = '+proj=longlat +ellps=intl +towgs84=-87,-98,-121';
    expect(await cornerOf([4, 52], prj, { crs })).toEqual(await cornerOf([4, 52], '', { crs: '4230' }));
    expect(await cornerOf([4, 52], geographic('Town_2020', '"GRS_1980",6378137.0,298.257222101'))).toEqual([4, 52]);
  });

  test.each([
    ['EPSG:7855', [500_000, 10_000_000], [147, 0]],
    ['EPSG:6539', [984_250, 0], [-74, 40.166667]],
    ['ESRI:102718', [984_250, 0], [-74, 40.166667]],
    ["{'init': 'epsg:32631'}", [500_000, 0], [3, 0]],
    ["{'proj': 'utm', 'zone': 56, 'south': True, 'ellps': 'WGS84', 'no_defs': True}", [500_000, 10_000_000], [153, 0]],
  ])('the origin of %s', async (crs, origin, place) => {
    expect(placesOf(await pointsOf(lines('x,y', `${origin}`), { crs }))).toEqual([near(place)]);
  });
});
