/** Trips under headers and in spellings that no list knows, told by their values. */
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { listCities } from '../../src-main/store/cities/cities.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { advisedMapping, collection, desk, failureOf, feature, file, gridTown, lines, tripsOf } from './files.ts';
import { midtown, NEW_YORK, P1, P2, P3, P4, TIMED, tripImporter, UNTIMED } from './midtown.ts';
import { parquet, zip } from './writers.ts';

const importTrips = tripImporter();
const stored = async (content, options) => (await importTrips(file(content), options)).stored;
const PLACES = 'pickup_lon,pickup_lat,dropoff_lon,dropoff_lat';
const clock = (seconds) => new Date(1000 * seconds).toISOString().slice(11, 19);

/** The three trips, with each row made from its start and end as seconds of the day, and its two places. */
const table = (header, row) =>
  lines(
    header,
    ...TIMED.map(([time, seconds, from, to]) => {
      const start = parseDateTime(time) % 86_400;
      return row({ start, end: start + seconds, from, to });
    }),
  );
const timed = (header, row) => table(`${header},${PLACES}`, (trip) => `${row(trip)},${trip.from},${trip.to}`);
const placed = (header, row) =>
  table(`pickup_time,${header}`, (trip) => `2016-02-15 ${clock(trip.start)},${row(trip)}`);
const digits = (seconds, length) => clock(seconds).replaceAll(':', '').slice(0, length);
const day = (seconds) => `2016-02-15 ${clock(seconds)}`;

describe('times', () => {
  test.each([
    ['date,time', ({ start }) => `2016-02-15,${start}`],
    ['date,time', ({ start }) => `20160215,${digits(start, 6)}`],
    ['Day,Pickup time', ({ start }) => `15/02/2016,${Number(digits(start, 4))}`],
    ['trip_date,seconds_since_midnight', ({ start }) => `2016-02-15,${start}`],
    ['pickup_date,pickup_sec', ({ start }) => `2016-02-15 00:00:00,${start}`],
    ['date,minute_of_day', ({ start }) => `2016-02-15,${start / 60}`],
    ['date,hour', ({ start }) => `42415,${start / 3600}`],
    ['date,hour,min,sec', ({ start }) => `2016-02-15,${clock(start).replaceAll(':', ',')}`],
    ['Fecha,Hora', ({ start }) => `15/02/2016,${clock(start).slice(1, 5).replace(':', 'h')}`],
    ['Datum,Uhrzeit', ({ start }) => `15.02.2016,${clock(start).slice(0, 5)} Uhr`],
    ['start_date,start_time', ({ start }) => `2016-02-15,1899-12-30 ${clock(start)}`],
    ['trip_date,trip_time', ({ start }) => `2016-02-15,${clock(start)}`],
    ['year,month,day,hour,minute', ({ start }) => `2016,2,15,${clock(start).slice(0, 5).split(':')}`],
    ['date,time', ({ start }) => `15022016,${clock(start).slice(0, 5).replace(':', '.')}`],
    ['date,time', ({ start }) => `2016-02-15,${clock(start).replaceAll(':', '.')}`],
    ['date,time', ({ start }) => `2016-02-15,${digits(start, 4)}AM`],
    ['date,time_ms', ({ start }) => `2016-02-15,${1000 * start}`],
    ['time', ({ start }) => `15FEB2016:${clock(start)}`],
    ['time', ({ start }) => `Mon Feb 15 ${clock(start)} EST 2016`],
    ['time', ({ start }) => `2016-02-15-${clock(start).replaceAll(':', '.')}`],
    ['time', ({ start }) => `${clock(start)} 15/02/2016`],
    ['time', ({ start }) => `2016-02-15T${clock(start)}-05:00[America/New_York]`],
    ['Zeitpunkt,updated_at', ({ start }) => `${day(start)},${day(start + 60)}`],
  ])('%s: %#', async (header, row) => expect(await stored(timed(header, row))).toEqual(UNTIMED));

  test.each([
    ['date,start_time,end_time', ({ start, end }) => `2016-02-15,${digits(start, 4)},${digits(end, 4)}`],
    [
      'date,start_hour,start_minute,end_hour,end_minute',
      ({ start, end }) => `2016-02-15,${[start, end].map((time) => clock(time).slice(0, 5).split(':'))}`,
    ],
    [
      'pickup_date,pickup_hour,dropoff_date,dropoff_hour',
      ({ start, end }) => `2016-02-15,${clock(start)},2016-02-15,${clock(end)}`,
    ],
    ['Ausstieg,Einstieg', ({ start, end }) => `${day(end)},${day(start)}`],
    ['created_at,began,finished_at', ({ start, end }) => `${day(start - 99)},${day(start)},${day(end)}`],
    ['date,ride_time,clock', ({ start, end }) => `2016-02-15,${clock(end - start)},${clock(start)}`],
    ['pickup_date,trip_time', ({ start, end }) => `${day(start)},${end - start}`],
    ['pickup_time,duration', ({ start, end }) => `${day(start)},${(end - start) / 60}`],
    ['pickup_time_utc,dropoff_time_utc', ({ start, end }) => `${day(start + 18_000)},${day(end + 18_000)}`],
    [
      'pickup_dt,pickup_tm,dropoff_dt,dropoff_tm',
      ({ start, end }) => [start, end].map((time) => `20160215,${digits(time, 6)}`),
    ],
    ['date,start_time,end_time', ({ start, end }) => `2016-02-15,${clock(start + 18_000)}Z,${clock(end + 18_000)}Z`],
    ['date,hour_of_day,time', ({ start, end }) => `2016-02-15,${clock(start)},${clock(end - start)}`],
    ['pickup_time,duration', ({ start, end }) => `${day(start)},PT${(end - start) / 60}M`],
    ['pickup_time,duration', ({ start, end }) => `${day(start)},0 days ${clock(end - start)}`],
    ['pickup_time,duration', ({ start, end }) => `${day(start)},${1e9 * (end - start)}`],
    ['pickup_time,Total duration (ms)', ({ start, end }) => `${day(start)},${1000 * (end - start)}`],
    ['start,end', ({ start, end }) => [start, end].map((time) => 1_455_512_400 + time)],
    ['t0,t1', ({ start, end }) => [start, end].map((time) => 1000 * (1_455_512_400 + time))],
  ])('with drop-offs, %s', async (header, row) => expect(await stored(timed(header, row), NEW_YORK)).toEqual(TIMED));

  test('the whole column says how its numbers are spelled, not its first rows', async () => {
    const rows = [...Array(300).fill(15), 235_959].map((time) => `2016-02-15,${time},${P1},${P2}`);
    const trips = await stored(lines(`date,time,${PLACES}`, ...rows));
    expect([trips[0][0], trips[300][0]]).toEqual(['2016-02-15 00:00:15', '2016-02-15 23:59:59']);
  });

  test('numbers that fit two spellings need the option', async () => {
    const content = lines(`date,time,${PLACES}`, `2016-02-15,30512,${P1},${P2}`);
    await expect(stored(content)).rejects.toThrow(/--time-of-day hhmmss or seconds/);
    expect((await stored(content, { timeOfDay: 'hhmmss' }))[0][0]).toBe('2016-02-15 03:05:12');
    expect((await stored(content, { timeOfDay: 'seconds' }))[0][0]).toBe('2016-02-15 08:28:32');
  });

  test('a city remembers its time zone, but not UTC', async () => {
    const town = desk();
    const at = (time) => file(lines('pickup_time,pickup_zone,dropoff_zone', `${time},1,2`));
    await town.roads(gridTown(), NEW_YORK);
    await town.trips(at('2016-02-15T07:00:00Z'), { timeZone: 'UTC' });
    await town.trips(at('1455541500'));
    expect(town.storedTrips().map(([time]) => time)).toEqual(['2016-02-15 07:00:00', '2016-02-15 08:05:00']);
    expect(listCities(town.db)[0]).toMatchObject(NEW_YORK);
    expect((await town.points(file(lines('lon,lat,release', `${P1},1455541500`)))).points[0].release).toBe(
      '2016-02-15 08:05',
    );
  });

  test('a Parquet file names its zone in Arrow’s schema alone', async () => {
    const kvMetadata = [{ key: 'ARROW:schema', value: btoa('\x10\0\0\0Asia/Tokyo\0\0') }];
    const columns = { pickup_datetime: [1_455_541_500], PULocationID: [1], DOLocationID: [2] };
    expect((await tripsOf(parquet(columns, { utc: true, kvMetadata }))).stored[0][0]).toBe('2016-02-15 22:05:00');
  });
});

describe('a drop-off time that gives no true duration', () => {
  const ride = async (pickup, dropoff, options) => {
    const content = lines(
      `pickup_time,dropoff_time,${PLACES}`,
      `${pickup},${dropoff},${P1},${P2}`,
      `2016-01-01 12:00,,${P1},${P2}`,
    );
    const { stored: trips, skipped } = await importTrips(file(content), options);
    return trips[1]?.[1] ?? Object.keys(skipped)[0];
  };

  test.each([
    ['2016-11-06 01:55', '2016-11-06 01:09', {}, -1],
    ['2016-11-06 01:55', '2016-11-06 01:09', NEW_YORK, -1],
    ['2016-11-06 01:55', '01:09', {}, -1],
    ['2016-10-30 02:55', '2016-10-30 02:09', {}, -1],
    ['2016-10-30 02:55', '2016-10-30 02:09', NEW_YORK, 'dropoffBeforePickup'],
    ['2016-11-09 01:55', '2016-11-09 01:09', {}, 'dropoffBeforePickup'],
    ['2016-11-06 01:10', '2016-11-06 01:20', {}, 600],
    ['2016-11-06T05:10Z', '2016-11-06T06:20Z', NEW_YORK, -1],
    ['2016-03-13 01:55', '2016-03-13 03:09', {}, -1],
    ['2016-03-12 20:00', '2016-03-13 04:00', NEW_YORK, -1],
    ['2016-03-16 01:55', '2016-03-16 03:09', {}, 4440],
    ['2016-03-16 08:00', 'unknown', {}, -1],
  ])('%s to %s with %j: %s', async (pickup, dropoff, options, outcome) => {
    expect(await ride(pickup, dropoff, options)).toBe(outcome);
  });
});

describe('places', () => {
  const both =
    (write) =>
    ({ from, to }) =>
      [from, to].map((place) => `"${write(...place).replaceAll('"', '""')}"`);

  test.each([
    ['origin,destination', both((lon, lat) => `${lat} ${lon}`)],
    ['origin,destination', both((lon, lat) => `[${lat}, ${lon}]`)],
    ['start_location,end_location', both((lon, lat) => `{'latitude': '${lat}', 'longitude': '${lon}'}`)],
    ['from,to', both((lon, lat) => JSON.stringify({ type: 'Point', coordinates: [lon, lat] }))],
    ['pickup_geom,dropoff_geom', both((lon, lat) => `POINT (${lat} ${lon})`)],
    ['pickup_address,dropoff_address', both((lon, lat) => `5 Main St, New York (${lat}, ${lon})`)],
    ['lat_destino,lon_destino,lat_origen,lon_origen', ({ from, to }) => [to.toReversed(), from.toReversed()]],
    ['GetOnLat,GetOffLat,GetOnLng,GetOffLng', ({ from, to }) => [from[1], to[1], from[0], to[0]]],
    ['上车纬度,上车经度,下车纬度,下车经度', ({ from, to }) => [from.toReversed(), to.toReversed()]],
    ['route', ({ from, to }) => `"LINESTRING (${from.join(' ')}, -73.5 40.2, ${to.join(' ')})"`],
    ['points', ({ from, to }) => `${from.join(' ')};-73.98 40.75;${to.join(' ')}`],
    ['path', ({ from, to }) => `"[(${from.toReversed()}), (${to.toReversed()})]"`],
  ])('%s: %#', async (header, row) => expect(await stored(placed(header, row))).toEqual(UNTIMED));

  test('an encoded polyline, with the example from its specification', async () => {
    const content = lines('time,polyline', '2016-02-15 08:05,_p~iF~ps|U_ulLnnqC_mqNvxq`@');
    expect((await tripsOf(content)).stored[0].slice(2)).toEqual([
      [-120.2, 38.5],
      [-126.453, 43.252],
    ]);
  });

  test('a list of records that a service has wrapped', async () => {
    const place = ([lng, lat]) => ({ lat, lng });
    const trips = TIMED.map(([time, , from, to]) => ({ time, start_location: place(from), end_location: place(to) }));
    expect(await stored({ version: '2.0', data: { trips } })).toEqual(UNTIMED);
  });

  test('lines on a map layer, and the tracks of a GPX file', async () => {
    const features = TIMED.map(([time, , from, to]) => feature('LineString', [from, P4, to], { time }));
    expect(await stored(collection(...features))).toEqual(UNTIMED);
    const fix = ([lon, lat], time) => `<trkpt lon="${lon}" lat="${lat}"><time>2016-02-15T${time}:00Z</time></trkpt>`;
    const track = `<gpx><trk><trkseg>${fix(P1, '13:05')}${fix(P4, '13:10')}${fix(P2, '13:17')}</trkseg></trk></gpx>`;
    expect(await stored(track, NEW_YORK)).toEqual([TIMED[0]]);
  });

  test('the advice for exchanged columns can be followed', async () => {
    const content = placed(PLACES.replaceAll('_', ' '), ({ from, to }) => [from.toReversed(), to.toReversed()]);
    expect(await stored(content, advisedMapping(await failureOf(stored(content))))).toEqual(UNTIMED);
  });
});

describe('GPS traces', () => {
  const FIXES = [
    ['a', '08:04', P3, 0],
    ['b', '08:20', P3, 1],
    ['a', '08:17', P2, 1],
    ['a', '08:05', P1, 1],
    ['b', '08:31', P4, 1],
    ['a', '08:11', [-73.93, 40.76], 1],
    ['b', '08:33', P4, 0],
    ['a', '08:19', P2, 0],
  ];
  const trace = (header, flagOf) =>
    lines(
      header,
      ...FIXES.map(([cab, time, place, aboard]) => `${cab},2016-02-15 ${time},${place},${flagOf(aboard, cab)}`),
    );

  test.each([
    ['VehicleNum,Stime,Lng,Lat,OpenStatus', (aboard) => aboard],
    ['plate,timestamp,longitude,latitude,state', (aboard) => (aboard ? 'Hired' : 'Vacant')],
    ['cab,time,x,y,is_empty', (aboard) => !aboard],
    ['driver,time,lon,lat,passengers', (aboard) => 2 * aboard],
    ['driver,time,lon,lat,order_id', (aboard, cab) => (aboard ? `${cab}1` : '')],
    ['', (aboard) => aboard],
  ])('two vehicles in any order: %s', async (header, flagOf) => {
    expect(await importTrips(file(trace(header, flagOf)))).toMatchObject({
      rows: 8,
      skipped: { vacantFix: 3, laterFix: 3 },
      stored: TIMED.slice(0, 2),
    });
  });

  test('a row of totals does not hide the flag', async () => {
    expect(await stored(`${trace('cab,time,lon,lat,status', (aboard) => aboard)}Total,,,,5\n`)).toEqual(
      TIMED.slice(0, 2),
    );
  });

  test('one that never says when a rider is aboard is named as a trace', async () => {
    const content = trace('taxi_id,time,lon,lat,b', (aboard) => aboard);
    await expect(stored(content)).rejects.toThrow(/GPS trace.*--map occupied=/);
    expect(await stored(content, { mapping: { occupied: 'b' } })).toEqual(TIMED.slice(0, 2));
  });

  test('several vehicles taken for one are noticed', async () => {
    const rows = [0, 1, 2, 3].map((at) => `${at % 2 ? 'p' : 'q'},2016-02-15 08:05:0${at},${at % 2 ? P1 : P3},1`);
    const content = lines('wagen,time,lon,lat,occupied', ...rows);
    await expect(stored(content)).rejects.toThrow(/--map vehicle=/);
    expect(await stored(content, { mapping: { vehicle: 'wagen' } })).toHaveLength(2);
  });
});

describe('a zip of several files', () => {
  const [header, ...rows] = placed(PLACES, ({ from, to }) => [from, to])
    .trim()
    .split('\n');
  const entries = {
    'trips/a.csv': lines(header, rows[0]),
    'trips/b.csv.gz': gzipSync(lines(header, ...rows.slice(1))),
    'zones.csv': lines('LocationID,Borough', '1,North'),
    'About the data.txt': 'These are trips.',
    LICENSE: 'Free to use.',
  };

  test('gives all its trips, and names what it left', async () => {
    const report = await importTrips(file(zip(entries)));
    expect([report.stored, report.files.length]).toEqual([UNTIMED, 2]);
    expect(report.notes.join()).toMatch(/Not read from .*About the data.txt, zones.csv/);
  });

  test('gives one file after another by name', async () => {
    const [town, path] = [await midtown(), file(zip(entries))];
    for (const sheet of ['a.csv', 'trips/b.csv.gz']) await town.trips(path, { sheet });
    expect(town.storedTrips()).toEqual(UNTIMED);
    await expect(town.trips(path, { sheet: 'c.csv' })).rejects.toThrow(/holds these files: trips\/a.csv/);
  });

  test('gives nothing if one of them is cut short', async () => {
    const cut = { ...entries, 'trips/b.csv.gz': entries['trips/b.csv.gz'].subarray(0, 60) };
    await expect(stored(zip(cut))).rejects.toThrow(/b.csv.gz is a gzip file that is cut short/);
  });
});

test.each([
  ['far in the future', timed('pickup_time', ({ start }) => `2120-02-15 ${clock(start)}`)],
  ['all start at midnight', timed('pickup_date', () => '2016-02-15')],
  ['all end exactly where they start', placed(PLACES, ({ from }) => [from, from])],
])('trips that are implausible stop the import, unless allowed: %s', async (cause, content) => {
  await expect(stored(content)).rejects.toThrow(new RegExp(`${cause}.*--allow-implausible`));
  expect(await stored(content, { allowImplausible: true })).toHaveLength(3);
});
