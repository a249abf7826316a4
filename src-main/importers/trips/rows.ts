/** Turns one row of a table into a trip, or into the reason that it is none. */
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';
import type { Trip, TripEnd } from '../../city/trip.ts';
import type { Reach } from '../extent.ts';
import { repeatsHeader } from '../files/header.ts';
import type { Project } from '../files/projection.ts';
import { isEmpty, parseId, parseNumber, type Cell } from '../values/cells.ts';
import { parseCoordinate, parseShape, placeFault } from '../values/places.ts';
import type { TimeReader } from '../values/time-reader.ts';
import type { TripMapping } from './layout.ts';

export interface Surroundings {
  project: Project | null;
  /** Null while the city has no roads. */
  reach: Reach | null;
  /** Null while the city has no zones. */
  zoneIds: Set<string> | null;
  /** In one unit of the recorded length; NaN where that is not known. */
  unitMetres: number;
}

/** A later drop-off is a slip in the record, and is left out of it. */
const LONGEST_TRIP = 7 * DAY_SECONDS;
const LONGEST_METRES = 2_000_000;
const MOST_REMEMBERED = 100_000;

type Reason = string;

function endReader(
  mapping: TripMapping,
  end: 'pickup' | 'dropoff',
  { project, reach, zoneIds }: Surroundings,
): (cells: Cell[]) => TripEnd | Reason {
  const [lonAt, latAt, pointAt, zoneAt] = (['Lon', 'Lat', 'Point', 'Zone'] as const).map(
    (part) => mapping.at[`${end}${part}`],
  );

  const located = (x: number, y: number): TripEnd | Reason => {
    if (x === 0 || y === 0) {
      // On the Greenwich meridian or the equator, a city may truly have one zero.
      if (!(reach ? reach.covers(x, y) : x !== y)) return 'zeroCoordinates';
    }
    let lon = x;
    let lat = y;
    if (project) [lon, lat] = project(x, y);
    if (!reach) return placeFault(lon, lat) ?? { lon, lat };
    if (reach.covers(lon, lat)) return { lon, lat };
    if (reach.covers(lat, lon)) return 'swappedCoordinates';
    return placeFault(lon, lat) === 'badCoordinates' ? 'badCoordinates' : 'outsideCity';
  };

  const byCoordinates = (cells: Cell[]): TripEnd | Reason => {
    if (lonAt >= 0 && latAt >= 0) {
      const lon = parseCoordinate(cells[lonAt]);
      const lat = parseCoordinate(cells[latAt]);
      return lon === null || lat === null ? 'missingPlace' : located(lon, lat);
    }
    if (pointAt < 0 || isEmpty(cells[pointAt])) return 'missingPlace';
    const shape = parseShape(cells[pointAt]);
    return shape?.type === 'Point' ? located(shape.coordinates[0], shape.coordinates[1]) : 'badCoordinates';
  };

  const zones = new Map<Cell, TripEnd | Reason>();
  const byZone = (cell: Cell): TripEnd | Reason => {
    let found = zones.get(cell);
    if (found === undefined) {
      const zone = parseId(cell);
      found = zone === '' ? 'missingPlace' : zoneIds && !zoneIds.has(zone) ? 'unknownZone' : { zone };
      if (zones.size < MOST_REMEMBERED) zones.set(cell, found);
    }
    return found;
  };

  return (cells) => {
    const place = byCoordinates(cells);
    if (zoneAt < 0 || (place !== 'missingPlace' && place !== 'zeroCoordinates')) return place;
    const zone = byZone(cells[zoneAt]);
    return zone === 'missingPlace' ? place : zone;
  };
}

/** A time of day falls on the day given; one that has its own date keeps it. */
function onDay(time: WallTime | null, day: WallTime | null): WallTime | null {
  if (time === null || !(time < DAY_SECONDS)) return time;
  return day === null || day < DAY_SECONDS ? NaN : day - (day % DAY_SECONDS) + time;
}

export function tripReader(
  mapping: TripMapping,
  times: TimeReader,
  surroundings: Surroundings,
): (cells: Cell[]) => Trip | Reason {
  const { at } = mapping;
  const { decimalComma } = mapping.table;
  const [requestOf, pickupOf, pickupDayOf, dropoffOf, dropoffDayOf] = [
    at.requestTime,
    at.pickupTime,
    at.pickupDate,
    at.dropoffTime,
    at.dropoffDate,
  ].map((column) => times.ofColumn(mapping.table, column));
  const fromOf = endReader(mapping, 'pickup', surroundings);
  const toOf = endReader(mapping, 'dropoff', surroundings);
  const wanted = mapping.used();
  const lastWanted = Math.max(...wanted);

  const read = (cells: Cell[]): Trip | Reason => {
    const day = pickupDayOf(cells);
    const pickup = onDay(pickupOf(cells), day);
    const request = onDay(requestOf(cells), day ?? pickup);
    // A request that is recorded after the pick-up cannot be when the rider began to wait.
    const time = request && !(pickup && pickup < request) ? request : (pickup ?? request);
    if (time === null) return 'missingTime';
    const written = dropoffOf(cells);
    const dropoffDay = dropoffDayOf(cells);
    let dropoff = onDay(written, dropoffDay ?? time);
    if (Number.isNaN(time) || Number.isNaN(dropoff)) return 'badTime';
    if (dropoff !== null && dropoff < (pickup || time)) {
      if (dropoff === written || dropoffDay !== null) return 'dropoffBeforePickup';
      dropoff += DAY_SECONDS;
    }
    const from = fromOf(cells);
    if (typeof from === 'string') return from;
    const to = toOf(cells);
    if (typeof to === 'string') return to;
    const metres = at.distance < 0 ? NaN : surroundings.unitMetres * parseNumber(cells[at.distance], decimalComma);
    return {
      time,
      dropoffTime: dropoff !== null && dropoff - time <= LONGEST_TRIP ? dropoff : null,
      pickupTime: pickup && pickup > time && pickup - time <= LONGEST_TRIP ? pickup : undefined,
      // A meter that was not running records zero.
      metres: metres > 0 && metres <= LONGEST_METRES ? metres : undefined,
      from,
      to,
    };
  };

  return (cells) => {
    const trip = read(cells);
    if (typeof trip !== 'string') return trip;
    if (cells.length <= lastWanted) return 'tooFewFields';
    return trip === 'badTime' && repeatsHeader(mapping.table.columns, cells, wanted) ? 'repeatedHeader' : trip;
  };
}
