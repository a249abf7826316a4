/** Reads a table of trips from end to end, and accounts for every row. */
import type { TripDay } from '../../../src-shared/data/city.ts';
import type { DateOrder } from '../../../src-shared/data/imports.ts';
import { say, type Note } from '../../../src-shared/messages.ts';
import type { Trip } from '../../city/trip.ts';
import { zoneRoads } from '../../city/zoning.ts';
import { TRIP_FIELDS } from '../columns/fields.ts';
import { checkFieldNames } from '../columns/mapping.ts';
import { shapeReader } from '../columns/shape-column.ts';
import { Reach, type CityGeometry } from '../extent.ts';
import { projectionOf } from '../files/projection.ts';
import type { Tally } from '../tally.ts';
import { NAME_ZONE, TimeReader, withSettledDates } from '../times/time-reader.ts';
import type { Cell } from '../values/cells.ts';
import { lengthUnitOf } from '../values/lengths.ts';
import { Census } from './census.ts';
import { ENDS, type TripField, type TripMapping } from './columns/ends.ts';
import { checkTripMapping } from './columns/layout.ts';
import { hasColumns, isTrace } from './columns/place-columns.ts';
import { layoutOf } from './columns/publishers.ts';
import { distanceUnit, type SampledRide } from './distance.ts';
import { rowTimes, settleTiming, type Timing } from './row-times.ts';
import { tripReader, type Surroundings } from './rows.ts';
import { Trace } from './traces.ts';

export interface TripSink {
  /** Forget what this file gave so far. */
  restart: () => void;
  add: (trip: Trip) => void;
  /** Called in the place of `add` for a row that gives no trip. */
  skip?: (reason: string) => void;
}

export interface TripsRead {
  tally: Tally;
  days: TripDay[];
  dateOrder: DateOrder | null;
  notes: Note[];
  /** The same for the same trips in any order and any format. */
  fingerprint: string;
}

const TIME_FIELDS: TripField[] = ['requestTime', 'pickupDate', 'pickupTime', 'pickupMinute'];

async function surroundingsOf(mapping: TripMapping, timing: Timing, city: CityGeometry): Promise<Surroundings> {
  const { table, at } = mapping;
  const surroundings: Surroundings = {
    project: await projectionOf(table.source),
    shapeOf: {},
    reach: city.roads && new Reach(city.roads),
    zoneIds: city.zones.length > 0 ? new Set(city.zones.map((zone) => zone.id)) : null,
    unitMetres: 1,
  };
  for (const end of ENDS) {
    if (mapping.has(`${end}Point`) || !hasColumns(mapping, end))
      surroundings.shapeOf[end] = await shapeReader(table, at[`${end}Point`], city.roads);
  }
  const header = mapping.columnOf('distance');
  if (header === null) return surroundings;
  const tripOf = tripReader(mapping, rowTimes(mapping, new TimeReader({}), timing), surroundings);
  const rides = (): SampledRide[] =>
    table.sample
      .map((cells, row) => tripOf(cells, row + 1))
      .flatMap((trip) => (typeof trip === 'string' ? [] : { ...trip, written: trip.metres ?? 0 }));
  // TLC and Chicago publish miles.
  const { unit, note } = distanceUnit(layoutOf(table) && !lengthUnitOf(header) ? 'miles' : header, rides, city.zones);
  if (note) mapping.notes.push(note);
  return { ...surroundings, unitMetres: unit?.metres ?? NaN };
}

function roadlessZones(mapping: TripMapping, { roads, zones }: CityGeometry): Set<string> {
  const zoning = roads && mapping.has('pickupZone') ? zoneRoads(roads, zones) : null;
  return new Set(zones.filter((_, area) => zoning?.nodesOfArea[area].length === 0).map((zone) => zone.id));
}

/** With `mostRows`, it stops there unless the order of day and month is still open. */
export async function readTripTable(
  mapping: TripMapping,
  city: CityGeometry,
  sink: TripSink,
  mostRows = Infinity,
): Promise<TripsRead> {
  const { table } = mapping;
  const { source } = table;
  checkFieldNames(source.options.mapping, TRIP_FIELDS);
  checkTripMapping(mapping);
  const layout = layoutOf(table);
  const knownZone = city.timeZone ?? table.timeZone;
  const timing = await settleTiming(mapping, source.options.timeZone ?? knownZone ?? layout?.timeZone);
  const surroundings = await surroundingsOf(mapping, timing, city);
  const roadless = roadlessZones(mapping, city);

  const readRows = async (times: TimeReader): Promise<Census> => {
    const census = new Census(roadless);
    const timesOf = rowTimes(mapping, times, timing);
    const tripOf = tripReader(mapping, timesOf, surroundings, census.untimed);
    const trace = isTrace(mapping) ? new Trace(mapping, timesOf, surroundings) : null;
    const take = (trip: Trip | string, line: number, cells?: Cell[]): void => {
      if (typeof trip !== 'string') {
        census.add(trip, times.isMidnight(trip.time));
        return sink.add(trip);
      }
      census.tally.skip(trip, line, trip === 'badTime' && cells ? () => mapping.quote(cells, TIME_FIELDS) : undefined);
      sink.skip?.(trip);
    };
    let rows = 0;
    sink.restart();
    await table.scan(mapping.used(), (cells, line) => {
      times.line = line;
      if (trace) trace.add(cells, line);
      else take(tripOf(cells, line), line, cells);
      // A stray number among written times is a slip, and says nothing of the file.
      if (times.unplaced !== null && rows < table.sample.length)
        throw source.error(
          say`has times that are UTC instants, ${times.unplaced}. To turn them into local times, ${NAME_ZONE}.`,
        );
      return (
        ++rows >= mostRows && rows % mostRows === 0 && (census.tally.imported > 0 || trace !== null) && !times.inDoubt()
      );
    });
    trace?.finish(take);
    return census;
  };
  const {
    result: census,
    dateOrder,
    notes,
  } = await withSettledDates(source, { usual: layout?.dateOrder, knownZone }, readRows);

  const { tally, days, fingerprint } = census;
  if (tally.imported === 0) {
    const swappedCoordinates = mapping.exchange(['pickupLon', 'pickupLat'], ['dropoffLon', 'dropoffLat']);
    throw tally.nothingUsable(source, 'trip', { swappedCoordinates });
  }
  census.checkPlausible(
    source,
    !mapping.values('pickupTime').texts.some((text) => /:|\d{9}/.test(text)) &&
      !mapping.has('pickupDate') &&
      !mapping.has('requestTime'),
  );
  if (isTrace(mapping))
    mapping.notes.push('The file is a GPS trace. Each trip runs from its first point with a rider to its last.');
  const remarks = [...source.notes, ...notes, ...census.notes(city.zones.length > 0), ...mapping.notes];
  return { tally, days, dateOrder, fingerprint, notes: remarks };
}
