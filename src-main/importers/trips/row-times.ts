/** The times of one row: when the trip was asked for, began and ended. */
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';
import type { Trip } from '../../city/trip.ts';
import { isEmpty, type Cell } from '../values/cells.ts';
import { midnight } from '../times/dates.ts';
import { headerUnit, parseDuration } from '../times/durations.ts';
import { median } from '../values/lengths.ts';
import { clockReader, holdsDisguisedClocks, type ClockReader } from '../times/time-of-day.ts';
import type { TimeReader } from '../times/time-reader.ts';
import { clockChanges } from '../times/time-zones.ts';
import { ENDS, type End, type TripMapping } from './columns/ends.ts';

/** A later drop-off is a slip in the record, and is left out of it. */
const LONGEST_TRIP = 7 * DAY_SECONDS;
/** No city's median ride lasts this many minutes, or this few seconds. */
const MINUTES_OR_SECONDS = 100;
/** By the median ride's number, up to which each is the unit. Parquet's durations come in the small ones. */
const BARE_UNITS = [
  { name: 'minutes', seconds: 60, below: MINUTES_OR_SECONDS },
  { name: 'seconds', seconds: 1, below: 5e4 },
  { name: 'milliseconds', seconds: 1e-3, below: 5e7 },
  { name: 'microseconds', seconds: 1e-6, below: 5e10 },
  { name: 'nanoseconds', seconds: 1e-9, below: Infinity },
];

const TIMES = ['requestTime', 'pickupTime', 'dropoffTime'] as const;
type TimeField = (typeof TIMES)[number];

/** What is settled about a table's times before its rows are read. */
export interface Timing {
  clocks: Partial<Record<TimeField, ClockReader>>;
  durationOf: ((cells: Cell[]) => number) | null;
  crossesChange: (start: WallTime, end: WallTime) => boolean;
}

/** Trips that were kept without their drop-off time. */
export interface Untimed {
  unreadable: number;
  overChange: number;
}

function durationReader(mapping: TripMapping): Timing['durationOf'] {
  if (!mapping.has('duration')) return null;
  const { name, at, numbers, texts } = mapping.values('duration');
  const fitting = BARE_UNITS.find(({ below }) => median(numbers) < below) ?? BARE_UNITS[1];
  const bare = headerUnit(name) ?? fitting.seconds;
  if (!headerUnit(name) && numbers.length > 0)
    mapping.notes.push(`The column "${name}" names no unit, so its numbers were read as ${fitting.name}.`);
  // 0:12 is twelve minutes, and so is 12:00.
  const clock = median(texts.map((text) => parseInt(text))) < 2 ? 3600 : 60;
  return (cells) => (isEmpty(cells[at]) ? 0 : parseDuration(cells[at], { bare, clock }, mapping.table.decimalComma));
}

export async function settleTiming(mapping: TripMapping, timeZone: string | undefined): Promise<Timing> {
  const { at, table } = mapping;
  const clocks: Timing['clocks'] = {};
  for (const key of TIMES) {
    const end = key === 'dropoffTime' ? 'dropoff' : 'pickup';
    const parts: [number, number] = key === 'requestTime' ? [-1, -1] : [at[`${end}Minute`], at[`${end}Second`]];
    if (
      mapping.has(key) &&
      mapping.has('pickupDate') &&
      at[key] !== at.pickupDate &&
      holdsDisguisedClocks(mapping.values(key))
    )
      clocks[key] = await clockReader(table, at[key], parts);
  }
  return { clocks, durationOf: durationReader(mapping), crossesChange: clockChanges(timeZone) };
}

/** Reads an end's date, which may be a day of the month beside its month and year. */
function dayReader({ at, table }: TripMapping, times: TimeReader, end: End): (cells: Cell[]) => WallTime | null {
  if (end === 'dropoff' || at.pickupYear < 0 || at.pickupMonth < 0) return times.ofDateColumn(table, at[`${end}Date`]);
  return (cells) => midnight(Number(cells[at.pickupYear]), Number(cells[at.pickupMonth]), Number(cells[at.pickupDate]));
}

export type RowTimes = Pick<Trip, 'time' | 'dropoffTime' | 'pickupTime'> & { untimed: keyof Untimed | null };

/** Gives the times, or the reason that the row has none. The result is reused for the next row. */
export function rowTimes(
  mapping: TripMapping,
  times: TimeReader,
  timing: Timing,
): (cells: Cell[]) => RowTimes | string {
  const { at, table } = mapping;
  const { clocks, durationOf, crossesChange } = timing;
  const [pickupDayOf, dropoffDayOf] = ENDS.map((end) => dayReader(mapping, times, end));
  const [requestOf, pickupOf, dropoffOf] = TIMES.map((key) => clocks[key] ?? times.ofColumn(table, at[key]));
  const [requestIsUtc, pickupIsUtc, dropoffIsUtc] = TIMES.map((key) => /(utc|gmt)$/.test(mapping.values(key).header));
  /** A header may say what the cells do not. */
  const local = (time: WallTime | null, isUtc: boolean): WallTime | null =>
    isUtc && time && times.ahead === null ? times.instant(time, 'as a header says UTC') : time;
  const row: RowTimes = { time: 0, dropoffTime: null, pickupTime: undefined, untimed: null };

  return (cells) => {
    const day = pickupDayOf(cells);
    const dropoffDay = dropoffDayOf(cells);
    times.ahead = null;
    const pickup = local(times.onDay(pickupOf(cells), day), pickupIsUtc);
    const aheadAtPickup: number | null = times.ahead;
    times.ahead = null;
    const request = local(times.onDay(requestOf(cells), day ?? pickup), requestIsUtc);
    // A request that is recorded after the pick-up cannot be when the rider began to wait.
    const time = request && !(pickup && pickup < request) ? request : (pickup ?? request);
    if (time === null) return 'missingTime';
    if (Number.isNaN(time)) return 'badTime';
    const start = pickup || time;
    times.ahead = null;
    const written = dropoffOf(cells);
    let dropoff = local(times.onDay(written, dropoffDay ?? day ?? time), dropoffIsUtc);
    row.untimed = null;
    if (durationOf) {
      const seconds = durationOf(cells);
      dropoff = seconds === 0 ? null : seconds > 0 ? start + Math.round(seconds) : NaN;
    } else if (dropoff) {
      const isClock = (written as number) < DAY_SECONDS && dropoffDay === null;
      if (dropoff < start && isClock && !crossesChange(start, dropoff)) dropoff += DAY_SECONDS;
      const hasOffsets = aheadAtPickup !== null && times.ahead !== null;
      if (hasOffsets ? aheadAtPickup !== times.ahead : crossesChange(start, dropoff)) row.untimed = 'overChange';
      else if (dropoff < start) return 'dropoffBeforePickup';
    }
    if (Number.isNaN(dropoff)) row.untimed = 'unreadable';
    row.time = time;
    row.dropoffTime = !row.untimed && dropoff !== null && dropoff - time <= LONGEST_TRIP ? dropoff : null;
    row.pickupTime = start > time && start - time <= LONGEST_TRIP ? start : undefined;
    return row;
  };
}
