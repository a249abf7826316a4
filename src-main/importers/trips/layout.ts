/** Recognises the publishers' layouts, and maps the columns of any table of trips. */
import type { DateOrder } from '../../../src-shared/imports.ts';
import { CREDITS } from '../credits.ts';
import { TRIP_FIELDS } from '../fields.ts';
import type { Table } from '../files/table.ts';
import { Mapping } from '../mapping.ts';
import { isEmpty, plainText, squash } from '../values/cells.ts';
import { splitDateTime } from '../values/dates.ts';

export type TripField = keyof typeof TRIP_FIELDS;
export type TripMapping = Mapping<TripField>;

export interface Layout {
  name: string;
  credit: string;
  /** Squashed headers that together mark it. */
  marks: string[];
  /** Set where the publisher always writes dates in one ambiguous way. */
  dateOrder?: DateOrder;
}

const tlc = (name: string, ...marks: string[]): Layout => ({ name: `TLC ${name}`, credit: CREDITS.tlc, marks });

const LAYOUTS: Layout[] = [
  tlc('high-volume for-hire', 'hvfhslicensenum'),
  tlc('for-hire', 'dispatchingbasenum'),
  tlc('for-hire', 'dispatchingbasenumber'),
  tlc('green taxi', 'lpeppickupdatetime'),
  tlc('yellow taxi', 'tpeppickupdatetime'),
  tlc('yellow taxi, 2009', 'vendorname', 'trippickupdatetime'),
  tlc('yellow taxi, 2010 to 2014', 'vendorid', 'pickupdatetime', 'ratecode'),
  {
    name: 'Chicago taxi',
    credit: CREDITS.chicago,
    marks: ['tripstarttimestamp', 'pickupcommunityarea'],
    dateOrder: 'month-first',
  },
  {
    name: 'Chicago taxi',
    credit: CREDITS.chicago,
    marks: ['tripstarttimestamp', 'pickupcentroidlatitude'],
    dateOrder: 'month-first',
  },
];

export function layoutOf(table: Table): Layout | null {
  const headers = table.columns.map(squash);
  return LAYOUTS.find(({ marks }) => marks.every((mark) => headers.includes(mark))) ?? null;
}

function sampleOf(table: Table, column: number): string[] {
  return table.sample.flatMap((cells) => (isEmpty(cells[column]) ? [] : plainText(cells[column])));
}

function holdsClocks(table: Table, column: number): boolean {
  return sampleOf(table, column).some((text) => /^0[.,]\d+$/.test(text) || splitDateTime(text).date === '');
}

function holdsMoments(table: Table, column: number): boolean {
  const spellings = sampleOf(table, column).map(splitDateTime);
  return spellings.some(({ date, clock, offset }) => date !== '' && Boolean(clock) && offset === null);
}

export function mapTrips(table: Table): TripMapping {
  // "Origin" or "End" may be a time or a place; its values tell.
  const looksTimed = (column: number): boolean =>
    table.timestamps?.has(column) || sampleOf(table, column).some((text) => /\d:\d\d|^\d{10}/.test(text));
  const mapping = new Mapping(table, TRIP_FIELDS, (key, column) => {
    const vague = !/time|date|ts|dt|at$/.test(squash(table.columns[column]));
    return key.endsWith('Time') && vague
      ? looksTimed(column)
      : !(key.endsWith('Zone') && vague && /\d:\d\d/.test(sampleOf(table, column)[0] ?? ''));
  });
  for (const end of ['pickup', 'dropoff'] as const) {
    const [time, date] = [`${end}Time`, `${end}Date`] as const;
    const times = end === 'pickup' ? [mapping.at.pickupTime, mapping.at.requestTime] : [mapping.at.dropoffTime];
    if (!mapping.has(time) && !mapping.isChosen(date) && times.every((column) => column < 0))
      mapping.revise(time, mapping.at[date]);
    // A date with its own time of day leaves a column such as "Trip Time" to be a duration.
    if (
      !mapping.isChosen(time) &&
      !mapping.isChosen(date) &&
      holdsMoments(table, mapping.at[date]) &&
      holdsClocks(table, mapping.at[time])
    ) {
      mapping.revise(time, mapping.at[date]);
      mapping.revise(date, -1);
    }
    if (!times.some((column) => holdsClocks(table, column))) mapping.revise(date, -1);
    // A place that the user mapped must not lose to another form of it that was only guessed.
    const [lon, lat, point, zone] = [`${end}Lon`, `${end}Lat`, `${end}Point`, `${end}Zone`] as const;
    const chose = (key: TripField): boolean => mapping.isChosen(key) && mapping.has(key);
    if (chose(zone) || chose(point)) for (const key of [lon, lat, point]) mapping.revise(key, -1);
    if (mapping.has(lon, lat)) mapping.revise(point, -1);
  }
  return mapping;
}

function hasPlace(mapping: TripMapping, end: 'pickup' | 'dropoff'): boolean {
  return mapping.has(`${end}Lon`, `${end}Lat`) || mapping.has(`${end}Point`) || mapping.has(`${end}Zone`);
}

export function checkTripMapping(mapping: TripMapping): void {
  if (!mapping.has('pickupTime') && !mapping.has('requestTime'))
    throw mapping.lacks('column for the pick-up time', 'pickupTime');
  for (const [end, name] of [
    ['pickup', 'pick-up'],
    ['dropoff', 'drop-off'],
  ] as const) {
    if (hasPlace(mapping, end)) continue;
    if (mapping.has(`${end}Lon`)) throw mapping.lacks(`column for the ${name} latitude`, `${end}Lat`);
    if (mapping.has(`${end}Lat`)) throw mapping.lacks(`column for the ${name} longitude`, `${end}Lon`);
    throw mapping.lacks(
      `${name} column: a trip needs its ${name} as a zone id, or as longitude and latitude`,
      `${end}Zone`,
    );
  }
  const column = mapping.has('requestTime') ? mapping.at.requestTime : mapping.at.pickupTime;
  const dated = sampleOf(mapping.table, column).some((text) => splitDateTime(text).date !== '');
  if (!mapping.has('pickupDate') && holdsClocks(mapping.table, column) && !dated)
    throw mapping.lacks('column for the date, and its times have none', 'pickupDate');
}
