/** Turns one row of a table into a trip, or into the reason that it is none. */
import type { LonLat } from '../../../src-shared/data/city.ts';
import type { Trip, TripEnd } from '../../city/trip.ts';
import type { ShapeReader } from '../columns/shape-column.ts';
import type { Reach } from '../extent.ts';
import { repeatsHeader } from '../files/header.ts';
import { partsOf } from '../files/layer.ts';
import type { Project } from '../files/projection.ts';
import { isEmpty, parseId, parseNumber, type Cell } from '../values/cells.ts';
import { parseCoordinate, placeFault } from '../values/places.ts';
import type { End, TripMapping } from './columns/ends.ts';
import type { RowTimes, Untimed } from './row-times.ts';

export interface Surroundings {
  project: Project | null;
  /** For an end that is given as one value, or by a map layer. */
  shapeOf: Partial<Record<End, ShapeReader>>;
  /** Null while the city has no roads. */
  reach: Reach | null;
  /** Null while the city has no zones. */
  zoneIds: Set<string> | null;
  /** In one unit of the recorded length; NaN where that is not known. */
  unitMetres: number;
}

const LONGEST_METRES = 2_000_000;
const MOST_REMEMBERED = 100_000;

type Reason = string;

export function placeChecker(reach: Reach | null): (lon: number, lat: number) => TripEnd | Reason {
  return (lon, lat) => {
    if (!reach) return placeFault(lon, lat) ?? { lon, lat };
    if (reach.covers(lon, lat)) return { lon, lat };
    if (reach.covers(lat, lon)) return 'swappedCoordinates';
    return placeFault(lon, lat) === 'badCoordinates' ? 'badCoordinates' : 'outsideCity';
  };
}

export function endReader(
  mapping: TripMapping,
  end: End,
  { project, shapeOf: shapes, reach, zoneIds }: Surroundings,
): (cells: Cell[], line: number) => TripEnd | Reason {
  const [lonAt, latAt, pointAt, zoneAt] = (['Lon', 'Lat', 'Point', 'Zone'] as const).map(
    (part) => mapping.at[`${end}${part}`],
  );
  const shapeOf = shapes[end];
  const checked = placeChecker(reach);
  // On the Greenwich meridian or the equator, a city may truly have one zero.
  const isZero = (x: number, y: number): boolean => (x === 0 || y === 0) && !(reach ? reach.covers(x, y) : x !== y);

  /** A route gives its first or its last point. */
  const byShape = (cells: Cell[], line: number): TripEnd | Reason => {
    const shape = shapeOf?.(cells, line) ?? null;
    const route = shape?.type === 'Point' ? [shape.coordinates as LonLat] : partsOf(shape).lines.flat();
    const place = route.at(end === 'pickup' ? 0 : -1);
    if (place) return isZero(...place) ? 'zeroCoordinates' : checked(...place);
    const isBlank =
      isEmpty(cells[pointAt]) || shape?.type === 'LineString' || /^\[\s*\]|EMPTY/.test(String(cells[pointAt]));
    return isBlank ? 'missingPlace' : 'badCoordinates';
  };

  const byCoordinates = (cells: Cell[], line: number): TripEnd | Reason => {
    if (lonAt < 0 || latAt < 0) return shapeOf ? byShape(cells, line) : 'missingPlace';
    const x = parseCoordinate(cells[lonAt]);
    const y = parseCoordinate(cells[latAt]);
    if (x === null || y === null) return 'missingPlace';
    if (isZero(x, y)) return 'zeroCoordinates';
    return project ? checked(...project(x, y)) : checked(x, y);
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

  return (cells, line) => {
    const place = byCoordinates(cells, line);
    if (zoneAt < 0 || (place !== 'missingPlace' && place !== 'zeroCoordinates')) return place;
    const zone = byZone(cells[zoneAt]);
    return zone === 'missingPlace' ? place : zone;
  };
}

/** Counts in `untimed` the trips that it gives without the drop-off time that their rows have. */
export function tripReader(
  mapping: TripMapping,
  timesOf: (cells: Cell[]) => RowTimes | Reason,
  surroundings: Surroundings,
  untimed?: Untimed,
): (cells: Cell[], line: number) => Trip | Reason {
  const { unitMetres } = surroundings;
  const { decimalComma, columns } = mapping.table;
  const distanceAt = mapping.at.distance;
  const fromOf = endReader(mapping, 'pickup', surroundings);
  const toOf = endReader(mapping, 'dropoff', surroundings);
  const wanted = mapping.used();
  const lastNeeded = Math.max(...wanted.filter((at) => at !== distanceAt));

  const read = (cells: Cell[], line: number): Trip | Reason => {
    const times = timesOf(cells);
    if (typeof times === 'string') return times;
    const from = fromOf(cells, line);
    if (typeof from === 'string') return from;
    const to = toOf(cells, line);
    if (typeof to === 'string') return to;
    if (times.untimed && untimed) untimed[times.untimed]++;
    const cell = distanceAt < 0 ? null : cells[distanceAt];
    const length =
      distanceAt < 0 ? NaN : unitMetres * ((!decimalComma && Number(cell)) || parseNumber(cell, decimalComma));
    // A meter that was not running records zero.
    const metres = length > 0 && length <= LONGEST_METRES ? length : undefined;
    return { time: times.time, dropoffTime: times.dropoffTime, pickupTime: times.pickupTime, metres, from, to };
  };

  return (cells, line) => {
    const trip = read(cells, line);
    if (typeof trip !== 'string') return trip;
    if (cells.length <= lastNeeded) return 'tooFewFields';
    return trip === 'badTime' && repeatsHeader(columns, cells, wanted) ? 'repeatedHeader' : trip;
  };
}
