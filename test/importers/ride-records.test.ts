/** What a trip keeps beside its times and places: its length and its wait. */
import { expect, test } from 'vitest';
import { findCity } from '../../src-main/store/cities/cities.ts';
import { readTrips } from '../../src-main/store/cities/trips.ts';
import { DAY_SECONDS, parseDate } from '../../src-shared/time.ts';
import { desk, file, lines } from './files.ts';

async function stored(...contents) {
  const town = desk();
  const { notes } = await town.trips(contents.map((content) => file(content)));
  const { metres, wait } = readTrips(town.db, findCity(town.db, 'town').id, parseDate('2024-03-04'), DAY_SECONDS);
  return { metres: [...metres], wait: [...wait], notes: notes.join() };
}

/** The ends are 1,112 m apart. */
const ride = (header, value) =>
  lines(`pickup_time,from_lon,from_lat,to_lon,to_lat,${header}`, `2024-03-04 08:00,4.35,52,4.35,52.01,${value}`);

test.each([
  ['Trip miles', 2, 3219],
  ['distance_km', 2, 2000],
  ['Distance (m)', 2, 2],
  ['distance', 1.45, 1450],
  ['distance', 0.9, 1448],
  ['distance_travelled', 1450, 1450],
  ['distance', 77, -1],
  ['distance_km', 0, -1],
])('%s of %d is %i m', async (header, value, metres) => {
  expect((await stored(ride(header, value))).metres).toEqual([metres]);
});

test('a unit that the header does not name is reported', async () => {
  expect((await stored(ride('distance', 0.9))).notes).toMatch(/read as miles/);
  expect((await stored(ride('distance', 77))).notes).toMatch(/not stored/);
});

test('trips with and without a wait and a length are read together', async () => {
  const full = lines(
    'hvfhs_license_num,request_datetime,pickup_datetime,PULocationID,DOLocationID,trip_distance',
    'HV0003,2024-03-04 09:00:00,2024-03-04 09:04:00,1,2,1',
    'HV0003,,2024-03-04 10:00:00,1,2,',
  );
  expect(await stored(full, ride('fare', 9))).toMatchObject({ wait: [0, 240, 0], metres: [-1, 1609, -1] });
});
