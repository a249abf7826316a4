/** Small files made on the spot, and calls on them that run in this thread. */
import { basename } from 'node:path';
import { MICRODEGREES, ZONE_END } from '../../src-main/city/trip.ts';
import { handlers } from '../../src-main/service/handlers/data.ts';
import { findCity } from '../../src-main/store/cities/cities.ts';
import { getRoads, getZones } from '../../src-main/store/cities/geometry.ts';
import { readTrips } from '../../src-main/store/cities/trips.ts';
import { dataCalls } from '../../src-shared/calls/data.ts';
import { DAY_SECONDS, formatDateTime } from '../../src-shared/time.ts';
import { scratchFile, scratchFolder, scratchWorkspace } from '../support/scratch.ts';

let folder;
let made = 0;

/** The name says nothing of the format unless one is given. */
export function file(content, name = 'data') {
  return scratchFile(`${++made}-${name}`, content, (folder ??= scratchFolder()));
}

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features) => ({ type: 'FeatureCollection', features });
export const square = (lon, lat, side = 0.01) => [
  [
    [lon, lat],
    [lon + side, lat],
    [lon + side, lat + side],
    [lon, lat + side],
    [lon, lat],
  ],
];

/** A two-way square of four junctions, about 700 m by 1,100 m. */
export function blockRoads(lon = 4.35, lat = 52) {
  const [ring] = square(lon, lat);
  return file(collection(...ring.slice(1).map((end, at) => feature('LineString', [ring[at], end]))));
}

/** Two-way streets every 0.004 degrees over midtown Manhattan, or over the same area around another corner. */
export function gridTown([west, south] = [-74, 40.73]) {
  const steps = [...Array(11).keys()].map((step) => 0.004 * step);
  const streets = steps.flatMap((a) => [
    steps.map((b) => [west + a, south + b]),
    steps.map((b) => [west + b, south + a]),
  ]);
  return file(collection(...streets.map((line) => feature('LineString', line))));
}

/** Reads the options that an error's advice spells out, such as `--map lon=Y --map lat=X`. */
export function advisedMapping({ message }) {
  return {
    mapping: Object.fromEntries(
      [...message.matchAll(/--map (\w+)=(\w*)/g)].map(([, key, column]) => [key, column || null]),
    ),
  };
}

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It was accepted.')),
    (error) => error,
  );

/** A fresh workspace with one city, "town". */
export function desk(progress = () => undefined) {
  const db = scratchWorkspace();
  const ref = (path) => path && { handle: String(paths.push(path) - 1), name: basename(path) };
  const paths = [];
  const context = { db, progress, pathOf: ({ handle }) => paths[handle], signal: new AbortController().signal };
  const call = async (name, input) => handlers[name](dataCalls[name].input.parse(input), context);
  const city = 'town';
  return {
    db,
    call,
    roads: (path, options, edges) => call('data.importRoads', { city, file: ref(path), edges: ref(edges), options }),
    zones: (path, options) => call('data.importZones', { city, file: ref(path), options }),
    trips: (files, options) => call('data.importTrips', { city, files: [files].flat().map(ref), options }),
    points: (path, options) => call('data.readPoints', { city, file: ref(path), options }),
    preview: (path, more = {}) => call('data.preview', { city, file: ref(path), ...more }),
    storedRoads: () => getRoads(db, findCity(db, city).roadsHash),
    storedZones: () => getZones(db, findCity(db, city).zonesHash),
    /** Each as [time, seconds to the drop-off, from, to]. */
    storedTrips: () =>
      db
        .prepare('SELECT DISTINCT day FROM trips ORDER BY day')
        .pluck()
        .all()
        .flatMap((day) => {
          const start = day * DAY_SECONDS;
          const trips = readTrips(db, findCity(db, city).id, start, DAY_SECONDS);
          const end = (x, y) => (y === ZONE_END ? trips.zoneIds[x] : [x / MICRODEGREES, y / MICRODEGREES]);
          return Array.from({ length: trips.count }, (_, at) => [
            formatDateTime(start + trips.seconds[at]),
            trips.duration[at],
            end(trips.fromX[at], trips.fromY[at]),
            end(trips.toX[at], trips.toY[at]),
          ]);
        }),
  };
}

/** What an empty city holds after importing this content. */
export async function tripsOf(content, options) {
  const town = desk();
  const report = await town.trips(file(content), options);
  return { ...report, stored: town.storedTrips() };
}
