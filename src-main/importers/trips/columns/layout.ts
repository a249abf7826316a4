/** Maps the columns of any table of trips, and says what it lacks. */
import { flag, say } from '../../../../src-shared/messages.ts';
import type { Roads } from '../../../city/roads.ts';
import { TRIP_FIELDS } from '../../columns/fields.ts';
import type { Table } from '../../files/table.ts';
import { Mapping } from '../../columns/mapping.ts';
import type { Column } from '../../columns/column.ts';
import type { TripField, TripMapping } from './ends.ts';
import { hasPlace, holdsOccupancy, isTrace, settlePlaces } from './place-columns.ts';
import { holdsClocks, settleTimes } from './time-columns.ts';

/** "Origin" or "End" may be a time, a zone or a point; its values tell. */
function suits(key: TripField, column: Column): boolean {
  const vague = !/time|date|ts|dt|at$/.test(column.header);
  const isTimed = (): boolean => column.isTimed || column.holdsAny('moment', 'date', 'clock');
  if (key.endsWith('Time')) return !vague || isTimed();
  if (key.endsWith('Zone'))
    return !column.holds('point', 'moment', 'clock') && !(column.isTimed && !/zone|tract|area/.test(column.header));
  if (key.endsWith('Point')) return column.cells.length === 0 || column.holdsAny('point', 'line', 'polygon');
  if (key === 'duration') return column.holds('number', 'clock', 'text') && !column.isTimed;
  if (key === 'occupied') return holdsOccupancy(column);
  return key !== 'trip' || !column.tellsRowsApart;
}

/** `roads` are the city's, if it has any; they tell longitudes from latitudes where no header does. */
export function mapTrips(table: Table, roads: Roads | null = null): TripMapping {
  const mapping = new Mapping(table, TRIP_FIELDS, suits);
  settleTimes(mapping);
  settlePlaces(mapping, roads);
  return mapping;
}

export function isComplete(mapping: TripMapping): boolean {
  const isTimed = mapping.has('pickupTime') || mapping.has('requestTime');
  return isTimed && hasPlace(mapping, 'pickup') && (isTrace(mapping) || hasPlace(mapping, 'dropoff'));
}

/** Which of two places is the pick-up cannot be told from values, so the user confirms the guesses. */
function checkHeaderless(mapping: TripMapping): void {
  const guessed = Object.keys(mapping.names()) as TripField[];
  if (isComplete(mapping) && (isTrace(mapping) || mapping.chose(...guessed))) return;
  const needed: TripField[] = [
    ...(mapping.has('requestTime') ? [] : (['pickupTime'] as const)),
    ...(['pickup', 'dropoff'] as const).flatMap((end) =>
      hasPlace(mapping, end) ? [] : ([`${end}Lon`, `${end}Lat`] as const),
    ),
  ];
  throw mapping.askForAll([...new Set([...guessed, ...needed])]);
}

export function checkTripMapping(mapping: TripMapping): void {
  if (mapping.isHeaderless) checkHeaderless(mapping);
  if (!mapping.has('pickupTime') && !mapping.has('requestTime'))
    throw mapping.lacks('column for the pick-up time', 'pickupTime');
  if (mapping.has('vehicle') && hasPlace(mapping, 'pickup') && !isComplete(mapping))
    throw mapping.table.source.error(
      say`looks like a GPS trace, with one place in each row, but no column says when a rider is aboard. Map one that does, or one that numbers the trips${flag('mapping', '--map occupied=COLUMN or --map trip=COLUMN')}.`,
    );
  for (const [end, name] of [
    ['pickup', 'pick-up'],
    ['dropoff', 'drop-off'],
  ] as const) {
    if (hasPlace(mapping, end) || (end === 'dropoff' && isTrace(mapping))) continue;
    if (mapping.has(`${end}Lon`)) throw mapping.lacks(`column for the ${name} latitude`, `${end}Lat`);
    if (mapping.has(`${end}Lat`)) throw mapping.lacks(`column for the ${name} longitude`, `${end}Lon`);
    throw mapping.lacks(
      `${name} column: a trip needs its ${name} as a zone id, or as longitude and latitude`,
      `${end}Zone`,
    );
  }
  const start = mapping.values(mapping.has('requestTime') ? 'requestTime' : 'pickupTime');
  if (
    !mapping.has('pickupDate') &&
    holdsClocks(start) &&
    !start.holdsAny('moment', 'date') &&
    !mapping.values('pickupTime').isTimed
  )
    throw mapping.lacks('column for the date, and its times have none', 'pickupDate');
}
