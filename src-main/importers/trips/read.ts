/** Reads a table of trips from end to end, and accounts for every row. */
import type { TripDay } from '../../../src-shared/city.ts';
import type { DateOrder } from '../../../src-shared/imports.ts';
import type { Note } from '../../../src-shared/messages.ts';
import { counted } from '../../../src-shared/text.ts';
import { DAY_SECONDS, formatDate } from '../../../src-shared/time.ts';
import { MICRODEGREES, type Trip, type TripEnd } from '../../city/trip.ts';
import { zoneRoads } from '../../city/zoning.ts';
import { Reach, type CityGeometry } from '../extent.ts';
import { TRIP_FIELDS } from '../fields.ts';
import { projectionOf } from '../files/projection.ts';
import { checkFieldNames } from '../mapping.ts';
import { Tally } from '../tally.ts';
import { lengthUnitOf } from '../values/lengths.ts';
import { TimeReader, withSettledDates } from '../values/time-reader.ts';
import { distanceUnit, type SampledRide } from './distance.ts';
import { checkTripMapping, layoutOf, type TripField, type TripMapping } from './layout.ts';
import { tripReader, type Surroundings } from './rows.ts';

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

const TIME_FIELDS: TripField[] = ['requestTime', 'pickupDate', 'pickupTime', 'dropoffDate', 'dropoffTime'];

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function mixEnd(hash: number, end: TripEnd): number {
  if (!('zone' in end)) return mix(mix(hash, Math.round(end.lon * MICRODEGREES)), Math.round(end.lat * MICRODEGREES));
  let mixed = mix(hash, -1);
  for (let at = 0; at < end.zone.length; at++) mixed = mix(mixed, end.zone.charCodeAt(at));
  return mixed;
}

/** What is learnt about the trips that are kept. */
class Census {
  readonly tally = new Tally();
  readonly perDay = new Map<number, number>();
  hashSum = 0;
  timeSum = 0;
  atMidnight = 0;
  zoned = 0;
  roadless = 0;

  add({ time, from, to }: Trip, roadlessZones: Set<string>): void {
    const day = Math.floor(time / DAY_SECONDS);
    this.tally.imported++;
    this.perDay.set(day, (this.perDay.get(day) ?? 0) + 1);
    this.hashSum = (this.hashSum + mixEnd(mixEnd(mix(1, time), from), to)) | 0;
    this.timeSum = (this.timeSum + time) | 0;
    if (time === day * DAY_SECONDS) this.atMidnight++;
    if ('zone' in from || 'zone' in to) this.zoned++;
    if (('zone' in from && roadlessZones.has(from.zone)) || ('zone' in to && roadlessZones.has(to.zone)))
      this.roadless++;
  }
}

/** Monthly files hold a few trips from meters whose clocks were wrong. */
function strayNotes(days: TripDay[], total: number): string[] {
  const months = Object.entries(Object.groupBy(days, ({ date }) => date.slice(0, 7)));
  for (const [month, within = []] of months) {
    const strays = total - within.reduce((sum, day) => sum + day.trips, 0);
    if (strays > 0 && strays < total / 100)
      return [`Outside ${month}, the file’s main month: ${counted(strays, 'trip')}, kept under the dates written.`];
  }
  return [];
}

function notesOn(census: Census, days: TripDay[], { zones }: CityGeometry): string[] {
  const { imported, skipped } = census.tally;
  const notes = strayNotes(days, imported);
  if (imported > 1 && census.atMidnight === imported)
    notes.push('Every trip starts at midnight. Check that the time column holds times of day.');
  if (census.zoned > 0 && zones.length === 0)
    notes.push('The trips name zones, and the city has none yet. Import its zones before you run a campaign.');
  if (census.roadless > 0)
    notes.push(
      `Campaigns leave out the ${counted(census.roadless, 'trip')} with an end in a zone where the city has no roads.`,
    );
  if (skipped.swappedCoordinates)
    notes.push(`Latitude and longitude are swapped in ${counted(skipped.swappedCoordinates, 'row')}.`);
  return notes;
}

function lengthsOf(
  mapping: TripMapping,
  surroundings: Surroundings,
  city: CityGeometry,
): ReturnType<typeof distanceUnit> {
  const { table } = mapping;
  const header = mapping.columnOf('distance');
  if (header === null) return {};
  const tripOf = tripReader(mapping, new TimeReader(table.source.options), surroundings);
  const rides = (): SampledRide[] =>
    table.sample
      .map(tripOf)
      .flatMap((trip) => (typeof trip === 'string' ? [] : { ...trip, written: trip.metres ?? 0 }));
  // TLC and Chicago publish miles.
  return distanceUnit(layoutOf(table) && !lengthUnitOf(header) ? 'miles' : header, rides, city.zones);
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
  const surroundings = {
    project: await projectionOf(source),
    reach: city.roads && new Reach(city.roads),
    zoneIds: city.zones.length > 0 ? new Set(city.zones.map((zone) => zone.id)) : null,
    unitMetres: 1,
  };
  const lengths = lengthsOf(mapping, surroundings, city);
  surroundings.unitMetres = lengths.unit?.metres ?? NaN;
  const zoning = city.roads && mapping.has('pickupZone') ? zoneRoads(city.roads, city.zones) : null;
  const roadless = new Set(
    city.zones.filter((_, area) => zoning?.nodesOfArea[area].length === 0).map((zone) => zone.id),
  );

  const {
    result: census,
    dateOrder,
    notes,
  } = await withSettledDates(source, layoutOf(table)?.dateOrder, async (times) => {
    const counts = new Census();
    const tripOf = tripReader(mapping, times, surroundings);
    let rows = 0;
    sink.restart();
    await table.scan(mapping.used(), (cells, line) => {
      times.line = line;
      const trip = tripOf(cells);
      if (trip === 'badTime') counts.tally.skip(trip, line, () => mapping.quote(cells, TIME_FIELDS));
      else if (typeof trip === 'string') counts.tally.skip(trip, line);
      else {
        counts.add(trip, roadless);
        sink.add(trip);
      }
      if (typeof trip === 'string') sink.skip?.(trip);
      return ++rows >= mostRows && rows % mostRows === 0 && counts.tally.imported > 0 && !times.inDoubt();
    });
    return counts;
  });

  const { tally } = census;
  if (tally.imported === 0) throw tally.nothingUsable(source, 'trip');
  const days = [...census.perDay]
    .sort(([a], [b]) => a - b)
    .map(([day, trips]) => ({ date: formatDate(day * DAY_SECONDS), trips }));
  const fingerprint = [tally.imported, census.hashSum >>> 0, census.timeSum >>> 0]
    .map((part) => part.toString(16))
    .join('-');
  return {
    tally,
    days,
    dateOrder,
    fingerprint,
    notes: [...source.notes, ...notes, ...notesOn(census, days, city), ...(lengths.note ? [lengths.note] : [])],
  };
}
