import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { parseDateTime } from '../../src-shared/time.ts';
import { blockRoads, collection, desk, feature, file, lines, square, tripsOf } from './files.ts';
import { parquet, zip } from './writers.ts';

const HEADER = 'pickup_datetime,dropoff_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude';
const ROWS = [
  '2024-03-04 08:00:10,2024-03-04 08:10:10,4.351,52.001,4.359,52.009',
  '2024-03-13 13:05:00,2024-03-13 13:25:00,4.36,52.0,4.35,52.01',
];
const CLEAN = lines(HEADER, ...ROWS);
const STORED = [
  ['2024-03-04 08:00:10', 600, [4.351, 52.001], [4.359, 52.009]],
  ['2024-03-13 13:05:00', 1200, [4.36, 52], [4.35, 52.01]],
];
const zoned = (...times) => lines('pickup_datetime,PULocationID,DOLocationID', ...times.map((time) => `"${time}",1,2`));
const timesOf = async (content, options) => (await tripsOf(content, options)).stored.map(([time]) => time);

describe('files as people save them', () => {
  const withName = lines(`${HEADER},chauffeur é`, ...ROWS.map((row) => `${row},Zoë`));
  test.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with a mark': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
      'UTF-16 big-endian without one': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(withName, 'windows-1252'),
      gzip: gzipSync(CLEAN),
      zip: zip({ 'trips.csv': CLEAN }),
      'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      'quoted decimal commas': CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
      'a sep= line': `sep=|\n${CLEAN.replaceAll(',', '|')}`,
      'header case and spacing': lines(
        ` ${HEADER.toUpperCase().replaceAll('_', '  ').replaceAll(',', ' , ')}`,
        ...ROWS,
      ),
      'a title': `Trips, March 2024\nExported by: dispatch\n,,,,,\n${CLEAN}`,
      'blank lines': `\n\n${CLEAN.replaceAll('\n', '\r\n\r\n')},,,,,\n`,
      'CR line ends': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trimEnd(),
      'extra trailing fields': lines(HEADER, ...ROWS.map((row) => `${row},,,`)),
      'mixed dates': CLEAN.replace('2024-03-04 08:00:10', '3/4/2024 8:00:10 AM')
        .replace('2024-03-13 13:05:00', '03/13/24 1:05 pm')
        .replace('2024-03-04 08:10:10', '4-Mar-2024 08:10:10'),
      'day-first dates': CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3/$2/$1'),
    }),
  )('%s', async (_, content) => {
    const report = await tripsOf(content);
    expect(report).toMatchObject({ rows: 2, imported: 2, stored: STORED });
    expect(report.skipped).toEqual({});
  });

  test('quoted line breaks keep their line numbers, across the pieces in which a file is read', async () => {
    const rows = Array.from({ length: 9000 }, () => `${ROWS[0]},"two\r\nlines, ""quoted"""`);
    const report = await tripsOf(lines(`${HEADER},note`, ...rows, 'soon,,1,1,1,1,'));
    expect(report).toMatchObject({ imported: 9000, examples: { badTime: [18_002] } });
  });

  test('a quotation mark that swallows rows is an error, not a loss', async () => {
    await expect(tripsOf(lines(`${HEADER},note`, `${ROWS[0]},"open`, `${ROWS[1]},x`))).rejects.toThrow(
      /quotation mark on line 2/,
    );
  });
});

describe('Parquet', () => {
  const start = parseDateTime('2022-01-07 08:00:00');
  const count = 3000;
  const column = (value) => Array.from({ length: count }, (_, at) => value(at));
  const columns = {
    tpep_pickup_datetime: column((at) => start + at),
    tpep_dropoff_datetime: column((at) => (at % 7 === 0 ? null : start + 2 * at)),
    PULocationID: column((at) => 1 + (at % 200)),
    DOLocationID: column((at) => (at === 1234 ? null : 7)),
  };

  test.each([
    ['SNAPPY', 'MILLIS'],
    ['GZIP', 'MICROS'],
    ['ZSTD', 'NANOS'],
    ['UNCOMPRESSED', 'MICROS'],
  ])('%s with %s, in several groups and pages', async (codec, unit) => {
    const { stored, examples } = await tripsOf(parquet(columns, { codec, unit, rowGroupSize: 1100, pageSize: 1000 }));
    expect(examples).toEqual({ missingPlace: [1235] });
    expect(stored.map(([time, duration, from]) => [parseDateTime(time) - start, duration, from])).toEqual(
      column((at) => [at, at % 7 === 0 ? -1 : at, String(1 + (at % 200))]).toSpliced(1234, 1),
    );
  });

  test('inside gzip', async () => expect((await tripsOf(gzipSync(parquet(columns)))).imported).toBe(count - 1));

  test('times marked as UTC need a time zone', async () => {
    const content = parquet(columns, { utc: true });
    await expect(tripsOf(content)).rejects.toThrow(/marks them as UTC.*--time-zone/);
    expect((await timesOf(content, { timeZone: 'America/New_York' }))[0]).toBe('2022-01-07 03:00:00');
  });

  test('cut short or damaged', async () => {
    const content = parquet(columns);
    await expect(tripsOf(content.subarray(0, 5000))).rejects.toThrow(/Parquet file that is cut short/);
    await expect(tripsOf(content.fill(255, 4, 200))).rejects.toThrow(/Parquet file that is damaged/);
  });
});

describe('layouts', () => {
  test('the request time beats the pick-up time, unless it is missing or later', async () => {
    const report = await tripsOf(
      lines(
        'hvfhs_license_num,request_datetime,on_scene_datetime,pickup_datetime,dropoff_datetime,PULocationID,DOLocationID',
        'HV0003,2022-01-07 08:00:00,2022-01-07 08:04:00,2022-01-07 08:05:00,2022-01-07 08:15:00,7.0,007',
        'HV0005,,,2022-01-07 09:05:00,2022-01-07 09:15:00,7,8',
        'HV0005,2022-01-07 10:30:00,,2022-01-07 10:05:00,2022-01-07 10:15:00,7,8',
      ),
    );
    expect(report.files[0].layout).toBe('TLC high-volume for-hire');
    expect(report.stored).toEqual([
      ['2022-01-07 08:00:00', 900, '7', '7'],
      ['2022-01-07 09:05:00', 600, '7', '8'],
      ['2022-01-07 10:05:00', 600, '7', '8'],
    ]);
  });

  test('Chicago: month first, with centroids and failing them community areas', async () => {
    const report = await tripsOf(
      lines(
        'Trip ID,Trip Start Timestamp,Trip End Timestamp,Trip Seconds,Pickup Census Tract,Dropoff Census Tract,Pickup Community Area,Dropoff Community Area,Trip Total,Pickup Centroid Latitude,Pickup Centroid Longitude,Pickup Centroid Location,Dropoff Centroid Latitude,Dropoff Centroid Longitude,Dropoff Centroid  Location',
        'a,03/01/2023 12:15:00 AM,03/01/2023 12:30:00 AM,"1,020",1703108,,8,32,9.5,41.89,-87.62,POINT (-87.62 41.89),,,',
        'b,03/01/2023 12:15:00 PM,03/01/2023 12:30:00 PM,900,,,,,9.5,,,,,,',
      ),
    );
    expect(report).toMatchObject({
      skipped: { missingPlace: 1 },
      stored: [['2023-03-01 00:15:00', 900, [-87.62, 41.89], '32']],
    });
  });

  test('a date and times of day in separate columns, over midnight', async () => {
    const { stored } = await tripsOf(
      lines('Date,Start time,End time,Origin,Destination', '2024-03-04,23:50,0:10,North,South'),
    );
    expect(stored).toEqual([['2024-03-04 23:50:00', 1200, 'North', 'South']]);
  });

  test('unknown headers are refused, then mapped by name or number', async () => {
    const content = lines('Ritten maart', 'Wanneer,Van,Naar', '2024-03-04 08:00,A,B', '2024-03-04 09:00,B,A');
    await expect(tripsOf(content)).rejects.toThrow(/no pick-up column.*Wanneer, Van, Naar.*--map pickupZone/);
    const mapping = { pickup_time: 'wanneer', pickupZone: 'Van', dropoffZone: '3' };
    expect((await tripsOf(content, { mapping })).stored[0]).toEqual(['2024-03-04 08:00:00', -1, 'A', 'B']);
    await expect(tripsOf(content, { mapping: { pickupTim: 'Van' } })).rejects.toThrow(/Did you mean "pickupTime"/);
    await expect(tripsOf(content, { mapping: { pickupTime: 'Waneer' } })).rejects.toThrow(/Did you mean "Wanneer"/);
  });

  test('projected coordinates need their projection', async () => {
    const content = lines('time,from_x,from_y,to_x,to_y', '2024-03-04 08:00,500000,5761038,500000,5761038');
    await expect(tripsOf(content)).rejects.toThrow(/--crs/);
    const [[, , [lon, lat]]] = (await tripsOf(content, { crs: 'EPSG:32631' })).stored;
    expect([lon, lat]).toEqual([3, expect.closeTo(52, 4)]);
  });
});

describe('times', () => {
  test.each([
    '2024-03-14T17:05:00',
    '2024-03-14 17:05:00.000',
    '2024/3/14 17:05',
    '14.03.2024 17.05',
    '14.03.24 17:05',
    'March 14, 2024 5:05 p.m.',
    'Thu, 14 Mar 2024 17:05:00',
    '14th March 2024 at 5:05PM',
    '20240314T170500',
    '20240314170500',
    '45365.711805556',
    '2024-03-14 17:05:00 EDT',
  ])('%s', async (time) => expect(await timesOf(zoned(time))).toEqual(['2024-03-14 17:05:00']));

  test.each([
    '2024-02-30 08:00:00',
    '2024-03-14 25:00:00',
    '13/13/2024 08:00',
    '0001-01-01 00:00:00',
    '8:00',
    '42',
    'Total',
  ])('%s is skipped', async (time) => {
    expect((await tripsOf(zoned('2024-03-14 08:00:00', time))).skipped).toEqual({ badTime: 1 });
  });

  test('the last row can settle the order for the first', async () => {
    const report = await tripsOf(zoned(...Array(5000).fill('01/02/2024 08:00'), '13/02/2024 08:00'));
    expect(report.days).toEqual([
      { date: '2024-02-01', trips: 5000 },
      { date: '2024-02-13', trips: 1 },
    ]);
    expect(report.notes[0]).toBe('Dates were read day first, as "13/02/2024" on line 5002 shows.');
  });

  test('an ambiguous file needs the option', async () => {
    const content = zoned('01/02/2024 08:00');
    await expect(tripsOf(content)).rejects.toThrow(/ambiguous: "01\/02\/2024" on line 2.*--date-order/);
    expect(await desk().preview(file(content))).toMatchObject({ dateOrder: 'ambiguous' });
    expect(await timesOf(content, { dateOrder: 'day-first' })).toEqual(['2024-02-01 08:00:00']);
    expect(await timesOf(content, { dateOrder: 'month-first' })).toEqual(['2024-01-02 08:00:00']);
  });

  test('so does one that mixes both orders', async () => {
    await expect(tripsOf(zoned('01/13/2024 08:00', '13/01/2024 08:00', '01/02/2024 08:00'))).rejects.toThrow(
      /line 2.*line 3.*line 4 is ambiguous/,
    );
  });

  test('dates spelled beyond doubt settle the others', async () => {
    expect(await timesOf(zoned('2024-02-01 08:00:00', '01/02/2024 09:00'))).toEqual([
      '2024-02-01 08:00:00',
      '2024-02-01 09:00:00',
    ]);
  });

  test('offsets are ignored and reported, or converted with summer time', async () => {
    const written = ['2024-03-10T06:59:00Z', '2024-03-10T09:00:00+02:00'];
    const content = zoned(...written, '1710054060');
    const plain = await tripsOf(zoned(...written));
    expect(plain.stored.map(([time]) => time.slice(11, 16))).toEqual(['06:59', '09:00']);
    expect(plain.notes[0]).toMatch(/offset was ignored.*stored as UTC/);
    expect((await timesOf(content, { timeZone: 'America/New_York' })).map((time) => time.slice(11, 16))).toEqual([
      '01:59',
      '03:00',
      '03:01',
    ]);
    await expect(tripsOf(content, { timeZone: 'Manhattan' })).rejects.toThrow(/not a time zone/);
  });
});

describe('rows that are skipped', () => {
  test('each has a reason and a line', async () => {
    const town = desk();
    await town.roads(blockRoads());
    const at = (places) => `2024-03-04 08:00:00,,${places}`;
    const report = await town.trips(
      file(
        lines(
          HEADER,
          ROWS[0],
          '',
          at('0,0,4.35,52'),
          at('4.35,52,,'),
          at('4.35,52,east,52'),
          at('52,4.35,4.35,52'),
          at('4.35,52,4.5,52'),
          ',,4.35,52,4.35,52',
          '2024-03-04 08:00:00,2024-03-04 07:00:00,4.35,52,4.35,52',
          '2024-03-04 08:00:00,,4.35',
          HEADER,
        ),
      ),
    );
    expect(report).toMatchObject({ rows: 10, imported: 1 });
    expect(report.examples).toEqual({
      zeroCoordinates: [4],
      missingPlace: [5],
      badCoordinates: [6],
      swappedCoordinates: [7],
      outsideCity: [8],
      missingTime: [9],
      dropoffBeforePickup: [10],
      tooFewFields: [11],
      repeatedHeader: [12],
    });
  });

  test('a zone that the city lacks', async () => {
    const town = desk();
    await town.zones(
      file(
        collection(
          feature('Polygon', square(4.35, 52), { id: '1.0' }),
          feature('Polygon', square(4.36, 52), { id: 2 }),
        ),
      ),
    );
    expect(await town.trips(file(`${zoned('2024-03-04 08:00')}2024-03-04 08:00,1,264\n`))).toMatchObject({
      imported: 1,
      skipped: { unknownZone: 1 },
    });
  });

  test('swapped columns are named, with or without roads', async () => {
    const swapped = (lon, lat) => file(lines(HEADER, `2024-03-04 08:00:00,,${lat},${lon},${lat},${lon}`));
    await expect(desk().trips(swapped(-73.98, 40.75))).rejects.toThrow(/Latitude and longitude are swapped/);
    const town = desk();
    await town.roads(blockRoads());
    await expect(town.trips(swapped(4.35, 52))).rejects.toThrow(/Latitude and longitude are swapped/);
  });

  test.each([
    ['', /is empty/],
    [lines(HEADER), /no rows/],
    [lines(HEADER, '2024-03-04 08:00:00,,0,0,0,0'), /no usable trip.*A coordinate is zero: 1 \(line 2\)/],
    [lines('pickup_datetime,PULocationID', '2024-03-04 08:00:00,1'), /no drop-off column/],
    [gzipSync(CLEAN).subarray(0, 60), /gzip file that is cut short/],
    ['<!DOCTYPE html><html><body>Not found</body></html>', /web page/],
  ])('nothing usable is an error with its cause: %#', async (content, message) => {
    await expect(tripsOf(content)).rejects.toThrow(message);
  });
});
